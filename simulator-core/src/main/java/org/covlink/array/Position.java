package org.covlink.array;

/** A point in an array's own frame, in carrier wavelengths: x ahead, y to the left and z up. */
public record Position(double x, double y, double z) {
  /** Returns the scalar product. */
  public double dot(Position other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** Returns this point turned about z, from x towards y. */
  Position turned(double radians) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    return new Position(cos * x - sin * y, sin * x + cos * y, z);
  }
}
