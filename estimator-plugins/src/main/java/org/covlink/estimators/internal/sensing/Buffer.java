package org.covlink.estimators.internal.sensing;

import java.util.Arrays;
import org.covlink.estimators.internal.lanes.Loops;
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

  /** y = Bᴴ·x, for this B. For a Hermitian one, that is B·x. */
  public void adjointTimes(double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
    adjointTimes(columns(), xRe, xIm, yRe, yIm);
  }

  /** The first {@code count} entries of y = Bᴴ·x. */
  public void adjointTimes(int count, double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
    if (Loops.isLong(cost())) {
      Loops.each((count + 1) / 2, cost(), pair -> twoDots(2 * pair, count, xRe, xIm, yRe, yIm));
      return;
    }
    for (int j = 0; j < count; j += 2) {
      twoDots(j, count, xRe, xIm, yRe, yIm);
    }
  }

  /** Two columns share the loads of x; an odd last one is done twice. */
  private void twoDots(int j, int count, double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
    int next = Math.min(j + 1, count - 1);
    double[] aRe = re[j];
    double[] aIm = im[j];
    double[] bRe = re[next];
    double[] bIm = im[next];
    double firstRe = 0;
    double firstIm = 0;
    double secondRe = 0;
    double secondIm = 0;
    for (int i = 0; i < aRe.length; i++) {
      firstRe += aRe[i] * xRe[i] + aIm[i] * xIm[i];
      firstIm += aRe[i] * xIm[i] - aIm[i] * xRe[i];
      secondRe += bRe[i] * xRe[i] + bIm[i] * xIm[i];
      secondIm += bRe[i] * xIm[i] - bIm[i] * xRe[i];
    }
    yRe[j] = firstRe;
    yIm[j] = firstIm;
    yRe[next] = secondRe;
    yIm[next] = secondIm;
  }

  /** Returns that of {@link #adjointTimes}, as {@link Loops} counts it. */
  public double cost() {
    return Loops.ONE_BY_ONE * rows * columns();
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
