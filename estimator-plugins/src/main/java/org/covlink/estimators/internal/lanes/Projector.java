package org.covlink.estimators.internal.lanes;

import org.covlink.math.ComplexMatrix;

/** Multiplies a {@link Stack} by vectors that all its lanes share. Not thread-safe. */
public final class Projector {
  private final int rows;
  private final int lanes;

  // For each column, its entries end to end: the real parts of all rows, then the imaginary ones.
  // Rows as short as one entry's lanes would spend most of their time in starting up.
  private final double[][] columns;
  private final double[] byReal;
  private final double[] byImaginary;

  /** Prepares for a stack A. */
  public Projector(Stack a) {
    rows = a.rows();
    lanes = a.lanes();
    columns = new double[a.columns()][];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = new double[2 * rows * lanes];
      for (int i = 0; i < rows; i++) {
        System.arraycopy(a.at(i, k).re, 0, columns[k], i * lanes, lanes);
        System.arraycopy(a.at(i, k).im, 0, columns[k], (rows + i) * lanes, lanes);
      }
    }
    byReal = new double[2 * rows * lanes];
    byImaginary = new double[byReal.length];
  }

  private Projector(Projector other) {
    rows = other.rows;
    lanes = other.lanes;
    columns = other.columns;
    byReal = new double[other.byReal.length];
    byImaginary = new double[byReal.length];
  }

  /** Returns one for another thread, which shares the stack's copy. */
  public Projector twin() {
    return new Projector(this);
  }

  /** Writes A·x, or A·conj(x), into a column. */
  public void write(double[] re, double[] im, boolean conjugate, Stack out, int column) {
    Rows.combine(re, columns, columns.length, byReal);
    Rows.combine(im, columns, columns.length, byImaginary);
    double sign = conjugate ? -1 : 1;
    for (int i = 0; i < rows; i++) {
      Entry entry = out.at(i, column);
      join(i * lanes, -sign, (rows + i) * lanes, entry.re);
      join((rows + i) * lanes, sign, i * lanes, entry.im);
    }
  }

  private void join(int from, double sign, int crossed, double[] out) {
    for (int t = 0; t < out.length; t++) {
      out[t] = byReal[from + t] + sign * byImaginary[crossed + t];
    }
  }

  /** Returns A·X. */
  public Stack times(ComplexMatrix x) {
    Stack out = new Stack(rows, x.columns(), lanes);
    double[] re = new double[x.rows()];
    double[] im = new double[x.rows()];
    for (int j = 0; j < x.columns(); j++) {
      for (int k = 0; k < re.length; k++) {
        re[k] = x.re(k, j);
        im[k] = x.im(k, j);
      }
      write(re, im, false, out, j);
    }
    return out;
  }
}
