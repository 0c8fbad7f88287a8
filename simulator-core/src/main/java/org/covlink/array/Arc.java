package org.covlink.array;

import java.util.Optional;
import org.covlink.array.Manifold.Coordinate;
import org.covlink.array.Manifold.Scale;

/**
 * An angle as a function of a coordinate t: the angle, its sine or its cosine is centre + half·t.
 * An array with a mirror image sees only the sine or the cosine, and in those its response has a
 * slope even at the mirror.
 */
record Arc(Linear linear, double centre, double half) {
  /** What is linear in t. The other one of sine and cosine is then at least 0. */
  enum Linear {
    ANGLE,
    SINE,
    COSINE
  }

  /** The angle's cosine and sine, with their derivatives in t. */
  record Turn(double cos, double sin, double cosSlope, double sinSlope) {}

  static Arc between(Linear linear, double from, double to) {
    return new Arc(linear, (from + to) / 2, (to - from) / 2);
  }

  static Arc ofDegrees(double from, double to) {
    return between(Linear.ANGLE, Math.toRadians(from), Math.toRadians(to));
  }

  Turn at(double t) {
    double value = centre + half * t;
    if (linear == Linear.ANGLE) {
      double cos = Math.cos(value);
      double sin = Math.sin(value);
      return new Turn(cos, sin, -half * sin, half * cos);
    }
    double root = Math.sqrt(Math.max(0, 1 - value * value));
    double rootSlope = half * Chart.rootSlope(value, root);
    return linear == Linear.SINE
        ? new Turn(root, value, rootSlope, half)
        : new Turn(value, root, half, rootSlope);
  }

  /** Returns the t of an angle. */
  double locate(double cos, double sin) {
    double offset =
        switch (linear) {
          case ANGLE -> Math.IEEEremainder(Math.atan2(sin, cos) - centre, 2 * Math.PI);
          case SINE -> sin - centre;
          case COSINE -> cos - centre;
        };
    return half == 0 ? 0 : offset / half;
  }

  /** Returns the coordinate, for an aperture in wavelengths; none if the angle is fixed. */
  Optional<Coordinate> coordinate(double aperture) {
    Scale scale =
        switch (linear) {
          case ANGLE -> Scale.SECTOR;
          case SINE -> half == 1 ? Scale.COSINE : Scale.SECTOR;
          case COSINE -> Scale.RADIUS;
        };
    return half == 0
        ? Optional.empty()
        : Optional.of(
            new Coordinate(scale, Math.min(1, 1 / (aperture * half)), half > Math.PI - 1e-9));
  }
}
