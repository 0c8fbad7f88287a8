package org.covlink.estimators.internal.training.adaptive;

import java.util.Optional;

/**
 * One path that may or may not be there, given the others. The maps are indexed [the user's
 * cell][the base station's].
 *
 * @param chance its posterior
 * @param power that posterior times the path's power
 * @param drawn a draw from it, on which the other slots are conditioned; none if no path was drawn
 * @param fix the posterior about that draw, if much of it lies there
 */
record Slot(double[][] chance, double[][] power, Optional<Drawn> drawn, Optional<Fix> fix) {
  /** A path at one place, with the index of its power's level. */
  record Drawn(Places place, int level) {
    Evidence.Source at(double scale) {
      return new Evidence.Source(place, scale * Model.LEVELS.get(level));
    }
  }

  static Slot empty(Places grid) {
    return new Slot(grid.newMap(), grid.newMap(), Optional.empty(), Optional.empty());
  }
}
