package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import org.covlink.math.ComplexMatrix;

/**
 * What the snapshots so far foretell of a steady path's gain α in each cell, times the chance λ
 * that it is there. The maps are indexed [the user's cell][the base station's].
 */
final class Moments {
  private final ComplexMatrix first;
  private final double[][] second;

  Moments(ComplexMatrix first, double[][] second) {
    this.first = first;
    this.second = second;
  }

  /** Returns λ·E[α]. */
  ComplexMatrix first() {
    return first;
  }

  /** Returns λ·E|α|². */
  double[][] second() {
    return second;
  }

  static Moments mean(List<Moments> sweeps) {
    return new Moments(
            sweeps.stream().map(Moments::first).reduce(ComplexMatrix::plus).orElseThrow(),
            Forms.sum(sweeps.stream().map(Moments::second).toList(), 1))
        .scale(1.0 / sweeps.size());
  }

  Moments scale(double factor) {
    return new Moments(first.scale(factor), Forms.sum(List.<double[][]>of(second), factor));
  }

  /** Returns a complex map times a real one, cell by cell. */
  static ComplexMatrix weighted(ComplexMatrix map, double[][] weights) {
    double[][] re = Forms.zeros(map.rows(), map.columns());
    double[][] im = Forms.zeros(map.rows(), map.columns());
    for (int u = 0; u < re.length; u++) {
      for (int b = 0; b < re[u].length; b++) {
        re[u][b] = weights[u][b] * map.re(u, b);
        im[u][b] = weights[u][b] * map.im(u, b);
      }
    }
    return ComplexMatrix.ofRows(re, im);
  }
}
