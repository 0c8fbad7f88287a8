package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.List;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.lanes.Rows;

/**
 * Hermitian forms in d = b ⊗ u over all pairs of directions, without forming any d. With the
 * {@linkplain Patterns#products products} φ of b and ψ of u, dᴴAd = ψᵀ·K·φ for a real K.
 */
final class Forms {
  private Forms() {}

  /** Returns K, indexed [the user's product][the base station's]. */
  static double[][] coefficients(Square a, int bsChains, int ueChains) {
    double[][] coefficients = new double[ueChains * ueChains][];
    for (int k = 0; k < ueChains; k++) {
      for (int l = 0; l < ueChains; l++) {
        double[] row = new double[bsChains * bsChains];
        for (int i = 0; i < bsChains; i++) {
          for (int j = 0; j < bsChains; j++) {
            row[i * bsChains + j] =
                a.re(i * ueChains + l, j * ueChains + k) - a.im(i * ueChains + k, j * ueChains + l);
          }
        }
        coefficients[k * ueChains + l] = row;
      }
    }
    return coefficients;
  }

  /** Writes ψᵀ·K for a direction at the user, or else K·φ for one at the base station. */
  static void contract(double[][] coefficients, boolean atUe, double[] products, double[] out) {
    if (!atUe) {
      Arrays.setAll(out, k -> Rows.dot(coefficients[k], products));
      return;
    }
    for (int ij = 0; ij < out.length; ij++) {
      double sum = 0;
      for (int k = 0; k < products.length; k++) {
        sum += products[k] * coefficients[k][ij];
      }
      out[ij] = sum;
    }
  }

  /** Returns Σ w·ddᴴ, given Σ w·ψφᵀ. */
  static Square covariance(double[][] moments, int bsChains, int ueChains) {
    Square sum = new Square(bsChains * ueChains);
    for (int k = 0; k < ueChains; k++) {
      for (int l = 0; l < ueChains; l++) {
        double[] kl = moments[k * ueChains + l];
        double[] lk = moments[l * ueChains + k];
        for (int i = 0; i < bsChains; i++) {
          for (int j = 0; j < bsChains; j++) {
            int ij = i * bsChains + j;
            int ji = j * bsChains + i;
            sum.set(
                j * ueChains + l, i * ueChains + k, (lk[ij] + kl[ji]) / 2, (kl[ij] - lk[ji]) / 2);
          }
        }
      }
    }
    return sum;
  }

  /** Returns the real product A·B. */
  static double[][] times(double[][] a, double[][] b) {
    return times(a, b, zeros(a.length, b[0].length));
  }

  /** The same, written into a matrix of that size. */
  static double[][] times(double[][] a, double[][] b, double[][] product) {
    Loops.each(
        a.length, a.length / 4.0 * b.length * b[0].length, i -> Rows.combine(a[i], b, product[i]));
    return product;
  }

  static void addMultiple(double weight, double[] row, double[] sum) {
    for (int g = 0; g < sum.length; g++) {
      sum[g] += weight * row[g];
    }
  }

  /** Scales a row in place, and returns it. */
  static double[] scale(double factor, double[] row) {
    for (int g = 0; g < row.length; g++) {
      row[g] *= factor;
    }
    return row;
  }

  static double[] rowSums(double[][] map) {
    return Arrays.stream(map).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
  }

  static double[][] transpose(double[][] a) {
    double[][] flipped = zeros(a[0].length, a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < flipped.length; j++) {
        flipped[j][i] = a[i][j];
      }
    }
    return flipped;
  }

  static double[][] zeros(int rows, int columns) {
    double[][] zeros = new double[rows][];
    for (int i = 0; i < rows; i++) {
      zeros[i] = new double[columns];
    }
    return zeros;
  }

  /** Returns factor·Σ maps. */
  static double[][] sum(List<double[][]> maps, double factor) {
    double[][] sum = zeros(maps.get(0).length, maps.get(0)[0].length);
    for (double[][] map : maps) {
      for (int row = 0; row < sum.length; row++) {
        addMultiple(factor, map[row], sum[row]);
      }
    }
    return sum;
  }
}
