package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What one user has found.
 *
 * @param powers the expected power of each slot's found path, or 0
 */
record Find(List<Double> powers) {
  /** A path still counts in full while its power has fallen by less than this factor. */
  private static final double SLACK = 2.5;

  private static final double KEPT = 0.75;

  /** Returns whether so little of this is left that it pays to search again. */
  boolean isLost(Find now) {
    double kept =
        IntStream.range(0, powers.size())
            .mapToDouble(slot -> Math.min(powers.get(slot), SLACK * now.powers.get(slot)))
            .sum();
    return kept <= KEPT * powers.stream().mapToDouble(power -> power).sum();
  }
}
