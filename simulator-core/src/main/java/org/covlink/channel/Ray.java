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
 * @param crossShare 1/κ: it keeps its power in each polarisation, and adds this share of it to the
 *     other (TR 38.901, equation 7.5-22). A specular ray adds none
 */
public record Ray(
    double power,
    double delaySeconds,
    Bearing departure,
    Bearing arrival,
    boolean specular,
    OptionalDouble phaseRad,
    double crossShare) {
  private static final double LOG_OF_DECIBEL = Math.log(10) / 10;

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
    if (!(crossShare >= 0 && Double.isFinite(crossShare))) {
      throw new IllegalArgumentException("a ray's cross-polar share must be finite and at least 0");
    }
    crossShare = specular ? 0 : crossShare;
  }

  /** Creates a ray that fades, and has no phase of its own. */
  public Ray(double power, double delaySeconds, Bearing departure, Bearing arrival) {
    this(power, delaySeconds, departure, arrival, false, OptionalDouble.empty(), 0);
  }

  /** Returns this ray as one that keeps its amplitude. */
  public Ray asSpecular() {
    return new Ray(power, delaySeconds, departure, arrival, true, phaseRad, crossShare);
  }

  /** Returns this ray with a phase of its own. */
  public Ray withPhase(double radians) {
    return new Ray(
        power, delaySeconds, departure, arrival, specular, OptionalDouble.of(radians), crossShare);
  }

  /** Returns this ray with a cross-polarisation power ratio κ. */
  public Ray withXprDb(double decibels) {
    return new Ray(
        power,
        delaySeconds,
        departure,
        arrival,
        specular,
        phaseRad,
        Math.exp(-LOG_OF_DECIBEL * decibels));
  }

  /** Returns this ray with degrees added to its azimuth at each end. */
  public Ray turned(double departureDeg, double arrivalDeg) {
    return new Ray(
        power,
        delaySeconds,
        new Bearing(departure.zenithDeg(), departure.azimuthDeg() + departureDeg),
        new Bearing(arrival.zenithDeg(), arrival.azimuthDeg() + arrivalDeg),
        specular,
        phaseRad,
        crossShare);
  }
}
