package org.covlink.estimators.internal.music;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.covlink.math.HermitianEigen;

/**
 * The number of paths by an information criterion. For p eigenvalues λ from n snapshots,
 *
 * <pre>
 * length(K) = n·Σ_{i>K} (x_i − ln x_i − 1) + w·K·(2p − K),    x_i = λ_i/σ².
 * </pre>
 *
 * <p>An unknown σ² is the mean of those λ_i, which gives the usual ratio of their arithmetic and
 * geometric means. With fewer snapshots than measurements, the two change roles: YᴴY has the same
 * non-zero eigenvalues as Y·Yᴴ.
 *
 * <p>The weight is AIC's, w = 1, since a missed path costs more than a spare one. AIC overfits
 * grossly where the snapshots overlap, or where σ² is unknown and n &lt; 2p, so that the least
 * eigenvalues fall towards zero. There it is MDL's, w = ½·ln n, if that is more.
 */
final class ModelOrder {
  /** Eigenvalues below this fraction of the largest are round-off, and count as equal. */
  private static final double FLOOR = 1e-12;

  private final double[] values;
  private final double samples;
  private final double weight;
  private final OptionalDouble noise;

  /** Takes the decomposition of a sample covariance of so many snapshots, and σ² if it is known. */
  ModelOrder(HermitianEigen eigen, long snapshots, boolean overlapping, OptionalDouble noise) {
    int size = eigen.vectors().rows();
    samples = (double) Math.max(size, snapshots);
    values = new double[(int) Math.min(size, snapshots)];
    Arrays.setAll(
        values, i -> Math.max(eigen.value(i), FLOOR * eigen.value(0)) * snapshots / samples);
    this.noise = noise;
    boolean overfits = overlapping || (noise.isEmpty() && samples < 2 * values.length);
    weight = overfits ? Math.max(1, Math.log(samples) / 2) : 1;
  }

  /** Returns the best K from 0 to {@code most}. */
  int upTo(int most) {
    if (values.length == 1 && noise.isEmpty()) {
      // One eigenvalue has nothing to be compared with: take it for a path.
      return Math.min(1, most);
    }
    int last = Math.min(most, noise.isPresent() ? values.length : values.length - 1);
    int best = 0;
    for (int order = 1; order <= last; order++) {
      if (length(order) < length(best) && values[order - 1] > noise.orElse(0)) {
        best = order;
      }
    }
    return best;
  }

  private double length(int order) {
    double[] rest = Arrays.copyOfRange(values, order, values.length);
    double variance =
        Math.max(FLOOR * values[0], noise.orElseGet(() -> Arrays.stream(rest).average().orElse(0)));
    double misfit = Arrays.stream(rest).map(v -> v / variance - Math.log(v / variance) - 1).sum();
    return samples * misfit + weight * order * (2 * values.length - order);
  }
}
