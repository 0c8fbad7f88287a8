package org.covlink.runner.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.Direction;
import org.covlink.internal.trial.Patch;

/** Lays out the directions of an upright line, which tells v = cos(zenith) alone. */
final class Meridian implements Track {
  static final String TITLE = "v = cos(zenith)";

  private static final int POINTS = 721;

  @Override
  public double place(Direction direction) {
    return direction.v();
  }

  @Override
  public List<Patch.Range> stretches(Patch patch, Direction inside) {
    Patch.Range v = patch.v();
    return v.from() <= v.to()
        ? List.of(v)
        : List.of(new Patch.Range(v.from(), 1), new Patch.Range(-1, v.to()));
  }

  @Override
  public List<Direction> cut(Direction through) {
    return IntStream.range(0, POINTS)
        .mapToObj(i -> new Direction(0, 2.0 * i / (POINTS - 1) - 1))
        .toList();
  }
}
