package org.covlink.estimators.internal.nomp;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * NOMP's stopping rule: is the largest G on the grid more than noise would give?
 *
 * <p>In noise alone, G/σ² at one point is Gamma(T) over T snapshots. Where σ² is unknown, the
 * residual's energy stands for it: G/‖Y_r‖² is Beta(T, ν − T), for ν complex degrees of freedom.
 * Each of the n grid points is tested at the level 1 − (1 − P_fa)^(1/n). Neighbouring points are
 * correlated, so P_fa is an upper bound.
 */
final class Detector {
  private final Sensing sensing;
  private final double level;

  Detector(Sensing sensing, int points, double falseAlarm) {
    this.sensing = sensing;
    level = -Math.expm1(Math.log1p(-falseAlarm) / points);
  }

  /** Returns whether G stands out from the residual, of this energy, that so many paths leave. */
  boolean detects(double explained, double energy, int paths) {
    int snapshots = sensing.count();
    if (explained <= snapshots * Likelihood.MIN_NOISE) {
      return false;
    }
    if (sensing.noise().isPresent()) {
      return Gamma.regularizedGammaQ(snapshots, explained / noise(energy, paths)) < level;
    }
    double others = freedom(paths) - snapshots;
    return others > 0
        && Beta.regularizedBeta(Math.max(0, 1 - explained / energy), others, snapshots) < level;
  }

  /** Returns the known σ², or else ‖Y_r‖²/ν. */
  double noise(double energy, int paths) {
    return Math.max(
        Likelihood.MIN_NOISE, sensing.noise().orElse(energy / Math.max(1, freedom(paths))));
  }

  /** ν: a path takes one from each snapshot for its gain, and a half for each of its cosines. */
  private double freedom(int paths) {
    return sensing.blocks().stream()
            .mapToDouble(block -> (double) block.count() * Math.max(0, block.size() - paths))
            .sum()
        - paths * sensing.axes().size() / 2.0;
  }
}
