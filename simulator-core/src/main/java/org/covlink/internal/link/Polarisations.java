package org.covlink.internal.link;

import java.util.List;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;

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

  /**
   * Returns a ray's mean power gain in one of these polarisations, from each of a sender's in turn.
   * Two single polarisations count as aligned.
   */
  public double share(int which, Polarisations sender, Ray ray) {
    if (sender.count() > 1 || count() == 1) {
      return sender.count() > 1 ? (1 + ray.crossShare()) / 2 : 1;
    }
    return match(sender.angle(0, ray.departure()), angle(which, ray.arrival()), ray);
  }

  /**
   * Returns E|F_rxᵀ·M·F_tx|² for fields at two angles. M is diag(1, −1) for a line of sight
   * (equation 7.5-29), and else has four random phases, and √(1/κ) off its diagonal (7.5-28).
   */
  public static double match(double sent, double heard, Ray ray) {
    if (sent == 0 && heard == 0) {
      return 1;
    }
    if (ray.specular()) {
      return (1 + Math.cos(2 * (sent + heard))) / 2;
    }
    double aligned = Math.cos(2 * sent) * Math.cos(2 * heard);
    return (1 + aligned + ray.crossShare() * (1 - aligned)) / 2;
  }
}
