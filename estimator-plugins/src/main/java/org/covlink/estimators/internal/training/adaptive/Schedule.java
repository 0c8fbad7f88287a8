package org.covlink.estimators.internal.training.adaptive;

import java.util.Optional;

/**
 * How a training's snapshots fall into rounds.
 *
 * @param tracking the snapshots of a retraining that has not lost its paths, if it tracks
 */
record Schedule(int snapshots, int rounds, Optional<Integer> tracking) {
  /** Returns the snapshots that a full training has sent after a round. */
  int sentAfter(int round) {
    return (int) ((long) Math.min(round + 1, rounds) * snapshots / rounds);
  }
}
