package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What one end's chains make of some directions: a vector b for each.
 *
 * <p>Its products are kept as the real numbers φ_ij = Re(b̄_i·b_j) + Im(b̄_i·b_j), in rows that run
 * over the directions. Any Hermitian form in b is linear in them, which {@link Forms} uses.
 */
final class Patterns {
  private final Buffer values;
  private double[][] products = new double[0][];
  private final double[] gains;
  private boolean multiplied;
  private double[][] byDirection = new double[0][];
  private @Nullable ComplexMatrix matrix;

  /** Makes room for so many directions and chains. */
  Patterns(int directions, int chains) {
    values = new Buffer(directions, chains);
    gains = new double[directions];
  }

  /** Becomes b = Fᵀ·conj(a). */
  Patterns send(Spots spots, double ratio, Buffer precoder) {
    spots.project(ratio, precoder, values);
    return changed();
  }

  /** Becomes b = Wᴴ·a. */
  Patterns hear(Spots spots, double ratio, Buffer combiner) {
    spots.project(ratio, combiner, values).conjugate();
    return changed();
  }

  static Patterns sent(Spots spots, double ratio, Buffer precoder) {
    return new Patterns(spots.size(), precoder.columns()).send(spots, ratio, precoder);
  }

  static Patterns heard(Spots spots, double ratio, Buffer combiner) {
    return new Patterns(spots.size(), combiner.columns()).hear(spots, ratio, combiner);
  }

  /** Returns a copy of one direction's. */
  Patterns only(int direction) {
    Patterns one = new Patterns(1, chains());
    for (int i = 0; i < chains(); i++) {
      one.values.re[i][0] = values.re[i][direction];
      one.values.im[i][0] = values.im[i][direction];
    }
    return one;
  }

  private Patterns changed() {
    multiplied = false;
    byDirection = new double[0][];
    matrix = null;
    return this;
  }

  private void multiply() {
    if (multiplied) {
      return;
    }
    multiplied = true;
    int chains = chains();
    products = products.length == 0 ? Forms.zeros(chains * chains, size()) : products;
    Arrays.fill(gains, 0);
    for (int i = 0; i < chains; i++) {
      for (int j = 0; j < chains; j++) {
        multiply(values.re[i], values.im[i], values.re[j], values.im[j], products[i * chains + j]);
      }
      Forms.addMultiple(1, products[i * chains + i], gains);
    }
  }

  private static void multiply(
      double[] aRe, double[] aIm, double[] bRe, double[] bIm, double[] out) {
    for (int g = 0; g < out.length; g++) {
      out[g] = aRe[g] * (bRe[g] + bIm[g]) + aIm[g] * (bIm[g] - bRe[g]);
    }
  }

  /** Returns b, with a row for each direction and a column for each chain. */
  ComplexMatrix values() {
    if (matrix == null) {
      matrix = values.toMatrix();
    }
    return matrix;
  }

  /** Writes d = b ⊗ u of one direction at each end, as real parts and then imaginary ones. */
  double[] atom(int b, Patterns ue, int u, double[] atom) {
    int size = atom.length / 2;
    for (int i = 0, at = 0; i < chains(); i++) {
      double re = values.re[i][b];
      double im = values.im[i][b];
      for (int k = 0; k < ue.chains(); k++, at++) {
        atom[at] = re * ue.values.re[k][u] - im * ue.values.im[k][u];
        atom[size + at] = re * ue.values.im[k][u] + im * ue.values.re[k][u];
      }
    }
    return atom;
  }

  int chains() {
    return values.columns();
  }

  int size() {
    return values.rows();
  }

  /** Returns φ, indexed [i·chains + j][direction]. */
  double[][] products() {
    multiply();
    return products;
  }

  /** Writes φ of one direction, and returns it. */
  double[] products(int direction, double[] out) {
    int chains = chains();
    for (int j = 0; j < chains; j++) {
      double sum = values.re[j][direction] + values.im[j][direction];
      double difference = values.im[j][direction] - values.re[j][direction];
      for (int i = 0; i < chains; i++) {
        out[i * chains + j] = values.re[i][direction] * sum + values.im[i][direction] * difference;
      }
    }
    return out;
  }

  /** Returns φ, indexed [direction][i·chains + j]. */
  double[][] productsByDirection() {
    if (byDirection.length == 0) {
      byDirection = Forms.transpose(products());
    }
    return byDirection;
  }

  /** Returns ‖b‖² of each direction. */
  double[] gains() {
    multiply();
    return gains;
  }

  /** Adds 2·∂J/∂b̄, a row for each direction, given ∂J/∂φ. */
  void addGradient(double[][] byProducts, Buffer sum) {
    int chains = chains();
    for (int i = 0; i < chains; i++) {
      for (int j = 0; j < chains; j++) {
        double[] ij = byProducts[i * chains + j];
        double[] ji = byProducts[j * chains + i];
        addCrossed(ij, ji, values.re[j], 1, values.im[j], sum.re[i]);
        addCrossed(ij, ji, values.im[j], -1, values.re[j], sum.im[i]);
      }
    }
  }

  /** sum += (p + q)·x + sign·(p − q)·y. */
  private static void addCrossed(
      double[] p, double[] q, double[] x, double sign, double[] y, double[] sum) {
    for (int g = 0; g < sum.length; g++) {
      sum[g] += (p[g] + q[g]) * x[g] + sign * (p[g] - q[g]) * y[g];
    }
  }
}
