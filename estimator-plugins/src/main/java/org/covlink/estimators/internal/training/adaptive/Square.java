package org.covlink.estimators.internal.training.adaptive;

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

  static Square identity(int size) {
    return new Square(size).plusIdentity();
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

  /** Turns C⁻¹ into (C + weight·x·xᴴ)⁻¹, and returns the factor by which det C grows. */
  double addOuterToInverse(double weight, double[] x) {
    double[] image = times(x);
    double growth = 1 + weight * dot(x, image);
    addOuter(-weight / growth, image);
    return growth;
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

  /** Returns Re xᴴy. */
  static double dot(double[] x, double[] y) {
    // Two sums do not wait for each other.
    double even = x.length % 2 == 0 ? 0 : x[x.length - 1] * y[x.length - 1];
    double odd = 0;
    for (int i = 1; i < x.length; i += 2) {
      even += x[i - 1] * y[i - 1];
      odd += x[i] * y[i];
    }
    return even + odd;
  }
}
