package org.covlink.internal.aliases;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.Manifold;
import org.covlink.array.Manifold.Coordinate;
import org.covlink.array.Manifold.Point;
import org.covlink.math.ComplexMatrix;

/** Finds aliases on any array: other peaks of |aᴴa₀|² that are nearly as high as a path's own. */
final class AliasSearch {
  /** A lower peak leaves over 2% of a path's power unexplained, which a fair SNR reveals. */
  private static final double ALIKE = 0.98;

  /** What the grid keeps of a peak, at the least. */
  private static final double CANDIDATE = 0.75;

  private static final int POINTS_PER_BEAMWIDTH = 3;
  private static final int HALVINGS = 8;
  private static final int DIP_SAMPLES = 16;

  private final AntennaArray array;
  private final Manifold manifold;

  AliasSearch(AntennaArray array) {
    this.array = array;
    manifold = array.manifold();
  }

  /** Returns each path's aliases, up to one more than are listed. */
  List<List<Direction>> find(List<Direction> paths) {
    ComplexMatrix responses = array.responses(paths);
    // Each path's lobes, its own first.
    List<List<Point>> lobes =
        paths.stream()
            .<List<Point>>map(path -> new ArrayList<>(List.of(manifold.locate(path))))
            .toList();
    for (double up : paths.isEmpty() ? new double[0] : grid(manifold.up())) {
      for (double across : grid(manifold.across())) {
        Point point = new Point(across, up);
        ComplexMatrix overlaps = response(point).adjointTimes(responses);
        for (int l = 0; l < paths.size(); l++) {
          if (overlaps.columnNormSquared(l) > CANDIDATE
              && lobes.get(l).size() <= Aliases.LISTED + 1) {
            follow(point, responses.column(l), lobes.get(l));
          }
        }
      }
    }
    return lobes.stream()
        .map(own -> own.stream().skip(1).map(manifold::direction).toList())
        .toList();
  }

  private static double[] grid(Optional<Coordinate> coordinate) {
    int count =
        coordinate
            .map(along -> (int) Math.ceil(2 * POINTS_PER_BEAMWIDTH / along.beamwidth()))
            .orElse(1);
    return IntStream.range(0, count).mapToDouble(i -> (2 * i + 1.0) / count - 1).toArray();
  }

  private void follow(Point start, ComplexMatrix path, List<Point> lobes) {
    if (lobes.stream().anyMatch(lobe -> isNear(lobe, start))) {
      return;
    }
    Point peak = climb(start, path);
    if (overlap(peak, path) >= ALIKE
        && !isAtEdge(manifold.across(), peak.across())
        && !isAtEdge(manifold.up(), peak.up())
        && isReal(manifold.direction(peak))
        && lobes.stream().allMatch(lobe -> !isNear(lobe, peak) && dipsBetween(lobe, peak, path))) {
      lobes.add(peak);
    }
  }

  /** A compass search, with steps that halve from half of the grid's. */
  private Point climb(Point start, ComplexMatrix path) {
    Point best = start;
    for (int halving = 1; halving <= HALVINGS; halving++) {
      double step = Math.scalb(1.0 / POINTS_PER_BEAMWIDTH, -halving);
      for (Point last = null; !best.equals(last); ) {
        Point from = best;
        last = from;
        best =
            Stream.of(
                    from,
                    moved(from, step, 0),
                    moved(from, -step, 0),
                    moved(from, 0, step),
                    moved(from, 0, -step))
                .distinct()
                .max(Comparator.comparingDouble(point -> overlap(point, path)))
                .orElseThrow();
      }
    }
    return best;
  }

  /** Moves a point by some beamwidths along each coordinate. */
  private Point moved(Point point, double across, double up) {
    return new Point(
        moved(manifold.across(), point.across(), across), moved(manifold.up(), point.up(), up));
  }

  private static double moved(Optional<Coordinate> coordinate, double value, double beamwidths) {
    return coordinate
        .map(
            along -> {
              double next = value + beamwidths * along.beamwidth();
              return along.periodic() ? next : Math.max(-1, Math.min(1, next));
            })
        .orElse(value);
  }

  /** Returns the way from one value to another, in beamwidths. */
  private static double way(Optional<Coordinate> coordinate, double from, double to) {
    return coordinate
        .map(
            along ->
                (along.periodic() ? Math.IEEEremainder(to - from, 2) : to - from)
                    / along.beamwidth())
        .orElse(0.0);
  }

  /**
   * A peak that is cut off there lies beyond the field. A level array's horizon cuts off nothing.
   */
  private static boolean isAtEdge(Optional<Coordinate> coordinate, double value) {
    return Math.abs(value) >= 1
        && coordinate
            .filter(along -> !along.periodic() && along.scale() != Manifold.Scale.RADIUS)
            .isPresent();
  }

  private boolean isReal(Direction direction) {
    return Math.hypot(direction.u(), direction.v()) <= 1 + 1e-9 && array.gain(direction) > 0;
  }

  private boolean isNear(Point a, Point b) {
    return Math.hypot(
            way(manifold.across(), a.across(), b.across()), way(manifold.up(), a.up(), b.up()))
        < 1;
  }

  /** Near a pole or an endfire, distant points of the chart belong to one lobe. */
  private boolean dipsBetween(Point a, Point b, ComplexMatrix path) {
    double across = way(manifold.across(), a.across(), b.across()) / DIP_SAMPLES;
    double up = way(manifold.up(), a.up(), b.up()) / DIP_SAMPLES;
    // The golden offset keeps the samples off evenly spaced lobes.
    return IntStream.range(0, DIP_SAMPLES)
        .mapToDouble(i -> i + 0.618)
        .anyMatch(i -> overlap(moved(a, i * across, i * up), path) < CANDIDATE);
  }

  private double overlap(Point point, ComplexMatrix path) {
    return response(point).adjointTimes(path).normSquared();
  }

  private ComplexMatrix response(Point point) {
    return array.responses(List.of(manifold.direction(point)));
  }
}
