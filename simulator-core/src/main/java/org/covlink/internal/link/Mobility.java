package org.covlink.internal.link;

import java.util.OptionalDouble;

/**
 * How a trial unfolds in time. The geometry holds within a step, and training takes place at the
 * start of one.
 *
 * @param speedMps the user's speed; without it, the snapshots fade independently
 * @param headingDeg the azimuth of its velocity; without it, each user draws one in each trial
 * @param retrainEvery the steps from one training to the next
 */
public record Mobility(
    OptionalDouble speedMps,
    OptionalDouble headingDeg,
    double snapshotSeconds,
    int steps,
    double stepSeconds,
    int retrainEvery,
    double driftDegPerSecond) {
  private static final double LIGHT_SPEED = 299_792_458;

  /** Returns the largest Doppler shift times the time between snapshots, if there is a speed. */
  public OptionalDouble dopplerPerSnapshot(Band band) {
    return speedMps.stream()
        .map(speed -> speed / LIGHT_SPEED * band.carrierHz() * snapshotSeconds)
        .findFirst();
  }
}
