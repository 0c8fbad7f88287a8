package org.covlink.estimators.internal.sample;

import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * G = Φᴴ(ΦΦᴴ + λI)⁻¹, which takes one block's snapshots back to the antennas. With λ the noise
 * variance over the power of an entry of h, G·y is the linear MMSE estimate of a white h; with λ =
 * 0, G = Φ⁺. As W is orthonormal, G·vec(Y) = vec(W·Y·Kᴴ) for K = F(FᴴF + λI)⁻¹.
 */
final class BackProjection {
  private final Block block;
  private final double share;
  // (FᴴF + λI)⁻¹ on the row space of F. It is small, unlike K, and every block keeps one.
  private final ComplexMatrix inverse;

  /** Takes a block, its share of the snapshots, and λ. */
  BackProjection(Block block, double share, double loading) {
    this.block = block;
    this.share = share;
    ComplexMatrix precoder = block.precoder().toMatrix();
    HermitianEigen gram = HermitianEigen.of(precoder.adjointTimes(precoder));
    ComplexMatrix modes = gram.vectors().columnRange(0, gram.rank());
    inverse = modes.scaleColumns(i -> 1 / (gram.value(i) + loading)).timesAdjoint(modes);
  }

  Block block() {
    return block;
  }

  double share() {
    return share;
  }

  /** Returns G·X. */
  ComplexMatrix back(ComplexMatrix x) {
    return Kronecker.sandwich(block.combiner().toMatrix(), x, k().adjoint());
  }

  /** Returns Gᴴ·X. */
  ComplexMatrix forward(ComplexMatrix x) {
    return Kronecker.sandwich(block.combiner().toMatrix().adjoint(), x, k());
  }

  /** Returns tr(G·S·Gᴴ). */
  double heard() {
    // W keeps lengths, and so does any root of KᴴK in place of K.
    ComplexMatrix k = k();
    ComplexMatrix root = HermitianEigen.of(k.adjointTimes(k)).factor();
    ComplexMatrix chains = ComplexMatrix.identity(block.combiner().columns());
    return Kronecker.sandwich(chains, block.snapshots(), root).normSquared() / block.count();
  }

  /** Returns ‖G‖²_F: the power that white noise of unit variance brings back. */
  double noiseGain() {
    return block.combiner().columns() * k().normSquared();
  }

  /** Returns ‖GΦ‖²_F: the power that a white channel of unit variance brings back. */
  double signalGain() {
    return block.combiner().columns() * k().adjointTimes(block.precoder().toMatrix()).normSquared();
  }

  private ComplexMatrix k() {
    return block.precoder().toMatrix().times(inverse);
  }
}
