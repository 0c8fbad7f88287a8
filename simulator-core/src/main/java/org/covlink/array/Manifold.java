package org.covlink.array;

import java.util.Optional;

/**
 * An array's response as a smooth function of two coordinates, each on [−1, 1]. They cover all that
 * the array can tell apart within its field of view, so a method that searches them works on any
 * array. Thread-safe.
 *
 * <p>For an array in the y–z plane with no field of view, {@code across} is u and {@code up} is v.
 */
public final class Manifold {
  private static final double ROUND_OFF = 1e-7;

  private final Chart chart;
  private final Response response;

  /** What a coordinate is linear in. */
  public enum Scale {
    /** A direction cosine, from one endfire to the other. */
    COSINE,
    /** An angle, or a direction cosine over a part of its range. */
    SECTOR,
    /** sin(zenith), from straight up at −1 to the horizon at 1. */
    RADIUS
  }

  /**
   * One of the two coordinates.
   *
   * @param beamwidth the distance from a narrow beam's peak to its first null, about
   * @param periodic whether −1 and 1 give one response at the carrier
   */
  public record Coordinate(Scale scale, double beamwidth, boolean periodic) {}

  /** A value of each coordinate. One that the array lacks is 0. */
  public record Point(double across, double up) {
    /** Returns whether both are within [−1, 1], but for round-off. */
    public boolean isInRange() {
      return Math.max(Math.abs(across), Math.abs(up)) <= 1 + ROUND_OFF;
    }
  }

  Manifold(Chart chart, Response response) {
    this.chart = chart;
    this.response = response;
  }

  /** Returns the coordinate that runs with the azimuth, if the array can tell that. */
  public Optional<Coordinate> across() {
    return chart.across();
  }

  /** Returns the coordinate that runs with the zenith angle, if the array can tell that. */
  public Optional<Coordinate> up() {
    return chart.up();
  }

  /** Returns the direction at a point. */
  public Direction direction(Point point) {
    return chart.direction(point);
  }

  /** Returns the point with a direction's response. It is out of range outside the field. */
  public Point locate(Direction direction) {
    return chart.locate(direction);
  }

  /** Writes the unit-norm response at a point, at f/f_carrier = {@code ratio}. */
  public void response(Point point, double ratio, double[] re, double[] im) {
    response.write(chart.vector(point), ratio, re, im);
  }

  /**
   * Writes the response's derivative along {@code up}, or else along {@code across}.
   *
   * @param re with {@code im}, what {@link #response} wrote for this point and ratio
   */
  public void slope(
      Point point,
      double ratio,
      boolean up,
      double[] re,
      double[] im,
      double[] slopeRe,
      double[] slopeIm) {
    response.slope(chart.vector(point), chart.tangent(point, up), ratio, re, im, slopeRe, slopeIm);
  }
}
