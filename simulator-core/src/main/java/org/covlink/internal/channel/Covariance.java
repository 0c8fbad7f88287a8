package org.covlink.internal.channel;

import org.covlink.beams.LinkCovariance;
import org.covlink.math.ComplexMatrix;

/**
 * A covariance R = B·Bᴴ of vec(H), known through products with its factor B. Each column of B is
 * vec(B_r) of an N×M matrix B_r.
 */
public interface Covariance extends LinkCovariance {
  /** Returns the number of columns of B. */
  int width();

  /** Returns B·C. */
  ComplexMatrix combine(ComplexMatrix coefficients);

  /** Returns Bᴴ·X. */
  ComplexMatrix project(ComplexMatrix vectors);

  /** Returns the columns of BᴴB from {@code from} up to {@code to}. */
  ComplexMatrix gram(int from, int to);

  /** Returns ‖R‖²_F = ‖BᴴB‖²_F, a slice at a time since B may have thousands of columns. */
  default double normSquared() {
    int slice = 64;
    double sum = 0;
    for (int from = 0; from < width(); from += slice) {
      sum += gram(from, Math.min(width(), from + slice)).normSquared();
    }
    return sum;
  }

  /** Returns B itself. */
  ComplexMatrix factor();
}
