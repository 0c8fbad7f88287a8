package org.covlink.estimators.internal.training.adaptive;

import org.covlink.estimators.internal.sensing.Buffer;

/**
 * An orthonormal basis Q of some beams W = Q·R, by Gram–Schmidt and in place. A beam that repeats
 * earlier ones gets a column of zeros.
 */
final class Basis {
  /** A beam of unit norm that adds less power than this repeats the others. */
  private static final double NOTHING = 1e-10;

  private final Buffer q;

  // Above the diagonal, R. On it, 1/R, or 0 for a beam that repeats.
  private final Buffer r;
  private final Buffer overlaps;

  Basis(int antennas, int beams) {
    q = new Buffer(antennas, beams);
    r = new Buffer(beams, beams);
    overlaps = new Buffer(beams, beams);
  }

  /** Turns to some beams, and returns Q. */
  Buffer of(Buffer beams) {
    for (int j = 0; j < q.columns(); j++) {
      System.arraycopy(beams.re[j], 0, q.re[j], 0, q.rows());
      System.arraycopy(beams.im[j], 0, q.im[j], 0, q.rows());
      removeFirst(j, q, j, r);
      double power = 0;
      for (int m = 0; m < q.rows(); m++) {
        power += q.re[j][m] * q.re[j][m] + q.im[j][m] * q.im[j][m];
      }
      r.re[j][j] = power > NOTHING ? 1 / Math.sqrt(power) : 0;
      scale(q, j);
    }
    return q;
  }

  /** Turns the gradient G of a function of Q's span into that by W: (I − Q·Qᴴ)·G·R⁻ᴴ. */
  Buffer pullBack(Buffer gradient) {
    for (int j = q.columns() - 1; j >= 0; j--) {
      removeFirst(q.columns(), gradient, j, overlaps);
      for (int k = j + 1; k < q.columns(); k++) {
        subtract(r.re[k][j], -r.im[k][j], gradient, k, gradient, j);
      }
      scale(gradient, j);
    }
    return gradient;
  }

  /** Takes Q's first columns out of x's column j, and writes down how much of each it held. */
  private void removeFirst(int count, Buffer x, int j, Buffer amounts) {
    for (int k = 0; k < count; k++) {
      double re = 0;
      double im = 0;
      for (int m = 0; m < q.rows(); m++) {
        re += q.re[k][m] * x.re[j][m] + q.im[k][m] * x.im[j][m];
        im += q.re[k][m] * x.im[j][m] - q.im[k][m] * x.re[j][m];
      }
      amounts.re[j][k] = re;
      amounts.im[j][k] = im;
      subtract(re, im, q, k, x, j);
    }
  }

  /** Column j of y −= c·(column k of x). */
  private static void subtract(double cRe, double cIm, Buffer x, int k, Buffer y, int j) {
    for (int m = 0; m < x.rows(); m++) {
      y.re[j][m] -= cRe * x.re[k][m] - cIm * x.im[k][m];
      y.im[j][m] -= cRe * x.im[k][m] + cIm * x.re[k][m];
    }
  }

  private void scale(Buffer x, int j) {
    for (int m = 0; m < x.rows(); m++) {
      x.re[j][m] *= r.re[j][j];
      x.im[j][m] *= r.re[j][j];
    }
  }
}
