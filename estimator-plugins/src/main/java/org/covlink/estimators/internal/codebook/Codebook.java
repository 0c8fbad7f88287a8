package org.covlink.estimators.internal.codebook;

import java.util.List;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.math.ComplexMatrix;

/** Steering beams that cover an array's field of view, with quadratic forms over all of them. */
public interface Codebook {
  /**
   * Returns {@code oversampling} beams for each beamwidth along each axis, and at least one for
   * each RF chain.
   *
   * @throws BadInputException if they would not fit in memory
   */
  static Codebook of(FrontEnd end, int oversampling) {
    if (!end.array().isLattice()) {
      return new SampledCodebook(end, oversampling);
    }
    LatticeCodebook whole = new LatticeCodebook(end.array(), oversampling);
    return end.array().field().isPresent() ? FieldCodebook.within(whole, end, oversampling) : whole;
  }

  /** Returns an orthonormal basis of constant modulus: for a lattice, its DFT beams. */
  static Codebook basis(AntennaArray array) {
    return new LatticeCodebook(array, 1);
  }

  /** Refuses an array whose codebook would not fit in memory. */
  static void check(AntennaArray array, int oversampling) {
    if (!array.isLattice()) {
      SampledCodebook.check(array, oversampling);
    }
  }

  /** Returns the number of beams. */
  default int size() {
    return directions().size();
  }

  /** Returns where each beam points. */
  List<Direction> directions();

  /** Returns one beam, as a column. */
  default ComplexMatrix beam(int index) {
    return beams(List.of(index));
  }

  /** Returns some beams, a column each. */
  ComplexMatrix beams(List<Integer> indices);

  /** Returns aᴴCa for every beam a, given a positive semidefinite C. */
  double[] quadraticForms(ComplexMatrix hermitian);
}
