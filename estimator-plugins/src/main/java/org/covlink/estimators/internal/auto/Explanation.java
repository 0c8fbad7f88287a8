package org.covlink.estimators.internal.auto;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * What {@code auto} makes of a capture.
 *
 * @param noise σ², in {@link Sensing}'s scale
 * @param meanPaths the number of paths, as a mean over the posterior
 * @param modes the number of coherent modes, or 0 if the paths are uncorrelated
 * @param missed the share of the signal that surely lies on no path
 */
record Explanation(
    ComplexMatrix factor,
    List<PathEstimate> paths,
    double noise,
    double meanPaths,
    int modes,
    double missed) {
  static final EstimateWarning ONLY_NOISE =
      new EstimateWarning(
          "only_noise",
          "The capture may hold only noise: no path stands out, so none is listed, and the"
              + " covariance is a guess. Check the signal and the beams, or take more snapshots.");

  /** Less than this share of the signal changes no beam. */
  private static final double NOTABLE = 0.01;

  /** Returns uncorrelated paths, with this factor. */
  static Explanation of(
      Posterior posterior, ComplexMatrix factor, List<PathEstimate> paths, double missed) {
    return new Explanation(
        factor,
        paths,
        posterior.mean(Fit::noise),
        posterior.mean(fit -> fit.sources().size()),
        0,
        missed);
  }

  /** Returns the estimate. Where the paths are only noise, it lists none. */
  CovarianceEstimate estimate(PathFit fit) {
    boolean onlyNoise = modes == 0 && !fit.hasPath() && !isLouderThanNoise(fit.sensing());
    CovarianceEstimate estimate =
        new CovarianceEstimate(
            factor,
            onlyNoise ? List.of() : paths,
            Map.of(
                "mean_paths",
                meanPaths,
                "modes",
                (double) modes,
                "noise_variance",
                fit.sensing().unscaledNoise(noise)));
    if (onlyNoise) {
      return estimate.withWarning(ONLY_NOISE);
    }
    return missed < NOTABLE
        ? estimate
        : estimate.withWarning(
            new EstimateWarning(
                "misfit",
                String.format(
                    Locale.ROOT,
                    "The path model does not fit: about %.0f%% of the signal lies on no plane wave,"
                        + " so the paths are less sure than the covariance. Check the antennas'"
                        + " calibration and spacing, the beams, the noise variance and any DC"
                        + " offset.",
                    100 * missed)));
  }

  /** Many weak paths can show in the total power, where none stands out. */
  private static boolean isLouderThanNoise(Sensing sensing) {
    double values =
        sensing.blocks().stream().mapToDouble(block -> (double) block.size() * block.count()).sum();
    double energy =
        sensing.blocks().stream().mapToDouble(block -> block.snapshots().normSquared()).sum();
    return sensing.noise().isPresent()
        && energy > sensing.noise().getAsDouble() * (values + 3.5 * Math.sqrt(values));
  }
}
