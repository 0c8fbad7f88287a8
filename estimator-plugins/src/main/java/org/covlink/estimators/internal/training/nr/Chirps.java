package org.covlink.estimators.internal.training.nr;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.math.ComplexMatrix;

/** A lattice's wide beams, whose phases are quadratic along each axis. */
final class Chirps implements Sectors {
  private final AntennaArray array;
  private final Axis across;
  private final Axis up;

  Chirps(AntennaArray array, int antennasInABeam) {
    this.array = array;
    int rows = Math.min(array.rows(), antennasInABeam);
    across = Axis.across(array, antennasInABeam / rows);
    up = Axis.up(array, rows);
  }

  @Override
  public int finest() {
    return across.beamwidths() * up.beamwidths();
  }

  /** Columns are split before rows. */
  @Override
  public List<ComplexMatrix> beams(int limit) {
    int rows =
        IntStream.rangeClosed(1, Math.min(limit, up.beamwidths()))
            .boxed()
            .max(Comparator.comparingInt(tried -> tried * columns(limit, tried)))
            .orElseThrow();
    int columns = columns(limit, rows);
    return IntStream.range(0, rows * columns)
        .mapToObj(sector -> beam(sector / rows, columns, sector % rows, rows))
        .toList();
  }

  private int columns(int limit, int rows) {
    return Math.min(across.beamwidths(), limit / rows);
  }

  /** The weights repeat from block to block, so that any chain can form the beam. */
  private ComplexMatrix beam(int column, int columns, int row, int rows) {
    ComplexMatrix.Builder weights = ComplexMatrix.builder(array.size(), 1);
    for (int m = 0; m < array.size(); m++) {
      double phase =
          across.phase(m / array.rows() % across.elements(), column, columns)
              + up.phase(m % array.rows() % up.elements(), row, rows);
      weights.set(m, 0, Math.cos(phase), Math.sin(phase));
    }
    return weights.build();
  }
}
