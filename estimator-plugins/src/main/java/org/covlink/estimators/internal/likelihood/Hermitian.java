package org.covlink.estimators.internal.likelihood;

import java.util.Arrays;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.sensing.Buffer;

/** In-place kernels on Hermitian matrices. They allocate no arrays, unlike a library's. */
final class Hermitian {
  private Hermitian() {}

  /** Sets A = value·I. */
  static void setIdentity(Buffer a, double value) {
    for (int j = 0; j < a.columns(); j++) {
      Arrays.fill(a.re[j], 0);
      Arrays.fill(a.im[j], 0);
      a.re[j][j] = value;
    }
  }

  /** A += weight·x·xᴴ, on and above the diagonal only. */
  static void addOuterUpper(Buffer a, double weight, double[] xRe, double[] xIm) {
    for (int j = 0; j < a.columns(); j++) {
      addMultiple(weight * xRe[j], -weight * xIm[j], xRe, xIm, a.re[j], a.im[j], j + 1);
    }
  }

  /** A += X·Xᴴ, on and above the diagonal only. */
  static void addSquareUpper(Buffer a, Buffer x) {
    Loops.each(
        a.columns(),
        a.columns() / 2.0 * x.rows() * x.columns(),
        j -> {
          for (int k = 0; k < x.columns(); k++) {
            addMultiple(x.re[k][j], -x.im[k][j], x.re[k], x.im[k], a.re[j], a.im[j], j + 1);
          }
        });
  }

  /** Fills the part below the diagonal from the part above it. */
  static void mirror(Buffer a) {
    for (int j = 0; j < a.columns(); j++) {
      for (int i = 0; i < j; i++) {
        a.re[i][j] = a.re[j][i];
        a.im[i][j] = -a.im[j][i];
      }
      a.im[j][j] = 0;
    }
  }

  /** y += c·x, over the first {@code length} entries. */
  static void addMultiple(
      double cRe, double cIm, double[] xRe, double[] xIm, double[] yRe, double[] yIm, int length) {
    for (int i = 0; i < length; i++) {
      double re = xRe[i];
      double im = xIm[i];
      yRe[i] += cRe * re - cIm * im;
      yIm[i] += cRe * im + cIm * re;
    }
  }

  /** Returns xᴴ·A·x, from the part on and above the diagonal. */
  static double quadraticForm(Buffer a, double[] xRe, double[] xIm) {
    double sum = 0;
    for (int j = 0; j < a.columns(); j++) {
      double[] columnRe = a.re[j];
      double[] columnIm = a.im[j];
      double re = columnRe[j] * xRe[j] / 2;
      double im = columnRe[j] * xIm[j] / 2;
      for (int i = 0; i < j; i++) {
        re += columnRe[i] * xRe[i] + columnIm[i] * xIm[i];
        im += columnRe[i] * xIm[i] - columnIm[i] * xRe[i];
      }
      sum += re * xRe[j] + im * xIm[j];
    }
    return 2 * sum;
  }

  /**
   * Inverts a positive definite matrix in place, through its Cholesky factor. Reads the part on and
   * above the diagonal.
   *
   * @param smallest a bound on the least eigenvalue, which keeps round-off from crossing zero
   * @return the logarithm of the determinant
   */
  static double invert(Buffer a, double smallest, double[] workRe, double[] workIm) {
    int size = a.columns();
    double logDeterminant = 0;
    double product = 1;
    // First T = U⁻¹ for A = UᴴU, column by column: u = Tᴴa, then t = [−T·u; 1]/pivot.
    for (int k = 0; k < size; k++) {
      double[] re = a.re[k];
      double[] im = a.im[k];
      Loops.each(k, Loops.ONE_BY_ONE * k * k / 2, j -> overlap(a, j, re, im, workRe, workIm));
      double pivot = re[k];
      for (int j = 0; j < k; j++) {
        pivot -= workRe[j] * workRe[j] + workIm[j] * workIm[j];
      }
      pivot = Math.max(pivot, smallest);
      double scale = 1 / Math.sqrt(pivot);
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int j = 0; j < k; j++) {
        addMultiple(-scale * workRe[j], -scale * workIm[j], a.re[j], a.im[j], re, im, j + 1);
      }
      re[k] = scale;
      product *= pivot;
      if (k % 16 == 15 || k == size - 1) {
        logDeterminant += Math.log(product);
        product = 1;
      }
    }
    // Then A⁻¹ = T·Tᴴ; column j needs only the columns of T from j on.
    for (int j = 0; j < size; j++) {
      double own = a.re[j][j];
      for (int i = 0; i <= j; i++) {
        a.re[j][i] *= own;
        a.im[j][i] *= own;
      }
      for (int k = j + 1; k < size; k++) {
        addMultiple(a.re[k][j], -a.im[k][j], a.re[k], a.im[k], a.re[j], a.im[j], j + 1);
      }
    }
    mirror(a);
    return logDeterminant;
  }

  /** Writes entry j of y = Tᴴ·x, for a T that is upper triangular. */
  private static void overlap(
      Buffer t, int j, double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
    double[] columnRe = t.re[j];
    double[] columnIm = t.im[j];
    double sumRe = 0;
    double sumIm = 0;
    for (int i = 0; i <= j; i++) {
      sumRe += columnRe[i] * xRe[i] + columnIm[i] * xIm[i];
      sumIm += columnRe[i] * xIm[i] - columnIm[i] * xRe[i];
    }
    yRe[j] = sumRe;
    yIm[j] = sumIm;
  }
}
