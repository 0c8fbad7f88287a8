package org.covlink.estimators.internal.modes;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Gamma;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * A capture with fixed beams, reduced to its modes. If h_t = Σ_j z_jt·b_j over r modes, its n
 * snapshots hold only r independent draws of the paths' gains, each heard n/r times as well. Those
 * are Y's leading singular vectors, and the other n − r directions hold noise alone.
 *
 * @param sensing the r draws as snapshots, with an unknown noise: it includes what no path explains
 * @param noise the receiver's share of that noise, σ²·r/n
 * @param receiverNoise σ²
 * @param logEvidence what turns a log-likelihood of the draws into one of the whole capture
 */
public record Reduction(Sensing sensing, double noise, double receiverNoise, double logEvidence) {
  /** One block's Y·Yᴴ, and how many of its eigenvalues stand above the noise. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Split(Block block, double[] values, int rank) {
    static Split of(Block block, OptionalDouble noise) {
      ComplexMatrix y = block.snapshots();
      double[] values =
          HermitianEigen.valuesOf(y.columns() < y.rows() ? y.adjointTimes(y) : y.timesAdjoint(y));
      Split split = new Split(block, values, 1);
      while (split.rank < values.length
          && values[split.rank]
              > split.edge()
                  * Math.max(PathFit.LEAST_NOISE, noise.orElse(split.rest() / split.freedom()))) {
        split = new Split(block, values, split.rank + 1);
      }
      return split;
    }

    /** The energy beyond the modes, and its degrees of freedom. */
    double rest() {
      return Math.max(0, Arrays.stream(values).skip(rank).sum());
    }

    double freedom() {
      return (double) (block.size() - rank) * (block.count() - rank);
    }

    /** The eigenvalue, over σ², that noise alone passes once in 100 (Tracy–Widom). */
    double edge() {
      double rows = Math.sqrt(block.size() - rank);
      double columns = Math.sqrt(block.count() - rank);
      return (rows + columns) * (rows + columns + 0.5 * Math.cbrt(1 / rows + 1 / columns));
    }

    Block modes(double scale) {
      ComplexMatrix y = block.snapshots();
      ComplexMatrix modes =
          (y.columns() < y.rows()
                  ? y.times(HermitianEigen.of(y.adjointTimes(y)).vectors().columnRange(0, rank))
                  : HermitianEigen.of(block.covariance())
                      .vectors()
                      .columnRange(0, rank)
                      .scaleColumns(j -> Math.sqrt(values[j])))
              .scale(Math.sqrt(scale));
      return new Block(
          block.precoder(),
          block.combiner(),
          block.frequencyRatio(),
          modes,
          modes.timesAdjoint(modes).scale(1.0 / rank));
    }

    /**
     * The noise's density beyond the modes, and Laplace's integral over the z on the unit sphere.
     */
    double logEvidence(double noise, double scale) {
      int n = block.count();
      double sum =
          block.size() * (rank * Math.log(scale) - (n - rank) * Math.log(noise)) - rest() / noise;
      for (int j = 0; j < rank; j++) {
        sum +=
            Gamma.logGamma(n - j)
                - Gamma.logGamma(rank - j)
                - (n - rank) * Math.log(Math.max(n, values[j] / noise));
      }
      return sum;
    }
  }

  /** Reduces each band of a capture. */
  public static Reduction of(Sensing whole) {
    List<Split> splits =
        whole.blocks().stream().map(block -> Split.of(block, whole.noise())).toList();
    double freedom = splits.stream().mapToDouble(Split::freedom).sum();
    double noise =
        Math.max(
            PathFit.LEAST_NOISE,
            whole
                .noise()
                .orElse(splits.stream().mapToDouble(Split::rest).sum() / Math.max(1, freedom)));
    double scale = (double) splits.stream().mapToInt(Split::rank).sum() / whole.count();
    return new Reduction(
        whole.with(
            splits.stream().map(split -> split.modes(scale)).toList(), OptionalDouble.empty()),
        noise * scale,
        noise,
        splits.stream().mapToDouble(split -> split.logEvidence(noise, scale)).sum());
  }

  /** Searches the draws for paths. */
  public PathFit fit() {
    return PathFit.of(sensing, noise);
  }
}
