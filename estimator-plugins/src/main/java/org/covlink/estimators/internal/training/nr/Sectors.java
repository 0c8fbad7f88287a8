package org.covlink.estimators.internal.training.nr;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.math.ComplexMatrix;

/** Wide beams that share out all the directions of an array. */
final class Sectors {
  private final AntennaArray array;
  private final Axis across;
  private final Axis up;

  private Sectors(AntennaArray array, int antennasInABeam) {
    this.array = array;
    int rows = Math.min(array.rows(), antennasInABeam);
    across = new Axis(antennasInABeam / rows, array.horizontalSpacing());
    up = new Axis(rows, array.verticalSpacing());
  }

  /** For an end that forms one beam at a time, with all its antennas. */
  static Sectors ofLoneBeams(FrontEnd end) {
    return new Sectors(end.array(), end.array().size());
  }

  /** For an end that forms a beam on each chain, which may drive only a block of the antennas. */
  static Sectors ofEachChain(FrontEnd end) {
    return new Sectors(
        end.array(),
        (int) IntStream.range(0, end.array().size()).filter(m -> end.drives(0, m)).count());
  }

  /** Returns the number of sectors at which the beams are as narrow as they can be. */
  int finest() {
    return across.beamwidths() * up.beamwidths();
  }

  /** Returns as many beams as a tiling allows, up to a limit. Columns are split before rows. */
  List<ComplexMatrix> beams(int limit) {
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
