package org.covlink.internal.cell;

import java.util.Arrays;
import java.util.List;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Polarisations;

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

  private static double match(Ray ray, Ports sector, int slant, Ports user) {
    // Two crossed ports share all that arrives.
    return user.slantsDeg().size() == 2
        ? (1 + ray.crossShare()) / 2
        : Polarisations.match(
            sector.polarisation(slant, ray.departure()), user.polarisation(0, ray.arrival()), ray);
  }
}
