package org.covlink.plugin;

import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.aliases.Aliases;

/** An estimator with its settings: the way to run one estimate from Java. */
public final class ConfiguredEstimator {
  /** The NMSE's variance holds the fourth power of this, and must stay finite. */
  private static final double MAX_POWER_RATIO = 1e60;

  private final SpatialCovarianceEstimator estimator;
  private final Settings settings;

  /**
   * Checks values against the estimator's parameters.
   *
   * @throws BadInputException for an unknown name or a bad value
   */
  public ConfiguredEstimator(SpatialCovarianceEstimator estimator, Map<String, ?> values) {
    this.estimator = estimator;
    this.settings = Settings.of(estimator.parameters(), values);
  }

  /** Returns the estimator's name. */
  public String name() {
    return estimator.name();
  }

  /** Returns the settings, defaults included. */
  public Settings settings() {
    return settings;
  }

  /**
   * Checks that the estimator can handle captures of this layout.
   *
   * @throws BadInputException with the reason, if it cannot
   */
  public void check(CaptureLayout layout) {
    estimator.check(layout, settings);
    for (Feature feature : layout.features()) {
      if (!estimator.features().contains(feature)) {
        throw new BadInputException(
            name()
                + " does not support "
                + feature.description()
                + ". Choose an estimator that does; 'covlink list' shows them.");
      }
    }
  }

  /** Returns the estimator's {@linkplain SpatialCovarianceEstimator#memory need of memory}. */
  public double memory(CaptureLayout layout, double squint) {
    return estimator.memory(layout, squint, settings);
  }

  /**
   * Checks the capture, runs the estimator and checks the shape and size of its answer. It adds a
   * warning where a path has aliases.
   *
   * @throws BadInputException if the estimator cannot handle the capture
   */
  public CovarianceEstimate estimate(Capture capture) {
    CaptureLayout layout = capture.layout();
    check(layout);
    CovarianceEstimate estimate = estimator.estimate(capture, settings);
    int rows = layout.bs().size() * layout.ue().size();
    if (estimate.factor().rows() != rows) {
      throw new IllegalStateException(
          name()
              + " returned a "
              + estimate.factor()
              + " factor; it needs M·N = "
              + rows
              + " rows");
    }
    double heard =
        IntStream.range(0, layout.subcarriers())
            .mapToDouble(k -> capture.measurements(k).normSquared())
            .sum();
    if (!(estimate.factor().normSquared() < MAX_POWER_RATIO * Math.max(1, heard))) {
      throw new IllegalStateException(
          name()
              + " returned a factor over 1e30 times as large as its capture, which cannot be"
              + " scored; check its scaling");
    }
    return Aliases.warn(estimate, layout);
  }
}
