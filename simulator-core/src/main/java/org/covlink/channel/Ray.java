package org.covlink.channel;

/**
 * One propagation path.
 *
 * @param power the mean power gain between isotropic antennas, linear, not in dB
 * @param delaySeconds the propagation delay
 * @param departure the direction in which the ray leaves the base station
 * @param arrival the direction from the user towards where the ray comes from
 * @param specular whether it keeps its amplitude while other rays fade, as a line of sight does
 */
public record Ray(
    double power, double delaySeconds, Bearing departure, Bearing arrival, boolean specular) {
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
  }

  /** Creates a ray that fades. */
  public Ray(double power, double delaySeconds, Bearing departure, Bearing arrival) {
    this(power, delaySeconds, departure, arrival, false);
  }

  /** Returns this ray as one that keeps its amplitude. */
  public Ray asSpecular() {
    return new Ray(power, delaySeconds, departure, arrival, true);
  }

  /** Returns this ray with degrees added to its azimuth at each end. */
  public Ray turned(double departureDeg, double arrivalDeg) {
    return new Ray(
        power,
        delaySeconds,
        new Bearing(departure.zenithDeg(), departure.azimuthDeg() + departureDeg),
        new Bearing(arrival.zenithDeg(), arrival.azimuthDeg() + arrivalDeg),
        specular);
  }
}
