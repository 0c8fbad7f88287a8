package org.covlink.internal.channel;

import org.covlink.math.ComplexMatrix;

/** The gains of one user's rays within one time step. Each has a mean power of 1. */
public interface Fading {
  /** The kinds that a scenario can choose. */
  enum Kind {
    RAYLEIGH,
    STEADY
  }

  /**
   * Returns the gains at the training snapshots, K×T. More snapshots leave the earlier ones as they
   * are.
   */
  ComplexMatrix training(int snapshots);

  /** Returns the gains on which a rate is measured, K×D, or what they were some time before. */
  ComplexMatrix data(int draws, double secondsBefore);

  /** Returns whether the gains are Gaussian, and independent from snapshot to snapshot. */
  boolean isWhiteGaussian();
}
