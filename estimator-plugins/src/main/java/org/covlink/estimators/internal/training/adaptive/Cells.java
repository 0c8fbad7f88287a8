package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.Manifold;

/** One end's field of view, cut into cells of half a beamwidth. */
final class Cells {
  private static final int PER_BEAMWIDTH = 2;

  private final Manifold manifold;
  private final AntennaArray array;
  private final List<Ruler> rulers;
  private final Spots centres;
  private final int[][] neighbours;

  /**
   * The cells along one coordinate that the array can tell.
   *
   * @param stride the distance between the indices of neighbours
   */
  record Ruler(boolean up, int count, int stride, boolean periodic) {
    double width() {
      return 2.0 / count;
    }

    double of(Manifold.Point point) {
      return up ? point.up() : point.across();
    }

    /** Returns a point with this coordinate set, and brought within range. */
    Manifold.Point with(Manifold.Point point, double value) {
      double within = periodic ? wrap(value) : Math.max(-1, Math.min(1, value));
      return up
          ? new Manifold.Point(point.across(), within)
          : new Manifold.Point(within, point.up());
    }

    /** Returns how far one point lies beyond another, the short way round. */
    double offset(Manifold.Point point, Manifold.Point from) {
      return shortest(of(point) - of(from));
    }

    double shortest(double offset) {
      return periodic ? wrap(offset) : offset;
    }

    /** Returns the cell some steps on. At an edge it stays. */
    int neighbour(int cell, int steps) {
      int at = cell / stride % count;
      int to =
          periodic
              ? Math.floorMod(at + steps, count)
              : Math.max(0, Math.min(count - 1, at + steps));
      return cell + (to - at) * stride;
    }

    private static double wrap(double value) {
      return value - 2 * Math.rint(value / 2);
    }
  }

  Cells(AntennaArray array) {
    manifold = array.manifold();
    this.array = array;
    rulers = rulers(manifold);
    centres =
        new Spots(
            manifold,
            array.size(),
            IntStream.range(0, (int) count(array)).mapToObj(this::centre).toList(),
            rulers);
    neighbours =
        IntStream.range(0, centres.size()).mapToObj(this::findNeighbours).toArray(int[][]::new);
  }

  /** Returns the number of cells that an array has. */
  static double count(AntennaArray array) {
    return rulers(array.manifold()).stream().mapToDouble(Ruler::count).reduce(1, (a, b) -> a * b);
  }

  private static List<Ruler> rulers(Manifold manifold) {
    Optional<Ruler> across = manifold.across().map(along -> ruler(along, false, 1));
    Optional<Ruler> up =
        manifold.up().map(along -> ruler(along, true, across.map(Ruler::count).orElse(1)));
    return Stream.concat(across.stream(), up.stream()).toList();
  }

  private static Ruler ruler(Manifold.Coordinate along, boolean up, int stride) {
    int count = (int) Math.ceil(2 * PER_BEAMWIDTH / along.beamwidth() - 1e-9);
    return new Ruler(up, count, stride, along.periodic());
  }

  private Manifold.Point centre(int cell) {
    Manifold.Point point = new Manifold.Point(0, 0);
    for (Ruler ruler : rulers) {
      point = ruler.with(point, (cell / ruler.stride() % ruler.count() + 0.5) * ruler.width() - 1);
    }
    return point;
  }

  static double[] normalised(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double[] shares = new double[weights.length];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = total > 0 ? weights[i] / total : 1.0 / shares.length;
    }
    return shares;
  }

  int size() {
    return centres.size();
  }

  AntennaArray array() {
    return array;
  }

  List<Ruler> rulers() {
    return rulers;
  }

  Spots centres() {
    return centres;
  }

  Spots spots(List<Manifold.Point> points) {
    return new Spots(manifold, array.size(), points, List.of());
  }

  Spots spot(Manifold.Point point) {
    return spots(List.of(point));
  }

  Direction direction(Manifold.Point point) {
    return manifold.direction(point);
  }

  /** Returns the direction of each cell's centre. */
  Direction[] directions() {
    Direction[] directions = new Direction[size()];
    Arrays.setAll(directions, cell -> direction(centres().point(cell)));
    return directions;
  }

  /** Returns the cell that holds a point. */
  int holding(Manifold.Point point) {
    int cell = 0;
    for (Ruler ruler : rulers) {
      cell +=
          ruler.stride()
              * Math.min(ruler.count() - 1, (int) ((ruler.of(point) + 1) / ruler.width()));
    }
    return cell;
  }

  /** Returns whether two points are within one and a half cells of each other. */
  boolean touch(Manifold.Point a, Manifold.Point b) {
    return isWithin(1.5, a, b);
  }

  /** Returns the cells whose centres are less than a cell from a point. */
  int[] beside(Manifold.Point point) {
    int[] cells = around(holding(point));
    int count = 0;
    for (int cell : cells) {
      if (isWithin(0.99, centres.point(cell), point)) {
        cells[count++] = cell;
      }
    }
    return Arrays.copyOf(cells, count);
  }

  private boolean isWithin(double cells, Manifold.Point a, Manifold.Point b) {
    for (Ruler ruler : rulers) {
      if (Math.abs(ruler.offset(a, b)) > cells * ruler.width()) {
        return false;
      }
    }
    return true;
  }

  /** Returns a cell and those that touch it. */
  int[] around(int cell) {
    return neighbours[cell].clone();
  }

  private int[] findNeighbours(int cell) {
    IntStream cells = IntStream.of(cell);
    for (Ruler ruler : rulers) {
      cells =
          cells.flatMap(at -> IntStream.of(ruler.neighbour(at, -1), at, ruler.neighbour(at, 1)));
    }
    return cells.distinct().toArray();
  }
}
