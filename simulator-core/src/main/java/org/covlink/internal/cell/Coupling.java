package org.covlink.internal.cell;

import java.util.Arrays;
import java.util.List;
import org.covlink.channel.Ray;
import org.covlink.internal.channel.tr38901.PolarisedRay;

/**
 * The power gain from a sector's ports to a user's. It is the mean over the rays' random phases and
 * over the user's ports, so it is summed ray by ray, and no matrix is formed.
 *
 * @param mean over the sector's ports
 * @param first from its first port
 */
record Coupling(double mean, double first) {
  static Coupling of(List<PolarisedRay> rays, Ports sector, Ports user) {
    int slants = sector.slantsDeg().size();
    double[] sums = new double[slants];
    for (PolarisedRay path : rays) {
      Ray ray = path.ray();
      double power = ray.power() * sector.gain(ray.departure()) * user.gain(ray.arrival());
      for (int slant = 0; slant < slants; slant++) {
        sums[slant] += power * match(path, sector, slant, user);
      }
    }
    return new Coupling(Arrays.stream(sums).average().orElseThrow(), sums[0]);
  }

  /**
   * Returns E|F_rxᵀ·M·F_tx|² for fields F = (cos χ, sin χ). M is diag(1, −1) for a line of sight
   * (equation 7.5-29), and else has four random phases, and √(1/κ) off its diagonal (7.5-28).
   */
  private static double match(PolarisedRay path, Ports sector, int slant, Ports user) {
    if (user.slantsDeg().size() == 2) {
      // Two crossed ports share all that arrives.
      return (1 + path.crossShare()) / 2;
    }
    double sent = sector.polarisation(slant, path.ray().departure());
    double heard = user.polarisation(0, path.ray().arrival());
    if (path.ray().specular()) {
      return (1 + Math.cos(2 * (sent + heard))) / 2;
    }
    double aligned = Math.cos(2 * sent) * Math.cos(2 * heard);
    return (1 + aligned + path.crossShare() * (1 - aligned)) / 2;
  }
}
