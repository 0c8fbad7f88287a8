package org.covlink.estimators.internal.training.adaptive;

import java.util.Optional;

/**
 * How a training's snapshots fall into rounds.
 *
 * @param tracking the snapshots of a retraining that has not lost its paths, if it tracks
 */
record Schedule(int snapshots, int rounds, Optional<Integer> tracking) {
  /** Returns the size of a round of a full training: an even share of what is left, or 0. */
  int size(int round, int sent) {
    return round < rounds ? (snapshots - sent) / (rounds - round) : 0;
  }
}
