package org.covlink.internal.metrics;

import java.util.List;
import org.covlink.math.ComplexMatrix;

/** Joins the matrices of each pair of polarisations into the one that the baseband sees. */
public final class Blocks {
  private Blocks() {}

  /**
   * Returns the matrix with a block of rows for each of the user's polarisations, and a block of
   * columns for each of the base station's.
   *
   * @param pairs with the user's polarisation running fastest
   */
  public static ComplexMatrix join(List<ComplexMatrix> pairs, int uePolarisations) {
    if (pairs.size() == 1) {
      return pairs.get(0);
    }
    int rows = pairs.get(0).rows();
    int columns = pairs.get(0).columns();
    ComplexMatrix.Builder joined =
        ComplexMatrix.builder(rows * uePolarisations, columns * pairs.size() / uePolarisations);
    for (int pair = 0; pair < pairs.size(); pair++) {
      ComplexMatrix block = pairs.get(pair);
      for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows; i++) {
          joined.set(
              i + pair % uePolarisations * rows,
              j + pair / uePolarisations * columns,
              block.re(i, j),
              block.im(i, j));
        }
      }
    }
    return joined.build();
  }
}
