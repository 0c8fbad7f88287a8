package org.covlink.estimators.internal.training.adaptive;

import java.util.List;

/**
 * A path that has been found, to within the cells about one place.
 *
 * @param levels the chance that it is there, with each of the {@linkplain Model#LEVELS powers}
 * @param power its expected power, with 0 for the chance that it is not there
 */
record Fix(Bump bs, Bump ue, List<Double> levels, double power) {
  double chance() {
    return levels.stream().mapToDouble(level -> level).sum();
  }
}
