package org.covlink.estimators.internal.comp;

import java.util.List;
import java.util.function.Function;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.grid.GridEstimator;
import org.covlink.math.ComplexMatrix;

/**
 * An estimator that is {@link CovariancePursuit}'s loop on the grid, with a residual of its choice.
 */
public abstract class GridPursuit extends GridEstimator {
  private final Function<Projection, ComplexMatrix> residual;

  /** Takes what a fit leaves for the next pick. */
  protected GridPursuit(Function<Projection, ComplexMatrix> residual) {
    this.residual = residual;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CovariancePursuit.COMP_PARAMETERS;
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    super.check(layout, settings);
    CovariancePursuit.check(layout, settings);
  }

  @Override
  public final CovarianceEstimate estimate(Capture capture, Settings settings) {
    return CovariancePursuit.estimate(
        capture, settings, residual, CovariancePursuit.Refinement.NONE);
  }
}
