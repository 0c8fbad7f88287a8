package org.covlink.estimators.internal.likelihood;

import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;

/** Products entry by entry. */
public final class Entries {
  private Entries() {}

  /** Returns diag(g)·X, for a column g. */
  public static ComplexMatrix scaleRows(ComplexMatrix g, ComplexMatrix x) {
    return g.transpose().khatriRao(x.transpose()).transpose();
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
