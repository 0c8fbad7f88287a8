package org.covlink.estimators.internal.training.adaptive;

import org.covlink.math.ComplexMatrix;

/**
 * What one end's chains make of some directions: a vector b for each.
 *
 * <p>Its products are kept as the real numbers φ_ij = Re(b̄_i·b_j) + Im(b̄_i·b_j), in rows that run
 * over the directions. Any Hermitian form in b is linear in them, which {@link Forms} uses.
 */
final class Patterns {
  private final ComplexMatrix values;
  private final double[][] products;
  private double[][] byDirection = new double[0][];

  /** Takes a row for each direction, and a column for each chain. */
  private Patterns(ComplexMatrix values) {
    this.values = values;
    int chains = values.columns();
    products = new double[chains * chains][];
    for (int i = 0; i < chains; i++) {
      for (int j = 0; j < chains; j++) {
        double[] row = new double[values.rows()];
        for (int g = 0; g < row.length; g++) {
          row[g] =
              values.re(g, i) * (values.re(g, j) + values.im(g, j))
                  + values.im(g, i) * (values.im(g, j) - values.re(g, j));
        }
        products[i * chains + j] = row;
      }
    }
  }

  /** Returns b = Fᵀ·conj(a). */
  static Patterns sent(Spots spots, double ratio, ComplexMatrix precoder) {
    return new Patterns(spots.project(ratio, precoder));
  }

  /** Returns b = Wᴴ·a. */
  static Patterns heard(Spots spots, double ratio, ComplexMatrix combiner) {
    return new Patterns(spots.project(ratio, combiner).conjugate());
  }

  ComplexMatrix values() {
    return values;
  }

  int chains() {
    return values.columns();
  }

  int size() {
    return values.rows();
  }

  /** Returns φ, indexed [i·chains + j][direction]. */
  double[][] products() {
    return products;
  }

  /** Returns φ, indexed [direction][i·chains + j]. */
  double[][] productsByDirection() {
    if (byDirection.length == 0) {
      byDirection = Forms.transpose(products);
    }
    return byDirection;
  }

  /** Returns ‖b‖² of each direction. */
  double[] gains() {
    double[] gains = new double[size()];
    for (int i = 0; i < chains(); i++) {
      Forms.addMultiple(1, products[i * chains() + i], gains);
    }
    return gains;
  }

  /** Returns 2·∂J/∂b̄, a row for each direction, given ∂J/∂φ. */
  ComplexMatrix gradient(double[][] byProducts) {
    ComplexMatrix.Builder gradient = ComplexMatrix.builder(size(), chains());
    for (int i = 0; i < chains(); i++) {
      for (int j = 0; j < chains(); j++) {
        double[] ij = byProducts[i * chains() + j];
        double[] ji = byProducts[j * chains() + i];
        for (int g = 0; g < ij.length; g++) {
          double re = ij[g] + ji[g];
          double im = ji[g] - ij[g];
          gradient.add(
              g,
              i,
              re * values.re(g, j) - im * values.im(g, j),
              re * values.im(g, j) + im * values.re(g, j));
        }
      }
    }
    return gradient.build();
  }
}
