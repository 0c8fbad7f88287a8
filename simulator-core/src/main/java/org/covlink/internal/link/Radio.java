package org.covlink.internal.link;

import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.channel.Bearing;

/**
 * One end of the link as it really is. Methods see only its front end.
 *
 * @param gainErrorDb the RMS of each antenna's unknown gain error
 * @param phaseErrorDeg the RMS of each antenna's unknown phase error
 */
public record Radio(FrontEnd frontEnd, Mount mount, double gainErrorDb, double phaseErrorDeg) {
  /** Returns the antennas. */
  public AntennaArray array() {
    return frontEnd.array();
  }

  /** Returns how it sees a direction of the world. The gain is 0 outside its field of view. */
  public Mount.View view(Bearing bearing) {
    Mount.View view = mount.view(bearing);
    return new Mount.View(view.direction(), view.gain() * array().gain(view.direction()));
  }

  /** Returns the number of RF chains. */
  public int chains() {
    return frontEnd.chains();
  }

  /** Returns whether the antennas have no unknown errors. */
  public boolean isCalibrated() {
    return gainErrorDb == 0 && phaseErrorDeg == 0;
  }

  /** Returns this radio, turned further about z. */
  public Radio turned(double degrees) {
    return new Radio(frontEnd, mount.turned(degrees), gainErrorDb, phaseErrorDeg);
  }
}
