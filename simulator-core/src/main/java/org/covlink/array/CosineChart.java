package org.covlink.array;

import java.util.Optional;
import org.covlink.array.Manifold.Coordinate;
import org.covlink.array.Manifold.Point;

/** The chart (u, v), of an array in the y–z plane that sees all that is in front of it. */
record CosineChart(Optional<Coordinate> across, Optional<Coordinate> up) implements Chart {
  @Override
  public Position vector(Point point) {
    double u = point.across();
    double v = point.up();
    return new Position(Math.sqrt(Math.max(0, 1 - u * u - v * v)), u, v);
  }

  @Override
  public Position tangent(Point point, boolean up) {
    double ahead = vector(point).x();
    double rate = ahead == 0 ? 0 : Chart.rootSlope(up ? point.up() : point.across(), ahead);
    return new Position(rate, up ? 0 : 1, up ? 1 : 0);
  }

  @Override
  public Point locate(Direction direction) {
    return new Point(across.isPresent() ? direction.u() : 0, up.isPresent() ? direction.v() : 0);
  }
}
