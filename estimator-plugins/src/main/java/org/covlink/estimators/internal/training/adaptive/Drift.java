package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;

/**
 * The variance by which one end's paths move from one training to the next, along each ruler.
 *
 * <p>In a steady state, a Kalman filter's mean moves by the drift's variance. So the estimate is a
 * running mean of how far the tracked paths' means have moved, squared.
 */
record Drift(List<Double> variances) {
  /** The weight of what was learned before, in paths. */
  private static final double MEMORY = 4;

  /** In cells. A path that moves further has been mistaken for another. */
  private static final double MAX_MOVE = 6;

  /** In cells. It keeps a path that has stood still in sight. */
  private static final double MIN_DEVIATION = 0.05;

  /** Returns the first guess, of half a cell. */
  static Drift unknown(Cells end) {
    return new Drift(end.rulers().stream().map(ruler -> square(ruler.width() * 0.5)).toList());
  }

  /** Learns from the same paths in two trainings. */
  Drift learned(List<Bump> before, List<Bump> after) {
    List<Double> learned = new ArrayList<>(variances);
    for (int path = 0; path < before.size(); path++) {
      for (int i = 0; i < learned.size(); i++) {
        Cells.Ruler ruler = after.get(path).end().rulers().get(i);
        double move = ruler.offset(after.get(path).mean(), before.get(path).mean());
        if (Math.abs(move) <= MAX_MOVE * ruler.width()) {
          double seen = Math.max(square(move), square(MIN_DEVIATION * ruler.width()));
          learned.set(i, (MEMORY * learned.get(i) + seen) / (MEMORY + 1));
        }
      }
    }
    return new Drift(learned);
  }

  private static double square(double value) {
    return value * value;
  }
}
