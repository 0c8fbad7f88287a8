package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a belief assumes before it has heard anything.
 *
 * @param noise σ², if the receiver knows it
 * @param paths their number, if the user has hinted at it
 */
record Model(Cells bs, Cells ue, Evidence evidence, OptionalDouble noise, Optional<Integer> paths) {
  /** The powers that a path may have, as multiples of a scale that is learned. */
  static final List<Double> LEVELS = List.of(0.25, 1.0, 4.0);

  static final List<Double> LEVEL_CHANCES = List.of(0.35, 0.45, 0.2);

  private static final int SLOTS = 8;
  private static final double PRESENCE = 0.5;

  /** Returns the most paths. */
  int slots() {
    return paths.orElse(SLOTS);
  }

  /** Returns each slot's chance of holding a path. */
  double presence() {
    return paths.isPresent() ? 1 : PRESENCE;
  }

  /** Returns M·N, by which a path's power exceeds its share at one pair of antennas. */
  double arrayGain() {
    return (double) bs.array().size() * ue.array().size();
  }
}
