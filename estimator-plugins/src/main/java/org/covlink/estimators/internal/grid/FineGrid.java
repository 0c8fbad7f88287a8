package org.covlink.estimators.internal.grid;

import java.util.Optional;
import java.util.function.ToIntFunction;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Sensing;

/** The oversampled grid from whose points a gridless method climbs to each {@link Peak}. */
public final class FineGrid {
  /** The parameter that sets its size. */
  public static final Parameter<Integer> POINTS =
      Parameter.integer(
          "grid",
          "starting points along each array axis; if left out, four times its antennas, or twice"
              + " where that would make over 2²⁰ in all",
          1,
          8192);

  private static final int MAX_FINE_POINTS = 1 << 20;

  private FineGrid() {}

  /** Refuses a grid whose maps would not fit in memory. */
  public static void check(CaptureLayout layout, Settings settings) {
    Grid.check(layout, points(layout, settings));
  }

  /** Returns the grid of the settings. */
  public static Grid of(Sensing sensing, Settings settings) {
    return new Grid(
        sensing.layout(), sensing.axes(), points(sensing.layout(), settings), GridAxis.Kind.COS);
  }

  private static ToIntFunction<Axis> points(CaptureLayout layout, Settings settings) {
    boolean small = Grid.size(layout, Grid.points(Optional.empty(), 4)) <= MAX_FINE_POINTS;
    return Grid.points(settings.find(POINTS), small ? 4 : 2);
  }
}
