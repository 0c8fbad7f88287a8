package org.covlink.internal.trial;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.Manifold;

/**
 * The directions that one end of a path's interval holds: a box on the array's {@link Manifold}.
 */
public final class Patch {
  private static final int STEPS = 32;

  private final Manifold manifold;
  private final Side across;
  private final Side up;

  /** The ends of an interval. It starts above its end if it runs through a point where it wraps. */
  public record Range(double from, double to) {}

  /** The box along one coordinate. */
  private record Side(Optional<Manifold.Coordinate> coordinate, double from, double to) {
    static Side of(Optional<Manifold.Coordinate> coordinate, double from, double to) {
      return from <= to || coordinate.filter(Manifold.Coordinate::periodic).isPresent()
          ? new Side(coordinate, from, to)
          : new Side(coordinate, to, from);
    }

    Stream<Boolean> holds(double value) {
      return coordinate.stream()
          .map(along -> from <= to ? value >= from && value <= to : value >= from || value <= to);
    }

    /**
     * Returns its parts on either side of endfire, where the direction jumps; or else itself,
     * twice.
     */
    List<Side> halves() {
      return from > to && coordinate.orElseThrow().scale() == Manifold.Scale.COSINE
          ? List.of(new Side(coordinate, from, 1), new Side(coordinate, -1, to))
          : List.of(this, this);
    }

    DoubleStream samples() {
      if (coordinate.isEmpty()) {
        return DoubleStream.of(from);
      }
      double width = to - from + (from > to ? 2 : 0);
      return IntStream.rangeClosed(0, STEPS)
          .mapToDouble(i -> i == STEPS ? to : from + width * i / STEPS)
          .map(at -> from > to && at > 1 ? at - 2 : at);
    }
  }

  /** Takes the two corners that a {@link org.covlink.estimate.PathInterval} gives. */
  public Patch(AntennaArray array, Direction from, Direction to) {
    manifold = array.manifold();
    Manifold.Point start = manifold.locate(from);
    Manifold.Point end = manifold.locate(to);
    across = Side.of(manifold.across(), start.across(), end.across());
    up = Side.of(manifold.up(), start.up(), end.up());
  }

  /** Says, for each coordinate that the array can tell, whether the box holds a direction's. */
  Stream<Boolean> holds(Direction direction) {
    Manifold.Point point = manifold.locate(direction);
    return Stream.concat(across.holds(point.across()), up.holds(point.up()));
  }

  /** Returns the range of u. */
  public Range u() {
    return acrossRange(Direction::u);
  }

  /** Returns the range of v. */
  public Range v() {
    return new Range(
        values(across, up.halves().get(0), Direction::v).getMin(),
        values(across, up.halves().get(1), Direction::v).getMax());
  }

  /** Returns the range of the azimuth in degrees, given one azimuth within it. */
  public Range azimuth(double inside) {
    Range turn =
        acrossRange(direction -> Math.IEEEremainder(direction.azimuthDegrees() - inside, 360));
    return new Range(
        Math.IEEEremainder(inside + turn.from(), 360), Math.IEEEremainder(inside + turn.to(), 360));
  }

  /** Returns the range of the zenith angle in degrees. */
  public Range zenith() {
    Range v = v();
    return new Range(
        new Direction(0, v.to()).zenithDegrees(), new Direction(0, v.from()).zenithDegrees());
  }

  private Range acrossRange(ToDoubleFunction<Direction> quantity) {
    return new Range(
        values(across.halves().get(0), up, quantity).getMin(),
        values(across.halves().get(1), up, quantity).getMax());
  }

  private DoubleSummaryStatistics values(
      Side first, Side second, ToDoubleFunction<Direction> quantity) {
    return first
        .samples()
        .flatMap(
            a ->
                second
                    .samples()
                    .map(b -> quantity.applyAsDouble(manifold.direction(new Manifold.Point(a, b)))))
        .summaryStatistics();
  }
}
