package org.covlink.internal.cell;

import java.util.List;
import org.covlink.array.AntennaArray;
import org.covlink.channel.Bearing;
import org.covlink.internal.link.Mount;

/**
 * The ports on which one end sends or hears reference signals. Each is a block of elements with one
 * polarisation, and a beam that is tilted down (TR 38.901, equation 7.3-1).
 *
 * @param block the elements of one port
 * @param slantsDeg ζ of each polarisation (equations 7.3-4 and 7.3-5); 0° is vertical
 */
public record Ports(Mount mount, AntennaArray block, double tiltDeg, List<Double> slantsDeg) {
  Ports turned(double degrees) {
    return new Ports(mount.turned(degrees), block, tiltDeg, slantsDeg);
  }

  /** Returns a port's power gain in a direction of the world. */
  double gain(Bearing bearing) {
    if (block.size() == 1 && mount.element() == Mount.Element.ISOTROPIC) {
      return 1;
    }
    Bearing local = mount.local(bearing);
    double gain = mount.gain(local);
    double zenith = Math.toRadians(local.zenithDeg());
    if (block.rows() > 1) {
      double offBeam = Math.cos(zenith) + Math.sin(Math.toRadians(tiltDeg));
      gain *= lineGain(block.rows(), block.verticalSpacing() * offBeam);
    }
    if (block.columns() > 1) {
      double offBeam = Math.sin(zenith) * Math.sin(Math.toRadians(local.azimuthDeg()));
      gain *= lineGain(block.columns(), block.horizontalSpacing() * offBeam);
    }
    return gain;
  }

  /** Returns |Σ exp(j2π·m·cycles)|²/n. */
  private static double lineGain(int n, double cycles) {
    double step = Math.sin(Math.PI * cycles);
    double ratio = Math.abs(step) < 1e-9 ? n : Math.sin(Math.PI * n * cycles) / step;
    return ratio * ratio / n;
  }

  /** Returns the angle of one polarisation's field from the world's vertical, in radians. */
  double polarisation(int which, Bearing bearing) {
    return Math.toRadians(slantsDeg.get(which)) + mount.polarisationTurn(bearing);
  }
}
