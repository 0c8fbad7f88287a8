package org.covlink.estimators.internal.training.nr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Shares out slots among one end's narrow beams. The next goes to the direction with the largest
 * p/(1 + c)³, where p is its power and c the sum of the beams' patterns so far, each with a peak of
 * 1. So a direction's share of the slots tends to ∛p, and neighbours take turns.
 */
final class Rota {
  private final IntFunction<double[]> patterns;
  private final double[] coverage;

  /** Starts with no beam tried, given each beam's pattern. */
  Rota(int beams, IntFunction<double[]> patterns) {
    this.patterns = patterns;
    coverage = new double[beams];
  }

  /** Returns beams for one slot. Each discounts what it covers, so that no two share a path. */
  List<Integer> next(double[] powers, int count) {
    double[] worth = new double[powers.length];
    Arrays.setAll(worth, i -> powers[i] / Math.pow(1 + coverage[i], 3));
    List<Integer> beams = new ArrayList<>();
    while (beams.size() < count) {
      int best = 0;
      for (int i = 1; i < worth.length; i++) {
        best = worth[i] > worth[best] ? i : best;
      }
      beams.add(best);
      double[] gains = patterns.apply(best);
      double peak = Arrays.stream(gains).max().orElseThrow();
      for (int i = 0; i < worth.length; i++) {
        coverage[i] += gains[i] / peak;
        worth[i] *= 1 - gains[i] / peak;
      }
    }
    return beams;
  }
}
