package org.covlink.estimators.internal.grid;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Footprint;

/** What the built-in estimators share: they take any capture, and search a grid of limited size. */
public abstract class GridEstimator implements SpatialCovarianceEstimator {
  /** Returns the grid of the settings: the user's size, or two points for each beamwidth. */
  public static ToIntFunction<Axis> points(Settings settings) {
    return Grid.points(settings.find(Grid.POINTS), 2);
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.GENERAL_ARRAYS,
        Feature.HOPPING_BEAMS,
        Feature.WIDEBAND,
        Feature.UNKNOWN_NOISE,
        Feature.IRREGULAR_ARRAYS,
        Feature.FIELD_OF_VIEW,
        Feature.DUAL_POLARIZATION);
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    Grid.check(layout, points(settings));
  }

  /** That of a method which pools the subcarriers. */
  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return memoryOfFewPaths(layout, 0, settings);
  }

  /** Returns the bytes of a method with a few paths, and a few maps of the grid. */
  protected static double memoryOfFewPaths(CaptureLayout layout, double squint, Settings settings) {
    return Footprint.ofBlocks(layout, squint)
        + Footprint.ofFactor(layout, 10)
        + 3.0 * Double.BYTES * Grid.size(layout, points(settings));
  }
}
