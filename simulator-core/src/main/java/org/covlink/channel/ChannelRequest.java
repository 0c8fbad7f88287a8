package org.covlink.channel;

import java.util.random.RandomGenerator;
import org.covlink.array.AntennaArray;

/**
 * What a channel model may depend on. The simulator implements this interface, and later releases
 * may add methods.
 */
public interface ChannelRequest {
  /** Returns the trial's index, from 0. */
  int trial();

  /** Returns the user's index, from 0. */
  int user();

  /** Returns the number of users. */
  int users();

  /** Returns the time step within the trial, from 0. A model with no time of its own ignores it. */
  int step();

  /** Returns the transmitting array. */
  AntennaArray bs();

  /** Returns the receiving array. */
  AntennaArray ue();

  /** Returns the carrier frequency. A test's own request may leave it at a scenario's default. */
  default double carrierHz() {
    return 28e9;
  }

  /**
   * Returns the only source of randomness that a model may use. It differs between trials and
   * users, and is the same at every time step.
   */
  RandomGenerator random();
}
