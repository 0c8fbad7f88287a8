package org.covlink.estimators.internal.selectors;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;

/** Operations on the covariance C that one end sees. */
final class Covariances {
  /** What is left below this share of a covariance's power is round-off. */
  static final double ROUND_OFF = 1e-9;

  private Covariances() {}

  static double trace(ComplexMatrix covariance) {
    return IntStream.range(0, covariance.rows()).mapToDouble(m -> covariance.re(m, m)).sum();
  }

  /**
   * Returns the covariances that take turns for the chains, scaled to a trace of 1. A user of whom
   * nothing was found has no turn, unless that holds for all.
   */
  static List<ComplexMatrix> served(List<ComplexMatrix> covariances) {
    List<ComplexMatrix> found =
        covariances.stream()
            .filter(covariance -> trace(covariance) >= Double.MIN_NORMAL)
            .map(covariance -> covariance.scale(1 / trace(covariance)))
            .toList();
    return found.isEmpty() ? covariances : found;
  }

  /** (I − qqᴴ)·C·(I − qqᴴ) = C − z·qᴴ − q·zᴴ, for orthonormal columns q and z = Cq − q·qᴴCq/2. */
  static ComplexMatrix deflated(ComplexMatrix covariance, ComplexMatrix q) {
    ComplexMatrix image = covariance.times(q);
    ComplexMatrix z = image.plusScaled(-0.5, q.times(q.adjointTimes(image)));
    return covariance.minus(
        ComplexMatrix.sideBySide(List.of(z, q))
            .timesAdjoint(ComplexMatrix.sideBySide(List.of(q, z))));
  }

  /** Tilts powers by far more than round-off, so that the first of equal ones always wins. */
  static double[] withoutTies(double[] powers) {
    return IntStream.range(0, powers.length)
        .mapToDouble(i -> powers[i] * (1 - ROUND_OFF * i))
        .toArray();
  }

  /** Returns the index of the largest power, and of equal ones the first. */
  static int peak(double[] powers) {
    double[] tilted = withoutTies(powers);
    return IntStream.range(0, tilted.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> tilted[i]))
        .orElseThrow();
  }

  static ComplexMatrix longestColumn(ComplexMatrix x) {
    return x.column(
        peak(IntStream.range(0, x.columns()).mapToDouble(x::columnNormSquared).toArray()));
  }
}
