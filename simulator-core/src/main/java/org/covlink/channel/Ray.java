package org.covlink.channel;

import java.util.OptionalDouble;

/**
 * One propagation path.
 *
 * @param power the mean power gain between isotropic antennas, linear, not in dB
 * @param delaySeconds the propagation delay
 * @param departure the direction in which the ray leaves the base station
 * @param arrival the direction from the user towards where the ray comes from
 * @param specular whether it keeps its amplitude while other rays fade, as a line of sight does
 * @param phaseRad the phase of its gain at the carrier, the delay's share included. Steady fading
 *     keeps it, or draws one if there is none
 */
public record Ray(
    double power,
    double delaySeconds,
    Bearing departure,
    Bearing arrival,
    boolean specular,
    OptionalDouble phaseRad) {
  /** Requires a finite delay, and a finite power of at least 0. */
  public Ray {
    if (!(power >= 0 && Double.isFinite(power) && Double.isFinite(delaySeconds))) {
      throw new IllegalArgumentException(
          "a ray needs a finite power ≥ 0 and a finite delay, not "
              + power
              + " and "
              + delaySeconds
              + " s");
    }
    if (!Double.isFinite(phaseRad.orElse(0))) {
      throw new IllegalArgumentException("a ray's phase must be finite");
    }
  }

  /** Creates a ray that fades, and has no phase of its own. */
  public Ray(double power, double delaySeconds, Bearing departure, Bearing arrival) {
    this(power, delaySeconds, departure, arrival, false, OptionalDouble.empty());
  }

  /** Returns this ray as one that keeps its amplitude. */
  public Ray asSpecular() {
    return new Ray(power, delaySeconds, departure, arrival, true, phaseRad);
  }

  /** Returns this ray with a phase of its own. */
  public Ray withPhase(double radians) {
    return new Ray(power, delaySeconds, departure, arrival, specular, OptionalDouble.of(radians));
  }

  /** Returns this ray with degrees added to its azimuth at each end. */
  public Ray turned(double departureDeg, double arrivalDeg) {
    return new Ray(
        power,
        delaySeconds,
        new Bearing(departure.zenithDeg(), departure.azimuthDeg() + departureDeg),
        new Bearing(arrival.zenithDeg(), arrival.azimuthDeg() + arrivalDeg),
        specular,
        phaseRad);
  }
}
