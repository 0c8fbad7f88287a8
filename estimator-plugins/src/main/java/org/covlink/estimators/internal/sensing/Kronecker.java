package org.covlink.estimators.internal.sensing;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;

/** Multiplies by a Kronecker product without forming it. */
public final class Kronecker {
  private Kronecker() {}

  /** Returns (rightᵀ ⊗ left)·vec(X) = vec(left·X·right) for each column vec(X). */
  public static ComplexMatrix sandwich(ComplexMatrix left, ComplexMatrix x, ComplexMatrix right) {
    int rows = left.rows() * right.columns();
    List<ComplexMatrix> columns =
        IntStream.range(0, x.columns())
            .mapToObj(j -> x.column(j).reshape(left.columns(), right.rows()))
            .map(matrix -> left.times(matrix).times(right).reshape(rows, 1))
            .toList();
    return columns.isEmpty() ? ComplexMatrix.zeros(rows, 0) : ComplexMatrix.sideBySide(columns);
  }
}
