package org.covlink.array;

/**
 * A direction as an array sees it, in direction cosines.
 *
 * @param u the cosine of the angle θ from the y axis: sin(zenith)·sin(azimuth)
 * @param v the cosine of the angle from the z axis: cos(zenith). A line array ignores it
 * @param behind whether it points to −x, which an array in the y–z plane cannot tell
 */
public record Direction(double u, double v, boolean behind) {
  /** Requires finite cosines. */
  public Direction {
    if (!Double.isFinite(u) || !Double.isFinite(v)) {
      throw new IllegalArgumentException("direction (" + u + ", " + v + ") is not finite");
    }
  }

  /** Creates a direction in front of the array. */
  public Direction(double u, double v) {
    this(u, v, false);
  }

  /** Returns the direction at an azimuth from x towards y, and a zenith angle from z. */
  public static Direction ofDegrees(double azimuth, double zenith) {
    double elevation = Math.toRadians(90 - zenith);
    return of(
        new Position(Math.cos(elevation), 0, Math.sin(elevation)).turned(Math.toRadians(azimuth)));
  }

  static Direction of(Position unit) {
    return new Direction(unit.y(), unit.z(), unit.x() < 0);
  }

  /** Returns the direction with u = cos θ in the horizontal plane. */
  public static Direction of(double u) {
    return new Direction(u, 0);
  }

  /** Returns θ in degrees, from 0 to 180, also where round-off has left u just outside [−1, 1]. */
  public double thetaDegrees() {
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, u))));
  }

  /** Returns the azimuth, from −180° to 180°. See also {@link AntennaArray#seen}. */
  public double azimuthDegrees() {
    return Math.toDegrees(Math.atan2(u, vector().x()));
  }

  /** Returns the zenith angle, from 0° to 180°. */
  public double zenithDegrees() {
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, v))));
  }

  /** Returns the point one wavelength away in this direction, r̂. Where u² + v² > 1, its x is 0. */
  public Position vector() {
    double ahead = Math.sqrt(Math.max(0, 1 - u * u - v * v));
    return new Position(behind ? -ahead : ahead, u, v);
  }
}
