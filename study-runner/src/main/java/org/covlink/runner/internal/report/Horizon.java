package org.covlink.runner.internal.report;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.Manifold;
import org.covlink.internal.trial.Patch;
import org.covlink.runner.internal.plot.Scale;

/**
 * How a plot lays out the directions of one array: by u where that is what it tells, or by azimuth.
 */
final class Horizon implements Track {
  private static final int POINTS = 721;

  private final AntennaArray array;
  private final Manifold manifold;
  private final boolean byAzimuth;

  // The azimuth in the middle of what the array sees, within half a turn of which all others are
  // drawn.
  private final double centre;

  Horizon(AntennaArray array, boolean byAzimuth) {
    this.array = array;
    this.byAzimuth = byAzimuth;
    manifold = array.manifold();
    centre =
        manifold
            .direction(new Manifold.Point(0, manifold.locate(Direction.of(0)).up()))
            .azimuthDegrees();
  }

  /** Returns the layout that suits an array on its own. */
  static Horizon of(AntennaArray array) {
    return new Horizon(array, needsAzimuth(array));
  }

  /** Returns whether the array's first coordinate is anything but u in front of it. */
  static boolean needsAzimuth(AntennaArray array) {
    Manifold manifold = array.manifold();
    Direction probe = manifold.direction(new Manifold.Point(0.5, 0.5));
    return manifold
        .across()
        .filter(
            along ->
                along.scale() != Manifold.Scale.COSINE
                    || probe.behind()
                    || Math.abs(probe.u() - 0.5) > 1e-9)
        .isPresent();
  }

  boolean byAzimuth() {
    return byAzimuth;
  }

  @Override
  public double place(Direction direction) {
    return byAzimuth ? placeOfAzimuth(array.seen(direction).azimuthDegrees()) : direction.u();
  }

  private double placeOfAzimuth(double azimuth) {
    return centre + Math.IEEEremainder(azimuth - centre, 360);
  }

  @Override
  public List<Patch.Range> stretches(Patch patch, Direction inside) {
    Patch.Range range = byAzimuth ? patch.azimuth(array.seen(inside).azimuthDegrees()) : patch.u();
    double from = byAzimuth ? placeOfAzimuth(range.from()) : range.from();
    double to = byAzimuth ? placeOfAzimuth(range.to()) : range.to();
    if (from <= to) {
      return List.of(new Patch.Range(from, to));
    }
    DoubleSummaryStatistics ends = places().summaryStatistics();
    return List.of(new Patch.Range(from, ends.getMax()), new Patch.Range(ends.getMin(), to));
  }

  @Override
  public List<Direction> cut(Direction through) {
    double up = manifold.locate(through).up();
    return IntStream.range(0, POINTS)
        .mapToDouble(i -> 2.0 * i / (POINTS - 1) - 1)
        .mapToObj(
            across ->
                byAzimuth
                    ? manifold.direction(new Manifold.Point(across, up))
                    : new Direction(across, up))
        .sorted(Comparator.comparingDouble(this::place))
        .toList();
  }

  /**
   * Returns the manifold's first coordinate at a place on the axis; beyond ±1 outside the field.
   */
  double acrossAt(double place) {
    return byAzimuth
        ? manifold.locate(Direction.ofDegrees(place, middle().zenithDegrees())).across()
        : place;
  }

  /** Returns the manifold's second coordinate at v = cos(zenith). */
  double upAt(double v) {
    return manifold.locate(Direction.ofDegrees(centre, Math.toDegrees(Math.acos(v)))).up();
  }

  private Direction middle() {
    return manifold.direction(new Manifold.Point(0, 0));
  }

  private DoubleStream places() {
    return cut(Direction.of(0)).stream().mapToDouble(this::place);
  }

  /** Returns the axis, whose title starts with these words. */
  Scale scale(String subject) {
    return scale(subject, List.of(this), 4);
  }

  /** Returns one axis for layouts of one kind. One of u has so many steps. */
  static Scale scale(String subject, List<Horizon> all, int steps) {
    if (all.stream().noneMatch(Horizon::byAzimuth)) {
      return Scale.fixed(subject + ", u = cos θ", -1, 1, steps);
    }
    DoubleSummaryStatistics range =
        all.stream()
            .filter(one -> one.array.tellsAzimuth())
            .flatMapToDouble(Horizon::places)
            .summaryStatistics();
    double width = range.getMax() - range.getMin();
    double step =
        DoubleStream.of(1, 5, 15, 30).filter(each -> width <= 8 * each).findFirst().orElse(60);
    double first = Math.floor(range.getMin() / step + 1e-6);
    double last = Math.max(first + 1, Math.ceil(range.getMax() / step - 1e-6));
    return Scale.fixed(
        subject + ", azimuth (degrees)", first * step, last * step, (int) (last - first));
  }
}
