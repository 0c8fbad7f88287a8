package org.covlink.array;

import java.util.Optional;
import org.covlink.array.Manifold.Coordinate;
import org.covlink.array.Manifold.Point;

/** Maps the coordinates of a {@link Manifold} to directions and back. */
interface Chart {
  Optional<Coordinate> across();

  Optional<Coordinate> up();

  /** Returns r̂. */
  Position vector(Point point);

  /** Returns the derivative of r̂ along one coordinate. */
  Position tangent(Point point, boolean up);

  Point locate(Direction direction);

  default Direction direction(Point point) {
    return Direction.of(vector(point));
  }

  /**
   * Returns the derivative of c = √(1 − s²) in s. It is capped within 3° of c = 0, where it has a
   * pole. A chart takes c only along an axis on which the elements hardly differ.
   */
  static double rootSlope(double s, double c) {
    return -s / Math.max(c, 0.05);
  }
}
