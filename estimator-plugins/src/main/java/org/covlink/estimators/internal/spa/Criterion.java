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
 * The covariance-fitting criterion f = Σ tr(ZᴴΣ⁻¹Z) + tr(UᴴΣU) over the blocks, which is convex in
 * R. Less a constant, a block's term is its share of the snapshots times
 *
 * <ul>
 *   <li>‖Σ^(−½)·(S − Σ)·S^(−½)‖² where S can be inverted, with ZZᴴ = S and UUᴴ = S⁻¹;
 *   <li>‖Σ^(−½)·(S − Σ)‖² where it cannot, with ZZᴴ = S² and U = I.
 * </ul>
 *
 * <p>Fixed beams give one block, as published. To that, f adds λ·Σp. Without it, power near a null
 * of all the beams would cost nothing, and grow without bound to fit the noise. Not thread-safe.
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

  /** ‖Uᴴd‖² below this share of ‖U‖² is round-off, in a null of the beams. */
  private static final double NULL_GAIN = 1e-15;

  /** One block's Z and U, each scaled by the root of its share, and the least eigenvalue of UUᴴ. */
  record Term(Block block, ComplexMatrix data, ComplexMatrix weight, double leastWeight) {
    static Term of(Block block, double share, boolean alone) {
      HermitianEigen sample = HermitianEigen.of(block.covariance());
      double root = Math.sqrt(share);
      return alone && sample.value(block.size() - 1) * MAX_CONDITION > sample.value(0)
          ? new Term(block, sample.factor(), sample.inverseFactor(), 1 / sample.value(0))
          : new Term(
              block,
              sample
                  .vectors()
                  .columnRange(0, sample.rank())
                  .scaleColumns(i -> root * sample.value(i)),
              ComplexMatrix.identity(block.size()).scale(root),
              share);
    }
  }

  final Sensing sensing;
  final Atoms atoms;
  final List<Term> terms;

  /** c, what a unit of σ² adds to f's second part: Σ‖U‖², less the discount. */
  final double noiseCost;

  /** λ, what a unit of any path's power adds to f beyond Σ‖Uᴴd‖². */
  final double powerCost;

  /** σ₀², the least noise variance allowed. */
  final double leastNoise;

  /**
   * Takes a capture that is not silent, and λ as a share of the least that power costs where the
   * beams have their mean gain.
   */
  Criterion(Sensing sensing, double ridge) {
    this.sensing = sensing;
    atoms = new Atoms(sensing);
    leastNoise = Math.max(Likelihood.MIN_NOISE, sensing.noise().orElse(0));
    terms =
        sensing.blocks().stream()
            .map(block -> Term.of(block, sensing.share(block), sensing.blocks().size() == 1))
            .toList();
    double weights = terms.stream().mapToDouble(term -> term.weight().normSquared()).sum();
    noiseCost = (1 - NOISE_DISCOUNT) * weights;
    powerCost = NULL_GAIN * weights + ridge * terms.stream().mapToDouble(Term::leastWeight).sum();
  }

  /** Returns the best model without paths: f = Σ‖Z‖²/σ² + c·σ² is least at σ⁴ = Σ‖Z‖²/c. */
  Model noiseAlone() {
    double data = terms.stream().mapToDouble(term -> term.data().normSquared()).sum();
    return at(List.of(), Math.max(leastNoise, Math.sqrt(data / noiseCost)));
  }

  /** Evaluates Σ = Σ p·d·dᴴ + σ²I. */
  Model at(List<Source> sources, double noise) {
    return new Model(this, sources, noise);
  }
}
