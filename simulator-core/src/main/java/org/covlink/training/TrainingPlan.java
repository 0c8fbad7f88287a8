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

  /**
   * Returns about the most bytes that one training holds at a time, for all its users and without
   * their captures, or 0 if that is not known. A run that cannot fit is refused before it starts.
   *
   * @param squint the span of the subcarriers' frequency ratios; 0 without squint
   */
  default double memory(double squint) {
    return 0;
  }
}
