package org.covlink.runner.internal.report;

import java.util.List;
import org.covlink.array.Direction;
import org.covlink.internal.trial.Patch;

/** How a plot lays out the directions of one array along an axis. */
interface Track {
  /** Returns a direction's place along the axis. */
  double place(Direction direction);

  /**
   * Returns the stretches of the axis that an interval about a direction takes: two if it wraps.
   */
  List<Patch.Range> stretches(Patch patch, Direction inside);

  /** Returns directions along the whole axis, through a given one. */
  List<Direction> cut(Direction through);
}
