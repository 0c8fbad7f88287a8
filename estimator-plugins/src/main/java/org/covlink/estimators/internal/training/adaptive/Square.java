package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.List;

/**
 * A small Hermitian matrix that changes in place. A vector is its real parts, then its imaginary.
 */
final class Square {
  private final int size;
  private final double[] re;
  private final double[] im;

  /** Creates a matrix of zeros. */
  Square(int size) {
    this.size = size;
    re = new double[size * size];
    im = new double[size * size];
  }

  int size() {
    return size;
  }

  Square clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    return this;
  }

  double re(int row, int column) {
    return re[row * size + column];
  }

  double im(int row, int column) {
    return im[row * size + column];
  }

  void set(int row, int column, double real, double imaginary) {
    re[row * size + column] = real;
    im[row * size + column] = imaginary;
  }

  Square plusIdentity() {
    for (int i = 0; i < size; i++) {
      re[i * size + i] += 1;
    }
    return this;
  }

  /** Returns A·x. */
  double[] times(double[] x) {
    double[] y = new double[2 * size];
    for (int i = 0; i < size; i++) {
      double real = 0;
      double imaginary = 0;
      for (int j = 0; j < size; j++) {
        real += re[i * size + j] * x[j] - im[i * size + j] * x[size + j];
        imaginary += re[i * size + j] * x[size + j] + im[i * size + j] * x[j];
      }
      y[i] = real;
      y[size + i] = imaginary;
    }
    return y;
  }

  /** A += weight·x·xᴴ. */
  void addOuter(double weight, double[] x) {
    for (int i = 0; i < size; i++) {
      double real = weight * x[i];
      double imaginary = weight * x[size + i];
      for (int j = 0; j < size; j++) {
        re[i * size + j] += real * x[j] + imaginary * x[size + j];
        im[i * size + j] += imaginary * x[j] - real * x[size + j];
      }
    }
  }

  /** A += weight·Σ x·xᴴ. */
  Square addOuters(double weight, List<double[]> vectors) {
    for (double[] x : vectors) {
      for (int i = 0; i < size; i++) {
        double real = weight * x[i];
        double imaginary = weight * x[size + i];
        for (int j = i; j < size; j++) {
          re[i * size + j] += real * x[j] + imaginary * x[size + j];
          im[i * size + j] += imaginary * x[j] - real * x[size + j];
        }
      }
    }
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        set(i, j, re(j, i), -im(j, i));
      }
    }
    return this;
  }

  /** Returns (I − Σ v·vᴴ)·x. */
  static double[] lessOuter(List<double[]> vectors, double[] x) {
    int size = x.length / 2;
    double[] y = x.clone();
    for (double[] v : vectors) {
      Overlap c = Overlap.of(v, x);
      for (int i = 0; i < size; i++) {
        y[i] -= c.re * v[i] - c.im * v[size + i];
        y[size + i] -= c.re * v[size + i] + c.im * v[i];
      }
    }
    return y;
  }

  /** vᴴx. */
  private record Overlap(double re, double im) {
    static Overlap of(double[] v, double[] x) {
      int size = x.length / 2;
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < size; i++) {
        real += v[i] * x[i] + v[size + i] * x[size + i];
        imaginary += v[i] * x[size + i] - v[size + i] * x[i];
      }
      return new Overlap(real, imaginary);
    }
  }

  /** Inverts a positive definite matrix by sweeping each pivot, and returns log det of it. */
  double invert() {
    double logDeterminant = 0;
    double[] column = new double[2 * size];
    for (int k = 0; k < size; k++) {
      double pivot = re(k, k);
      for (int i = 0; i < size; i++) {
        column[i] = re(i, k);
        column[size + i] = im(i, k);
      }
      addOuter(-1 / pivot, column);
      for (int i = 0; i < size; i++) {
        set(i, k, column[i] / pivot, column[size + i] / pivot);
        set(k, i, column[i] / pivot, -column[size + i] / pivot);
      }
      set(k, k, -1 / pivot, 0);
      logDeterminant += Math.log(pivot);
    }
    for (int i = 0; i < re.length; i++) {
      re[i] = -re[i];
      im[i] = -im[i];
    }
    return logDeterminant;
  }
}
