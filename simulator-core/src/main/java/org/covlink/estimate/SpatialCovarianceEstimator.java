package org.covlink.estimate;

import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.config.Settings;

/**
 * Estimates a channel's spatial covariance from compressed snapshots.
 *
 * <p>One instance serves every thread and every setting, so it must keep no state between calls.
 * The result must depend on the capture and the settings alone: an estimator that draws random
 * numbers seeds them itself.
 */
public interface SpatialCovarianceEstimator extends Configurable {
  /**
   * Returns the features that this estimator handles. Every estimator handles half-wavelength line
   * arrays with fixed beams, one subcarrier and a known noise variance. A capture that needs more
   * than is declared here is refused before any work starts.
   */
  default Set<Feature> features() {
    return Set.of();
  }

  /**
   * Refuses settings that cannot work on captures of this layout. Called before the first trial.
   *
   * @throws BadInputException with the reason and the cure
   */
  default void check(CaptureLayout layout, Settings settings) {}

  /**
   * Returns about the most bytes that one estimate holds at a time, its result included, or 0 if
   * that is not known. A run that cannot fit in the heap is refused before it starts.
   *
   * @param squint the span of the capture's frequency ratios; 0 without squint
   */
  default double memory(CaptureLayout layout, double squint, Settings settings) {
    return 0;
  }

  /**
   * Estimates the covariance at the carrier frequency. In a study, an exception costs one trial: it
   * is counted and shown, and the study goes on.
   *
   * @param settings values for {@link #parameters}
   */
  CovarianceEstimate estimate(Capture capture, Settings settings);
}
