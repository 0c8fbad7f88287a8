package org.covlink.estimators.internal.sensing;

import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Snapshots that share their beams and their frequency, whitened. A path appears in them along the
 * atom d = (Fᵀ·conj(a_BS)) ⊗ (Wᴴ·a_UE), and their noise is white.
 *
 * @param precoder F
 * @param combiner W, with orthonormal columns
 * @param frequencyRatio f/f_carrier
 * @param snapshots the whitened y, one column each
 * @param covariance their sample covariance S
 */
public record Block(
    Buffer precoder,
    Buffer combiner,
    double frequencyRatio,
    ComplexMatrix snapshots,
    ComplexMatrix covariance) {
  /** Returns the length of a snapshot. */
  public int size() {
    return snapshots.rows();
  }

  /** Returns the number of snapshots. */
  public int count() {
    return snapshots.columns();
  }

  /** Returns a Z with Z·Zᴴ = Σ y·yᴴ, and with no more columns than rows. */
  public ComplexMatrix root() {
    return count() <= size()
        ? snapshots
        : HermitianEigen.of(covariance).factor().scale(Math.sqrt(count()));
  }

  /** Returns this block with its first snapshots alone. */
  public Block first(int kept) {
    ComplexMatrix y = snapshots.columnRange(0, kept);
    return new Block(precoder, combiner, frequencyRatio, y, y.timesAdjoint(y).scale(1.0 / kept));
  }

  /** Returns this block with S − σ²I, which may be indefinite, in place of S. */
  public Block lessNoise(double variance) {
    ComplexMatrix signal = covariance.plusScaled(-variance, ComplexMatrix.identity(size()));
    return new Block(precoder, combiner, frequencyRatio, snapshots, signal);
  }

  /** Returns whether there are snapshots enough for S to stand in for their covariance. */
  public boolean isLong() {
    return count() >= 2 * size();
  }
}
