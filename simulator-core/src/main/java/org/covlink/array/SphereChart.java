package org.covlink.array;

import java.util.Optional;
import org.covlink.array.Manifold.Coordinate;
import org.covlink.array.Manifold.Point;

/**
 * The chart of an azimuth and an elevation.
 *
 * @param facing the azimuth from which {@code azimuth} counts, in radians
 * @param width with {@code height}, the aperture that resolves each angle, in wavelengths
 * @param field it decides between a direction and its mirror image
 */
record SphereChart(
    Arc azimuth,
    Arc elevation,
    double facing,
    double width,
    double height,
    Optional<FieldOfView> field)
    implements Chart {
  private static final double ROUND_OFF_DEG = 1e-6;

  @Override
  public Optional<Coordinate> across() {
    return azimuth.coordinate(width);
  }

  @Override
  public Optional<Coordinate> up() {
    return elevation.coordinate(height);
  }

  @Override
  public Position vector(Point point) {
    Arc.Turn a = azimuthAt(point);
    Arc.Turn e = elevation.at(point.up());
    return new Position(e.cos() * a.cos(), e.cos() * a.sin(), e.sin()).turned(facing);
  }

  @Override
  public Position tangent(Point point, boolean up) {
    Arc.Turn a = azimuthAt(point);
    Arc.Turn e = elevation.at(point.up());
    return (up
            ? new Position(e.cosSlope() * a.cos(), e.cosSlope() * a.sin(), e.sinSlope())
            : new Position(e.cos() * a.cosSlope(), e.cos() * a.sinSlope(), 0))
        .turned(facing);
  }

  /** Of two mirror images it takes the one in front, unless only the other lies in the field. */
  private Arc.Turn azimuthAt(Point point) {
    Arc.Turn front = azimuth.at(point.across());
    if (azimuth.linear() != Arc.Linear.SINE || field.isEmpty()) {
      return front;
    }
    double angle = Math.atan2(front.sin(), front.cos());
    return distanceToField(Math.PI - angle) < distanceToField(angle) - ROUND_OFF_DEG
        ? new Arc.Turn(-front.cos(), front.sin(), -front.cosSlope(), front.sinSlope())
        : front;
  }

  private double distanceToField(double angle) {
    FieldOfView range = field.orElseThrow();
    double offset = Math.IEEEremainder(Math.toDegrees(facing + angle) - range.centreDeg(), 360);
    return Math.max(0, Math.abs(offset) - range.widthDeg() / 2);
  }

  /** A line takes every direction for the one on the horizon with the same cosine along it. */
  @Override
  public Point locate(Direction direction) {
    Position r = direction.vector().turned(-facing);
    double level = Math.hypot(r.x(), r.y());
    boolean line = azimuth.linear() == Arc.Linear.SINE && elevation.half() == 0;
    double sin = line || level == 0 ? r.y() : r.y() / level;
    return new Point(
        azimuth.locate(level == 0 ? 1 : r.x() / level, sin), elevation.locate(level, r.z()));
  }
}
