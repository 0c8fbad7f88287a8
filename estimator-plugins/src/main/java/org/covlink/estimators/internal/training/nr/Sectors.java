package org.covlink.estimators.internal.training.nr;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.math.ComplexMatrix;

/** Wide beams that share out all the directions of an array. */
interface Sectors {
  /** For an end that forms one beam at a time, with all its antennas. */
  static Sectors ofLoneBeams(FrontEnd end) {
    return of(end.array(), end.array().size());
  }

  /** For an end that forms a beam on each chain, which may drive only a block of the antennas. */
  static Sectors ofEachChain(FrontEnd end) {
    return of(
        end.array(),
        (int) IntStream.range(0, end.array().size()).filter(m -> end.drives(0, m)).count());
  }

  private static Sectors of(AntennaArray array, int antennasInABeam) {
    return array.isLattice()
        ? new Chirps(array, antennasInABeam)
        : new FittedSectors(array, antennasInABeam);
  }

  /** Returns the number of sectors at which the beams are as narrow as they can be. */
  int finest();

  /** Returns as many beams as a tiling allows, up to a limit. */
  List<ComplexMatrix> beams(int limit);
}
