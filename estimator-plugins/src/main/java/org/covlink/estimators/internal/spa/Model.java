package org.covlink.estimators.internal.spa;

import java.util.List;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.Sloped;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/** One Σ = Σ p·d·dᴴ + σ²I, and what the {@link Criterion} says of it. */
final class Model {
  /** ‖Uᴴd‖² below this share of ‖U‖² is round-off, in a null of the beams. */
  private static final double NULL_GAIN = 1e-15;

  final List<Source> sources;
  final double noise;

  /** L, with LLᴴ = Σ⁻¹. */
  final ComplexMatrix whitener;

  /** V = Σ⁻¹Z. The gradient of f in Σ is UUᴴ − VVᴴ. */
  final ComplexMatrix solved;

  /** f. */
  final double value;

  private final Criterion criterion;
  // tr(ZᴴΣ⁻¹Z).
  private final double misfit;
  private final double floor;

  Model(Criterion criterion, List<Source> sources, double noise) {
    this.criterion = criterion;
    this.sources = List.copyOf(sources);
    this.noise = noise;
    ComplexMatrix paths =
        criterion
            .atoms
            .matrix(criterion.block, Source.anglesOf(sources))
            .scaleColumns(l -> Math.sqrt(sources.get(l).power()));
    HermitianEigen signal = HermitianEigen.of(paths.timesAdjoint(paths));
    whitener =
        signal.vectors().scaleColumns(i -> 1 / Math.sqrt(Math.max(0, signal.value(i)) + noise));
    ComplexMatrix white = whitener.adjointTimes(criterion.data);
    solved = whitener.times(white);
    misfit = white.normSquared();
    value =
        misfit + criterion.weight.adjointTimes(paths).normSquared() + noise * criterion.noiseCost;
    floor = NULL_GAIN * criterion.weight.normSquared();
  }

  /** Returns ρ(θ) = ‖Vᴴd‖²/‖Uᴴd‖². More power at θ lowers f just where ρ > 1. */
  Sloped ratio(Angles angles) {
    ComplexMatrix d = criterion.atoms.slopesAndAtoms(criterion.block, List.of(angles)).toMatrix();
    return Sloped.energy(solved.adjointTimes(d))
        .over(Sloped.energy(criterion.weight.adjointTimes(d)), floor);
  }

  /** Writes ρ at every grid point into a map, given the map of ‖Uᴴd‖². */
  void scan(Dictionary dictionary, double[][] weights, double[][] map) {
    dictionary.quadraticForms(Buffer.of(solved.timesAdjoint(solved)), map);
    for (int row = 0; row < map.length; row++) {
      for (int i = 0; i < map[row].length; i++) {
        map[row][i] /= Math.abs(weights[row][i]) + floor;
      }
    }
  }

  /** Returns q = dᴴΣ⁻¹d. */
  double precision(Angles angles) {
    return whitener
        .adjointTimes(criterion.atoms.matrix(criterion.block, List.of(angles)))
        .normSquared();
  }

  /**
   * Returns the duality gap over f, given the largest ρ of any direction.
   *
   * <p>For every Σ and t, tr(ZᴴΣ⁻¹Z) ≥ 2t·tr(VᴴZ) − t²·tr(VᴴΣV). If t²ρ ≤ 1 for every direction and
   * for the noise, no power can lower the rest, so f ≥ 2t·tr(VᴴZ) + σ₀²·(c − t²‖V‖²).
   */
  double gap(double largestRatio) {
    double noiseRatio = solved.normSquared() / criterion.noiseCost;
    double t = 1 / Math.sqrt(Math.max(1, Math.max(largestRatio, noiseRatio)));
    double bound =
        2 * t * misfit + criterion.leastNoise * criterion.noiseCost * (1 - t * t * noiseRatio);
    return Math.max(0, 1 - bound / value);
  }
}
