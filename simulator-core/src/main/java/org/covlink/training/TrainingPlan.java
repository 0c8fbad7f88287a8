package org.covlink.training;

/** A strategy that is prepared for one link. Many threads call it at once. */
@FunctionalInterface
public interface TrainingPlan {
  /** Starts a training that knows nothing of the channel yet. */
  Training start(TrainingRandom random);

  /**
   * Returns whether the beams may change from snapshot to snapshot, which not every estimator can
   * take.
   */
  default boolean hops() {
    return true;
  }

  /**
   * Returns whether the training beams stand for hardware that also sets each antenna's amplitude,
   * as measured ones may. Their norm is 1 all the same.
   */
  default boolean setsAmplitudes() {
    return false;
  }
}
