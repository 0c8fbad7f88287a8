package org.covlink.internal.link;

import java.util.List;
import org.covlink.channel.Bearing;

/**
 * The polarisations of one end's elements.
 *
 * @param slantsDeg ζ of each (TR 38.901, equations 7.3-4 and 7.3-5); 0° is vertical
 */
public record Polarisations(Mount mount, List<Double> slantsDeg) {
  /** A base station's crossed pairs are slanted by ±45°. */
  public static Polarisations atBs(Radio bs) {
    return of(bs, List.of(45.0, -45.0));
  }

  /** A user's are vertical and horizontal. */
  public static Polarisations atUe(Radio ue) {
    return of(ue, List.of(0.0, 90.0));
  }

  private static Polarisations of(Radio radio, List<Double> crossed) {
    return new Polarisations(
        radio.mount(), radio.array().polarizations() > 1 ? crossed : List.of(0.0));
  }

  /** Returns 1 or 2. */
  public int count() {
    return slantsDeg.size();
  }

  /**
   * Returns χ, the radians from the world's vertical of one polarisation's field F = (cos χ, sin
   * χ).
   */
  public double angle(int which, Bearing bearing) {
    return Math.toRadians(slantsDeg.get(which)) + mount.polarisationTurn(bearing);
  }
}
