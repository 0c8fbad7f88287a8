package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.math.ComplexMatrix;

/**
 * Factors the overlaps |aᴴb|² of many responses. They have a low rank: 2M − 1 on a line of M
 * antennas, whatever the number of rays.
 */
final class Overlaps {
  private static final double ROUND_OFF = 1e-14;

  private Overlaps() {}

  /** Returns Σ |a_kᴴa_l|²·|b_kᴴb_l|² over all pairs of columns, in a time linear in them. */
  static double sumOfProducts(ComplexMatrix a, ComplexMatrix b) {
    List<double[]> second = factor(b);
    double sum = 0;
    for (double[] x : factor(a)) {
      for (double[] y : second) {
        double dot = 0;
        for (int l = 0; l < x.length; l++) {
          dot += x[l] * y[l];
        }
        sum += dot * dot;
      }
    }
    return sum;
  }

  /** Returns rows f with |a_kᴴa_l|² = Σ f[k]·f[l], by Cholesky's method with pivoting. */
  private static List<double[]> factor(ComplexMatrix responses) {
    double[] left = new double[responses.columns()];
    Arrays.setAll(left, l -> Math.pow(responses.columnNormSquared(l), 2));
    double floor = ROUND_OFF * left[largest(left)];
    List<double[]> rows = new ArrayList<>();
    for (int pivot = largest(left); left[pivot] > floor; pivot = largest(left)) {
      ComplexMatrix products = responses.adjointTimes(responses.column(pivot));
      double[] row = new double[left.length];
      Arrays.setAll(
          row, l -> products.re(l, 0) * products.re(l, 0) + products.im(l, 0) * products.im(l, 0));
      for (double[] earlier : rows) {
        double weight = earlier[pivot];
        for (int l = 0; l < row.length; l++) {
          row[l] -= weight * earlier[l];
        }
      }
      double scale = 1 / Math.sqrt(left[pivot]);
      for (int l = 0; l < row.length; l++) {
        row[l] *= scale;
        left[l] -= row[l] * row[l];
      }
      left[pivot] = 0;
      rows.add(row);
    }
    return rows;
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int l = 1; l < values.length; l++) {
      best = values[l] > values[best] ? l : best;
    }
    return best;
  }
}
