package org.covlink.estimators.internal.lanes;

import org.covlink.math.ComplexMatrix;

/** Multiplies a {@link Stack} by vectors that all its lanes share. Not thread-safe. */
public final class Projector {
  private final int lanes;
  // For each row, the real and the imaginary part of each entry in turn.
  private final double[][][] parts;
  private final double[] toReal;
  private final double[] toImaginary;

  /** Prepares for a stack A. */
  public Projector(Stack a) {
    lanes = a.lanes();
    parts = new double[a.rows()][2 * a.columns()][];
    for (int i = 0; i < a.rows(); i++) {
      for (int k = 0; k < a.columns(); k++) {
        parts[i][2 * k] = a.at(i, k).re;
        parts[i][2 * k + 1] = a.at(i, k).im;
      }
    }
    toReal = new double[2 * a.columns()];
    toImaginary = new double[toReal.length];
  }

  /** Writes A·x, or A·conj(x), into a column. */
  public void write(double[] re, double[] im, boolean conjugate, Stack out, int column) {
    for (int k = 0; k < re.length; k++) {
      weigh(k, re[k], conjugate ? -im[k] : im[k]);
    }
    write(out, column);
  }

  /** Returns A·X. */
  public Stack times(ComplexMatrix x) {
    Stack out = new Stack(parts.length, x.columns(), lanes);
    for (int j = 0; j < x.columns(); j++) {
      for (int k = 0; k < x.rows(); k++) {
        weigh(k, x.re(k, j), x.im(k, j));
      }
      write(out, j);
    }
    return out;
  }

  private void weigh(int k, double re, double im) {
    toReal[2 * k] = re;
    toReal[2 * k + 1] = -im;
    toImaginary[2 * k] = im;
    toImaginary[2 * k + 1] = re;
  }

  private void write(Stack out, int column) {
    for (int i = 0; i < parts.length; i++) {
      Rows.combine(toReal, parts[i], toReal.length, out.at(i, column).re);
      Rows.combine(toImaginary, parts[i], toReal.length, out.at(i, column).im);
    }
  }
}
