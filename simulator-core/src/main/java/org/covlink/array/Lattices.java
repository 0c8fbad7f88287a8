package org.covlink.array;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises the positions of a uniform rectangular array, which has faster kernels. */
final class Lattices {
  /** In wavelengths: above the round-off of single precision, and 0.04° of phase. */
  private static final double TOLERANCE = 1e-4;

  private Lattices() {}

  /** Returns the lattice with these elements in this order, wherever its first one stands. */
  static Optional<AntennaArray> find(List<Position> positions) {
    Position first = positions.get(0);
    Position last = positions.get(positions.size() - 1);
    int rows =
        (int) positions.stream().takeWhile(p -> Math.abs(p.y() - first.y()) < TOLERANCE).count();
    int columns = positions.size() / rows;
    double up = spacing(last.z() - first.z(), rows);
    double across = spacing(last.y() - first.y(), columns);
    boolean uniform =
        rows * columns == positions.size()
            && Math.min(up, across) > TOLERANCE
            && IntStream.range(0, positions.size())
                .allMatch(
                    m ->
                        Math.abs(positions.get(m).x() - first.x()) < TOLERANCE
                            && Math.abs(
                                    positions.get(m).y()
                                        - first.y()
                                        - across * Math.floorDiv(m, rows))
                                < TOLERANCE
                            && Math.abs(positions.get(m).z() - first.z() - up * (m % rows))
                                < TOLERANCE);
    return uniform ? Optional.of(new AntennaArray(rows, columns, up, across)) : Optional.empty();
  }

  private static double spacing(double length, int elements) {
    return elements == 1 || Math.abs(length - 0.5 * (elements - 1)) < TOLERANCE / 2
        ? 0.5
        : length / (elements - 1);
  }
}
