package org.covlink.estimators.internal.spa;

import java.util.ArrayList;
import java.util.List;
import org.covlink.estimators.internal.grid.Sloped;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/** One Σ = Σ p·d·dᴴ + σ²I, and what the {@link Criterion} says of it. */
final class Model {
  /**
   * The model in one block.
   *
   * @param whitener L, with LLᴴ = Σ⁻¹
   * @param solved V = Σ⁻¹Z. The gradient of f in Σ is UUᴴ − VVᴴ
   */
  record Part(Criterion.Term term, ComplexMatrix whitener, ComplexMatrix solved) {}

  final List<Source> sources;
  final double noise;
  final List<Part> parts = new ArrayList<>();

  /** f. */
  final double value;

  private final Criterion criterion;
  // Σ tr(ZᴴΣ⁻¹Z).
  private final double misfit;

  Model(Criterion criterion, List<Source> sources, double noise) {
    this.criterion = criterion;
    this.sources = List.copyOf(sources);
    this.noise = noise;
    double unexplained = 0;
    double cost =
        noise * criterion.noiseCost
            + criterion.powerCost * sources.stream().mapToDouble(Source::power).sum();
    for (Criterion.Term term : criterion.terms) {
      ComplexMatrix paths =
          criterion
              .atoms
              .matrix(term.block(), Source.anglesOf(sources))
              .scaleColumns(l -> Math.sqrt(sources.get(l).power()));
      HermitianEigen signal = HermitianEigen.of(paths.timesAdjoint(paths));
      ComplexMatrix whitener =
          signal.vectors().scaleColumns(i -> 1 / Math.sqrt(Math.max(0, signal.value(i)) + noise));
      ComplexMatrix white = whitener.adjointTimes(term.data());
      parts.add(new Part(term, whitener, whitener.times(white)));
      unexplained += white.normSquared();
      cost += term.weight().adjointTimes(paths).normSquared();
    }
    misfit = unexplained;
    value = misfit + cost;
  }

  /** Returns ρ(θ) = Σ‖Vᴴd‖²/(Σ‖Uᴴd‖² + λ). More power at θ lowers f just where ρ > 1. */
  Sloped ratio(Angles angles) {
    Sloped gain = Sloped.constant(0, criterion.sensing.axes().size());
    Sloped cost = gain;
    for (Part part : parts) {
      ComplexMatrix d =
          criterion.atoms.slopesAndAtoms(part.term().block(), List.of(angles)).toMatrix();
      gain = gain.plus(Sloped.energy(part.solved().adjointTimes(d)));
      cost = cost.plus(Sloped.energy(part.term().weight().adjointTimes(d)));
    }
    return gain.over(cost, criterion.powerCost);
  }

  /** Returns q, the largest dᴴΣ⁻¹d of any block. */
  double precision(Angles angles) {
    return parts.stream()
        .mapToDouble(
            part ->
                part.whitener()
                    .adjointTimes(criterion.atoms.matrix(part.term().block(), List.of(angles)))
                    .normSquared())
        .max()
        .orElseThrow();
  }

  /** Returns Σ‖V‖². More noise lowers f just where this exceeds c. */
  double noiseGain() {
    return parts.stream().mapToDouble(part -> part.solved().normSquared()).sum();
  }

  /**
   * Returns the duality gap over f, given the largest ρ of any direction.
   *
   * <p>For every Σ and t, tr(ZᴴΣ⁻¹Z) ≥ 2t·tr(VᴴZ) − t²·tr(VᴴΣV). If t²ρ ≤ 1 for every direction and
   * for the noise, no power can lower the rest, so f ≥ 2t·tr(VᴴZ) + σ₀²·(c − t²‖V‖²).
   */
  double gap(double largestRatio) {
    double noiseRatio = noiseGain() / criterion.noiseCost;
    double t = 1 / Math.sqrt(Math.max(1, Math.max(largestRatio, noiseRatio)));
    double bound =
        2 * t * misfit + criterion.leastNoise * criterion.noiseCost * (1 - t * t * noiseRatio);
    return Math.max(0, 1 - bound / value);
  }
}
