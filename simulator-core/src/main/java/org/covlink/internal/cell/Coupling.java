package org.covlink.internal.cell;

import java.util.Arrays;
import java.util.List;
import org.covlink.channel.Ray;

/**
 * The power gain from a sector's ports to a user's. It is the mean over the rays' random phases and
 * over the user's ports, so it is summed ray by ray, and no matrix is formed.
 *
 * @param mean over the sector's ports
 * @param first from its first port
 */
record Coupling(double mean, double first) {
  static Coupling of(List<Ray> rays, Ports sector, Ports user) {
    int slants = sector.slantsDeg().size();
    double[] sums = new double[slants];
    for (Ray ray : rays) {
      double power = ray.power() * sector.gain(ray.departure()) * user.gain(ray.arrival());
      for (int slant = 0; slant < slants; slant++) {
        sums[slant] += power * match(ray, sector, slant, user);
      }
    }
    return new Coupling(Arrays.stream(sums).average().orElseThrow(), sums[0]);
  }

  /**
   * Returns E|F_rxᵀ·M·F_tx|² for fields F = (cos χ, sin χ). M is diag(1, −1) for a line of sight
   * (equation 7.5-29), and else has four random phases, and √(1/κ) off its diagonal (7.5-28).
   */
  private static double match(Ray ray, Ports sector, int slant, Ports user) {
    if (user.slantsDeg().size() == 2) {
      // Two crossed ports share all that arrives.
      return (1 + ray.crossShare()) / 2;
    }
    double sent = sector.polarisation(slant, ray.departure());
    double heard = user.polarisation(0, ray.arrival());
    if (ray.specular()) {
      return (1 + Math.cos(2 * (sent + heard))) / 2;
    }
    double aligned = Math.cos(2 * sent) * Math.cos(2 * heard);
    return (1 + aligned + ray.crossShare() * (1 - aligned)) / 2;
  }
}
