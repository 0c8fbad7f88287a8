package org.covlink.array;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.covlink.array.Manifold.Coordinate;
import org.covlink.array.Manifold.Scale;

/**
 * The shape of an array as a whole, which decides what it can tell of a direction.
 *
 * <p>Each extent is an aperture in wavelengths: N·d for a uniform line, and √12 times the RMS
 * spread for other elements. It is 0 where they hardly differ.
 *
 * @param facing the azimuth in radians of the horizontal axis along which the array is thinnest
 * @param depth its extent along that axis
 * @param width its horizontal extent across that axis
 */
record Extents(double facing, double depth, double width, double height) {
  /** A thinner array counts as having no extent: ±0.025 wavelengths, if it is 20 times as long. */
  private static final double THIN = 0.05;

  static Extents ofLattice(AntennaArray array) {
    return new Extents(
        0,
        0,
        array.columns() > 1 ? array.columns() * array.horizontalSpacing() : 0,
        array.rows() > 1 ? array.rows() * array.verticalSpacing() : 0);
  }

  static Extents of(List<Position> positions) {
    double xx = covariance(positions, Position::x, Position::x);
    double xy = covariance(positions, Position::x, Position::y);
    double yy = covariance(positions, Position::y, Position::y);
    double zz = covariance(positions, Position::z, Position::z);
    double split = Math.hypot(xx - yy, 2 * xy);
    double width = extent((xx + yy + split) / 2);
    double thin = THIN * Math.min(1, Math.max(width, extent(zz)));
    // Of the two normals, the one nearer to +x; for an array along x, +y.
    double normal = Math.atan2(-2 * xy, yy - xx) / 2;
    normal = extent(yy) <= thin ? Math.PI / 2 : normal;
    DoubleUnaryOperator kept = extent -> extent <= thin ? 0 : extent;
    return new Extents(
        extent(xx) <= thin ? 0 : normal,
        kept.applyAsDouble(extent((xx + yy - split) / 2)),
        kept.applyAsDouble(width),
        kept.applyAsDouble(extent(zz)));
  }

  private static double covariance(
      List<Position> positions, ToDoubleFunction<Position> a, ToDoubleFunction<Position> b) {
    double meanA = positions.stream().mapToDouble(a).average().orElseThrow();
    double meanB = positions.stream().mapToDouble(b).average().orElseThrow();
    return positions.stream()
        .mapToDouble(p -> (a.applyAsDouble(p) - meanA) * (b.applyAsDouble(p) - meanB))
        .average()
        .orElseThrow();
  }

  private static double extent(double variance) {
    return Math.sqrt(12 * Math.max(0, variance));
  }

  double aperture() {
    return Math.max(width, height);
  }

  /** Returns the chart. The flags say whether u = ±1, and v = ±1, give one response. */
  Chart chart(Optional<FieldOfView> field, boolean wrapsAcross, boolean wrapsUp) {
    Arc sphere = Arc.ofDegrees(-90, 90);
    if (depth > 0) {
      Arc azimuth =
          field.map(f -> Arc.ofDegrees(f.fromDeg(), f.toDeg())).orElse(Arc.ofDegrees(-180, 180));
      return new SphereChart(
          azimuth,
          height > 0 ? sphere : Arc.between(Arc.Linear.COSINE, 0, 1),
          0,
          width,
          aperture(),
          field);
    }
    if (width == 0 || (facing == 0 && field.map(Extents::holdsTheFront).orElse(true))) {
      return new CosineChart(cosine(width, wrapsAcross), cosine(height, wrapsUp));
    }
    return new SphereChart(
        field.map(this::sines).orElse(Arc.between(Arc.Linear.SINE, -1, 1)),
        height > 0 ? sphere : Arc.ofDegrees(0, 0),
        facing,
        width,
        height,
        field);
  }

  private static boolean holdsTheFront(FieldOfView field) {
    return field.widthDeg() == 360
        || Math.abs(Math.IEEEremainder(field.centreDeg(), 360)) + 90 <= field.widthDeg() / 2;
  }

  private static Optional<Coordinate> cosine(double aperture, boolean wraps) {
    return aperture == 0
        ? Optional.empty()
        : Optional.of(new Coordinate(Scale.COSINE, 1 / aperture, wraps));
  }

  /** Returns the sines of a field's azimuths from broadside. */
  private Arc sines(FieldOfView field) {
    double from = Math.sin(Math.toRadians(field.fromDeg()) - facing);
    double to = Math.sin(Math.toRadians(field.toDeg()) - facing);
    return Arc.between(
        Arc.Linear.SINE,
        field.contains(Math.toDegrees(facing) - 90) ? -1 : Math.min(from, to),
        field.contains(Math.toDegrees(facing) + 90) ? 1 : Math.max(from, to));
  }
}
