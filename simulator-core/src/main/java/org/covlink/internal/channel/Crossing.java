package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Polarisations;
import org.covlink.math.ComplexMatrix;

/**
 * How rays pass from the base station's polarisations to the user's. A ray's gain is F_rxᵀ·M·F_tx
 * (TR 38.901, equation 7.5-22), where M has four gains that fade on their own, and √(1/κ) off its
 * diagonal. A specular ray has M = g·diag(1, −1) (equation 7.5-29).
 *
 * <p>Between two single polarisations, M is one gain, and the arrays count as aligned.
 */
record Crossing(List<Ray> rays, Polarisations bs, Polarisations ue) {
  private static final int ENTRIES = 4;

  private boolean isScalar() {
    return bs.count() * ue.count() == 1;
  }

  /**
   * Returns a ray's mean power gain over the pairs of polarisations. Two crossed elements share all
   * that arrives.
   */
  double meanShare(Ray ray) {
    return isScalar() ? 1 : (1 + ray.crossShare()) / 2;
  }

  /** Returns a ray for each gain of M: all rays' θθ, then their θφ, φθ and φφ. */
  List<Ray> entries() {
    List<Ray> entries = new ArrayList<>(rays);
    for (int entry = 1; entry < (isScalar() ? 1 : ENTRIES); entry++) {
      rays.forEach(
          ray ->
              entries.add(
                  new Ray(ray.power(), ray.delaySeconds(), ray.departure(), ray.arrival())));
    }
    return entries;
  }

  /**
   * Turns the gains of the {@link #entries} into the rays' gains in each pair of polarisations, K×n
   * each, with the user's running fastest. Their mean power over the pairs is 1.
   */
  List<ComplexMatrix> byPair(ComplexMatrix entries) {
    if (isScalar()) {
      return List.of(entries);
    }
    return IntStream.range(0, bs.count() * ue.count())
        .mapToObj(pair -> mix(entries, pair / ue.count(), pair % ue.count()))
        .toList();
  }

  private ComplexMatrix mix(ComplexMatrix entries, int sending, int hearing) {
    ComplexMatrix.Builder gains = ComplexMatrix.builder(rays.size(), entries.columns());
    for (int l = 0; l < rays.size(); l++) {
      Ray ray = rays.get(l);
      double[] weights =
          weights(ray, bs.angle(sending, ray.departure()), ue.angle(hearing, ray.arrival()));
      for (int entry = 0; entry < weights.length; entry++) {
        double weight = weights[entry] / Math.sqrt(meanShare(ray));
        int row = l + entry * rays.size();
        for (int t = 0; t < entries.columns(); t++) {
          gains.add(l, t, weight * entries.re(row, t), weight * entries.im(row, t));
        }
      }
    }
    return gains.build();
  }

  private static double[] weights(Ray ray, double sent, double heard) {
    if (ray.specular()) {
      return new double[] {Math.cos(sent + heard)};
    }
    double cross = Math.sqrt(ray.crossShare());
    return new double[] {
      Math.cos(heard) * Math.cos(sent),
      cross * Math.cos(heard) * Math.sin(sent),
      cross * Math.sin(heard) * Math.cos(sent),
      Math.sin(heard) * Math.sin(sent)
    };
  }
}
