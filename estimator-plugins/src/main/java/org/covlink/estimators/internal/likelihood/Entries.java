package org.covlink.estimators.internal.likelihood;

import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;

/** Products entry by entry. */
public final class Entries {
  private Entries() {}

  /** Returns diag(g)·X, for a column g. */
  public static ComplexMatrix scaleRows(ComplexMatrix g, ComplexMatrix x) {
    ComplexMatrix.Builder scaled = ComplexMatrix.builder(x.rows(), x.columns());
    for (int j = 0; j < x.columns(); j++) {
      for (int i = 0; i < x.rows(); i++) {
        scaled.set(
            i,
            j,
            g.re(i, 0) * x.re(i, j) - g.im(i, 0) * x.im(i, j),
            g.re(i, 0) * x.im(i, j) + g.im(i, 0) * x.re(i, j));
      }
    }
    return scaled.build();
  }

  /** Returns Re Σ conj(x)·y over one column of each. */
  public static double realDot(ComplexMatrix x, ComplexMatrix y, int column) {
    double sum = 0;
    for (int i = 0; i < x.rows(); i++) {
      sum += x.re(i, column) * y.re(i, column) + x.im(i, column) * y.im(i, column);
    }
    return sum;
  }

  /** Returns Re tr(XᴴY). */
  public static double realDot(ComplexMatrix x, ComplexMatrix y) {
    return IntStream.range(0, x.columns()).mapToDouble(j -> realDot(x, y, j)).sum();
  }
}
