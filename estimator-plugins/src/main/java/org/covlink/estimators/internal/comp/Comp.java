package org.covlink.estimators.internal.comp;

import java.util.EnumSet;
import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.Feature;

/** Covariance orthogonal matching pursuit (Park and Heath, 2018). See {@link CovariancePursuit}. */
public final class Comp extends GridPursuit {
  /** For Guice. */
  public Comp() {
    super(Projection::residual);
  }

  @Override
  public String name() {
    return "comp";
  }

  @Override
  public String description() {
    return "covariance orthogonal matching pursuit, on a grid";
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.copyOf(super.features());
    features.remove(Feature.HOPPING_BEAMS);
    return features;
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    if (layout.hopping()) {
      throw new BadInputException(
          "comp does not support hopping training beams. Use dcomp, its form for them.");
    }
    super.check(layout, settings);
  }
}
