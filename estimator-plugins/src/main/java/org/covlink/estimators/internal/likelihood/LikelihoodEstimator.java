package org.covlink.estimators.internal.likelihood;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimators.internal.grid.GridEstimator;
import org.covlink.estimators.internal.sensing.Sensing;

/** An estimator that works on a capture's {@link Likelihood}. A silent capture has none. */
public abstract class LikelihoodEstimator extends GridEstimator {
  private final Function<Capture, Sensing> toSensing;

  /** Takes how the subcarriers are grouped: pooled, or by their squint. */
  protected LikelihoodEstimator(Function<Capture, Sensing> toSensing) {
    this.toSensing = toSensing;
  }

  @Override
  public Set<Feature> features() {
    return withLostPhases(super.features());
  }

  /** Adds the features that come with the likelihood: a path's gain takes up an unknown phase. */
  public static Set<Feature> withLostPhases(Set<Feature> others) {
    Set<Feature> features = EnumSet.of(Feature.LOST_PHASES, Feature.POWERS_ALONE);
    features.addAll(others);
    return features;
  }

  @Override
  public final CovarianceEstimate estimate(Capture capture, Settings settings) {
    Sensing sensing = toSensing.apply(capture);
    if (sensing.isSilent()) {
      return sensing.nothing();
    }
    Likelihood likelihood = new Likelihood(sensing);
    return estimate(likelihood, new LikelihoodScan(likelihood, points(settings)), settings);
  }

  /** Estimates from the likelihood, and its scan of the settings' grid. */
  protected abstract CovarianceEstimate estimate(
      Likelihood likelihood, LikelihoodScan scan, Settings settings);
}
