package org.covlink.internal.channel.tr38901;

/** A point on the ground, in m. */
public record Place(double x, double y) {
  /** The origin. */
  public static final Place CENTRE = new Place(0, 0);

  /** Returns the point at a distance from the origin. */
  public static Place towards(double azimuthDeg, double distance) {
    double azimuth = Math.toRadians(azimuthDeg);
    return new Place(distance * Math.cos(azimuth), distance * Math.sin(azimuth));
  }

  /** Returns the sum of two vectors. */
  public Place plus(Place other) {
    return new Place(x + other.x, y + other.y);
  }

  /** Returns their difference. */
  public Place minus(Place other) {
    return new Place(x - other.x, y - other.y);
  }

  /** Returns the distance from the origin. */
  public double length() {
    return Math.sqrt(x * x + y * y);
  }
}
