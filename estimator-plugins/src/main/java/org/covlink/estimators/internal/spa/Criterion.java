package org.covlink.estimators.internal.spa;

import java.util.List;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The covariance-fitting criterion f(Σ) = tr(ZᴴΣ⁻¹Z) + tr(UᴴΣU), which is convex in Σ. Less a
 * constant, it is
 *
 * <ul>
 *   <li>‖Σ^(−½)·(S − Σ)·S^(−½)‖² where S can be inverted, with ZZᴴ = S and UUᴴ = S⁻¹;
 *   <li>‖Σ^(−½)·(S − Σ)‖² where it cannot, with ZZᴴ = S² and U = I.
 * </ul>
 *
 * <p>Not thread-safe.
 */
final class Criterion {
  /** The authors' code takes S as singular from this condition number on. */
  private static final double MAX_CONDITION = 1e8;

  /**
   * Paths all round can imitate white noise, and f cannot tell them from it. The authors move that
   * part into σ² afterwards, as R's least eigenvalue. Charging σ² this much less does the same, and
   * needs no lattice.
   */
  static final double NOISE_DISCOUNT = 1e-3;

  final Sensing sensing;
  final Block block;
  final Atoms atoms;

  /** Z. */
  final ComplexMatrix data;

  /** U. */
  final ComplexMatrix weight;

  /** c, what a unit of σ² adds to tr(UᴴΣU): ‖U‖², less the discount. */
  final double noiseCost;

  /** σ₀², the least noise variance allowed. */
  final double leastNoise;

  /** Takes a capture of one block that is not silent. */
  Criterion(Sensing sensing) {
    this.sensing = sensing;
    block = sensing.blocks().get(0);
    atoms = new Atoms(sensing);
    leastNoise = Math.max(Likelihood.MIN_NOISE, sensing.noise().orElse(0));
    HermitianEigen sample = HermitianEigen.of(block.covariance());
    if (sample.value(block.size() - 1) * MAX_CONDITION > sample.value(0)) {
      data = sample.factor();
      weight = sample.inverseFactor();
    } else {
      data = sample.vectors().columnRange(0, sample.rank()).scaleColumns(sample::value);
      weight = ComplexMatrix.identity(block.size());
    }
    noiseCost = (1 - NOISE_DISCOUNT) * weight.normSquared();
  }

  /** Returns the best model without paths: f = ‖Z‖²/σ² + c·σ² is least at σ² = ‖Z‖/√c. */
  Model noiseAlone() {
    return at(List.of(), Math.max(leastNoise, Math.sqrt(data.normSquared() / noiseCost)));
  }

  /** Evaluates Σ = Σ p·d·dᴴ + σ²I. */
  Model at(List<Source> sources, double noise) {
    return new Model(this, sources, noise);
  }
}
