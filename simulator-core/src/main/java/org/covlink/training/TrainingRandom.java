package org.covlink.training;

import java.util.random.RandomGenerator;

/**
 * The only randomness that a training may use. It is new in each training, and the same for every
 * strategy.
 */
public interface TrainingRandom {
  /** Returns the base station's random numbers, from their start. */
  RandomGenerator atBs();

  /** Returns one user's random numbers, from their start. */
  RandomGenerator atUser(int user);
}
