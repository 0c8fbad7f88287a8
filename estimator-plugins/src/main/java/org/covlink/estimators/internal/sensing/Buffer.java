package org.covlink.estimators.internal.sensing;

import java.util.Arrays;
import org.covlink.math.ComplexMatrix;

/** A mutable complex matrix, one array a column, for kernels that must not allocate. */
public final class Buffer {
  /** The real parts, indexed [column][row]. */
  public final double[][] re;

  /** The imaginary parts, indexed [column][row]. */
  public final double[][] im;

  private final int rows;

  /** Creates a matrix of zeros. */
  public Buffer(int rows, int columns) {
    this.rows = rows;
    re = new double[columns][];
    im = new double[columns][];
    for (int j = 0; j < columns; j++) {
      re[j] = new double[rows];
      im[j] = new double[rows];
    }
  }

  /** Copies a matrix. */
  public static Buffer of(ComplexMatrix matrix) {
    return new Buffer(matrix.rows(), matrix.columns()).set(matrix);
  }

  /** Takes the entries of a matrix of this size. */
  public Buffer set(ComplexMatrix matrix) {
    for (int j = 0; j < re.length; j++) {
      for (int i = 0; i < rows; i++) {
        re[j][i] = matrix.re(i, j);
        im[j][i] = matrix.im(i, j);
      }
    }
    return this;
  }

  /** Sets all to 0. */
  public Buffer clear() {
    for (int j = 0; j < re.length; j++) {
      Arrays.fill(re[j], 0);
      Arrays.fill(im[j], 0);
    }
    return this;
  }

  /** Adds a matrix of this size. */
  public void add(ComplexMatrix matrix) {
    for (int j = 0; j < re.length; j++) {
      for (int i = 0; i < rows; i++) {
        re[j][i] += matrix.re(i, j);
        im[j][i] += matrix.im(i, j);
      }
    }
  }

  /** Turns it into its complex conjugate. */
  public Buffer conjugate() {
    for (double[] column : im) {
      for (int i = 0; i < column.length; i++) {
        column[i] = -column[i];
      }
    }
    return this;
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return re.length;
  }

  /** Returns an immutable copy. */
  public ComplexMatrix toMatrix() {
    ComplexMatrix.Builder matrix = ComplexMatrix.builder(rows, columns());
    for (int j = 0; j < columns(); j++) {
      for (int i = 0; i < rows; i++) {
        matrix.set(i, j, re[j][i], im[j][i]);
      }
    }
    return matrix.build();
  }
}
