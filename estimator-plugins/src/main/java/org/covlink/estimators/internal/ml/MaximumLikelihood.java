package org.covlink.estimators.internal.ml;

import java.util.List;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.LikelihoodEstimator;
import org.covlink.estimators.internal.likelihood.LikelihoodScan;
import org.covlink.estimators.internal.likelihood.PathSearch;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Sensing;

/** Off-grid stochastic maximum likelihood with uncorrelated paths. See {@link PathSearch}. */
public final class MaximumLikelihood extends LikelihoodEstimator {
  private static final Parameter<Integer> PATHS =
      Parameter.integer("paths", "the most paths; it finds their number itself", 1, 64)
          .withDefault(10);

  /** For Guice. */
  public MaximumLikelihood() {
    super(Sensing::withSquint);
  }

  @Override
  public String name() {
    return "ml";
  }

  @Override
  public String description() {
    return "off-grid stochastic maximum likelihood; the grid only starts the search";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Grid.POINTS, PATHS);
  }

  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return memoryOfFewPaths(layout, squint, settings);
  }

  @Override
  protected CovarianceEstimate estimate(
      Likelihood likelihood, LikelihoodScan scan, Settings settings) {
    Fit fit = new PathSearch(likelihood, scan, 1).search(settings.get(PATHS));
    return Source.estimate(likelihood.sensing(), fit.sources(), fit.noise());
  }
}
