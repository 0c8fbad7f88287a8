package org.covlink.estimators.internal.indirect;

import java.util.List;
import org.covlink.config.Parameter;
import org.covlink.estimators.internal.comp.CovariancePursuit;
import org.covlink.estimators.internal.comp.GridPursuit;
import org.covlink.estimators.internal.comp.Projection;

/**
 * Estimates each snapshot's channel by simultaneous OMP, and averages ĥ_t·ĥ_tᴴ.
 *
 * <p>Simultaneous OMP picks the atom with the largest Σ_t |dᴴr_t|²/‖d‖², where r_t = (I − AA⁺)·y_t,
 * and sets ĥ_t = Ψ·A⁺·y_t. Both depend on the snapshots only through S. So this is COMP's loop with
 * the covariance of r_t as its residual.
 */
public final class Indirect extends GridPursuit {
  /** For Guice. */
  public Indirect() {
    super(Projection::snapshotResidual);
  }

  @Override
  public String name() {
    return "indirect";
  }

  @Override
  public String description() {
    return "each snapshot's channel by simultaneous OMP, then their average";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CovariancePursuit.PARAMETERS;
  }
}
