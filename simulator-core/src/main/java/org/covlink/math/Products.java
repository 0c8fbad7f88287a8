package org.covlink.math;

import org.covlink.internal.work.Crew;

/** The loops behind {@link ComplexMatrix}'s products. Shapes are checked by the caller. */
final class Products {
  private Products() {}

  /** Shorter columns are not worth the start-up of a vectorised loop. */
  private static final int LONG_COLUMN = 48;

  /** From so many products of entries on, about a millisecond's, idle threads help. */
  private static final int SHARED_PRODUCTS = 1 << 20;

  static ComplexMatrix times(ComplexMatrix a, ComplexMatrix b) {
    ComplexMatrix result = ComplexMatrix.zeros(a.rows(), b.columns());
    if (isLarge(a, b)) {
      Crew.loop(b.columns(), j -> columnOfProduct(a, b, j, result));
    } else {
      for (int j = 0; j < b.columns(); j++) {
        columnOfProduct(a, b, j, result);
      }
    }
    return result;
  }

  private static boolean isLarge(ComplexMatrix a, ComplexMatrix b) {
    return (long) a.rows() * a.columns() * b.columns() >= SHARED_PRODUCTS;
  }

  private static void columnOfProduct(
      ComplexMatrix a, ComplexMatrix b, int j, ComplexMatrix result) {
    int k = 0;
    for (; k + 1 < a.columns() && a.rows() < LONG_COLUMN; k += 2) {
      addTwoColumns(
          a, k, b.re[j][k], b.im[j][k], b.re[j][k + 1], b.im[j][k + 1], result, j, a.rows());
    }
    for (; k < a.columns(); k++) {
      addMultiple(b.re[j][k], b.im[j][k], a.re[k], a.im[k], result.re[j], result.im[j]);
    }
  }

  /** A·Aᴴ, from its upper half. */
  static ComplexMatrix outer(ComplexMatrix a) {
    if (a.rows() >= LONG_COLUMN) {
      return times(a, a.adjoint());
    }
    if (a.columns() > 2 * a.rows()) {
      ComplexMatrix tall = a.adjoint();
      return adjointTimes(tall, tall);
    }
    ComplexMatrix result = ComplexMatrix.zeros(a.rows(), a.rows());
    for (int k = 0; k < a.columns(); k += 2) {
      // An odd last column is paired with the one before it, at weight 0.
      int first = Math.max(0, Math.min(k, a.columns() - 2));
      int second = Math.min(first + 1, a.columns() - 1);
      double firstWeight = first == k && second > first ? 1 : 0;
      for (int j = 0; j < a.rows(); j++) {
        addTwoColumns(
            a,
            first,
            firstWeight * a.re[first][j],
            -firstWeight * a.im[first][j],
            a.re[second][j],
            -a.im[second][j],
            result,
            j,
            j + 1);
      }
    }
    return mirrored(result);
  }

  /** The first rows of the result's column j += p·(column k) + q·(the column after it, if any). */
  private static void addTwoColumns(
      ComplexMatrix a,
      int k,
      double pRe,
      double pIm,
      double qRe,
      double qIm,
      ComplexMatrix result,
      int j,
      int rows) {
    double[] xRe = a.re[k];
    double[] xIm = a.im[k];
    double[] zRe = a.re[Math.min(k + 1, a.columns() - 1)];
    double[] zIm = a.im[Math.min(k + 1, a.columns() - 1)];
    double[] yRe = result.re[j];
    double[] yIm = result.im[j];
    for (int i = 0; i < rows; i++) {
      double re = (pRe * xRe[i] - pIm * xIm[i]) + (qRe * zRe[i] - qIm * zIm[i]);
      double im = (pRe * xIm[i] + pIm * xRe[i]) + (qRe * zIm[i] + qIm * zRe[i]);
      yRe[i] += re;
      yIm[i] += im;
    }
  }

  private static ComplexMatrix mirrored(ComplexMatrix upper) {
    for (int j = 0; j < upper.columns(); j++) {
      for (int i = 0; i < j; i++) {
        upper.re[i][j] = upper.re[j][i];
        upper.im[i][j] = -upper.im[j][i];
      }
    }
    return upper;
  }

  /** y += c·x, as two loops because the JIT vectorises only small bodies. */
  private static void addMultiple(
      double cRe, double cIm, double[] xRe, double[] xIm, double[] yRe, double[] yIm) {
    for (int i = 0; i < yRe.length; i++) {
      yRe[i] += cRe * xRe[i] - cIm * xIm[i];
    }
    for (int i = 0; i < yIm.length; i++) {
      yIm[i] += cRe * xIm[i] + cIm * xRe[i];
    }
  }

  /** Two dot products at a time share their loads. AᴴA needs only its upper half. */
  static ComplexMatrix adjointTimes(ComplexMatrix a, ComplexMatrix b) {
    boolean hermitian = a.isSameAs(b);
    ComplexMatrix result = ComplexMatrix.zeros(a.columns(), b.columns());
    if (isLarge(a, b)) {
      Crew.loop(b.columns(), j -> dots(a, hermitian ? j + 1 : a.columns(), b, j, result));
    } else {
      for (int j = 0; j < b.columns(); j++) {
        dots(a, hermitian ? j + 1 : a.columns(), b, j, result);
      }
    }
    return hermitian ? mirrored(result) : result;
  }

  private static void dots(
      ComplexMatrix a, int count, ComplexMatrix b, int j, ComplexMatrix result) {
    for (int k = 0; k < count; k += 2) {
      twoDots(a, k, Math.min(k + 1, count - 1), b.re[j], b.im[j], result.re[j], result.im[j]);
    }
  }

  private static void twoDots(
      ComplexMatrix a,
      int first,
      int second,
      double[] bRe,
      double[] bIm,
      double[] outRe,
      double[] outIm) {
    double[] xRe = a.re[first];
    double[] xIm = a.im[first];
    double[] zRe = a.re[second];
    double[] zIm = a.im[second];
    double firstRe = 0;
    double firstIm = 0;
    double secondRe = 0;
    double secondIm = 0;
    for (int i = 0; i < bRe.length; i++) {
      firstRe += xRe[i] * bRe[i] + xIm[i] * bIm[i];
      firstIm += xRe[i] * bIm[i] - xIm[i] * bRe[i];
      secondRe += zRe[i] * bRe[i] + zIm[i] * bIm[i];
      secondIm += zRe[i] * bIm[i] - zIm[i] * bRe[i];
    }
    outRe[first] = firstRe;
    outIm[first] = firstIm;
    outRe[second] = secondRe;
    outIm[second] = secondIm;
  }

  static ComplexMatrix khatriRao(ComplexMatrix a, ComplexMatrix b) {
    ComplexMatrix result = ComplexMatrix.zeros(a.rows() * b.rows(), a.columns());
    for (int j = 0; j < a.columns(); j++) {
      int at = 0;
      for (int i = 0; i < a.rows(); i++) {
        double re = a.re[j][i];
        double im = a.im[j][i];
        for (int k = 0; k < b.rows(); k++, at++) {
          result.re[j][at] = re * b.re[j][k] - im * b.im[j][k];
          result.im[j][at] = re * b.im[j][k] + im * b.re[j][k];
        }
      }
    }
    return result;
  }
}
