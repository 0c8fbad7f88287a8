package org.covlink.array;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/**
 * An array's measured response a(θ), at any scale and in any order of the angles. Immutable.
 *
 * <p>Each element's amplitude and phase are interpolated by cubics, so a phase may turn by up to π
 * from one angle to the next, beyond any phase that the elements share. NaN marks a gap, which is
 * bridged likewise. An element with no value counts as dead, and a wide sector with none as blind.
 */
public final class ResponseTable {
  private static final int MAX_VALUES = 1 << 23;

  /** The share of the steps whose response turns no faster than the aperture says. */
  private static final double RATE_PERCENTILE = 90;

  private final ComplexMatrix values;
  private final List<Double> azimuthsDeg;
  private final List<Double> zenithsDeg;
  private final int hash;
  private final TableResponse response;
  private final FieldOfView covered;
  private final Arc elevation;
  private final double width;
  private final double height;

  /**
   * Creates a table.
   *
   * @param values a row for each element, and a column for each direction
   * @param zenithsDeg each column's zenith angle, or none if all lie on the horizon. Columns of one
   *     zenith angle form a ring, and each ring may have azimuths of its own
   * @throws BadInputException if the sizes differ, or too little was measured
   */
  public ResponseTable(ComplexMatrix values, List<Double> azimuthsDeg, List<Double> zenithsDeg) {
    this.values = values;
    this.azimuthsDeg = List.copyOf(azimuthsDeg);
    this.zenithsDeg = List.copyOf(zenithsDeg);
    hash = Objects.hash(values, this.azimuthsDeg, this.zenithsDeg);
    checkAngles();
    NavigableMap<Double, List<Ring.Sample>> samples =
        TableSamples.rings(
            values,
            this.azimuthsDeg,
            zenithsDeg.isEmpty() ? Collections.nCopies(values.columns(), 90.0) : this.zenithsDeg);
    List<Ring.Sample> fullest =
        samples.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    checkRings(samples.values(), fullest);
    covered = covered(fullest.stream().mapToDouble(Ring.Sample::azimuth).toArray());
    elevation = Arc.ofDegrees(90 - samples.lastKey(), 90 - samples.firstKey());
    double[] zeniths = samples.keySet().stream().mapToDouble(z -> z).toArray();
    List<Ring> rings = samples.values().stream().map(Ring::new).toList();
    response = new TableResponse(zeniths, rings);
    width =
        aperture(
            samples.values().stream()
                .flatMapToDouble(
                    ring ->
                        IntStream.range(1, ring.size())
                            .mapToDouble(
                                k ->
                                    rate(
                                        ring.get(k - 1).shape(),
                                        ring.get(k).shape(),
                                        ring.get(k).azimuth() - ring.get(k - 1).azimuth()))));
    height =
        aperture(
            IntStream.range(1, rings.size())
                .boxed()
                .flatMapToDouble(
                    r ->
                        fullest.stream()
                            .mapToDouble(
                                at ->
                                    rate(
                                        rings.get(r - 1).value(rings.get(r - 1).at(at.azimuth())),
                                        rings.get(r).value(rings.get(r).at(at.azimuth())),
                                        zeniths[r] - zeniths[r - 1]))));
  }

  private void checkAngles() {
    if (azimuthsDeg.size() != values.columns()
        || !(zenithsDeg.isEmpty() || zenithsDeg.size() == values.columns())) {
      throw new BadInputException(
          "the response is "
              + values
              + ", but has "
              + azimuthsDeg.size()
              + " directions. Give it a row for each element and a column for each direction.");
    }
    if (values.rows() < 2 || (long) values.rows() * values.columns() > MAX_VALUES) {
      throw new BadInputException(
          "the response is "
              + values
              + ". Give a row for each of at least 2 elements, and at most "
              + MAX_VALUES
              + " values in all.");
    }
    if (!azimuthsDeg.stream().allMatch(azimuth -> Math.abs(azimuth) <= 720)) {
      throw new BadInputException(
          "an azimuth of the response is NaN or beyond ±720°. Give degrees, and mark a gap with NaN"
              + " in the response itself.");
    }
    if (!zenithsDeg.stream().allMatch(zenith -> zenith >= 0 && zenith <= 180)) {
      throw new BadInputException(
          "a zenith angle of the response is not within 0° to 180°. Give the azimuths first, and"
              + " then 90° less the elevations.");
    }
  }

  private static void checkRings(Collection<List<Ring.Sample>> rings, List<Ring.Sample> fullest) {
    if (fullest.size() < 3
        || rings.stream().filter(ring -> ring.size() < 3).count() > 2 + rings.size() / 4) {
      throw new BadInputException(
          rings.size() <= 1
              ? "the response has values at fewer than 3 azimuths. Give more directions that are"
                  + " not NaN or 0."
              : "the response's directions do not form rings of one zenith angle and 3 or more"
                  + " azimuths. Resample it on a grid of azimuths and zenith angles.");
    }
  }

  /** Returns the full turn, less its widest hole. */
  private static FieldOfView covered(double[] azimuths) {
    return IntStream.range(0, azimuths.length)
        .filter(k -> Ring.isHole(azimuths, k))
        .boxed()
        .max(Comparator.comparingDouble(k -> Ring.step(azimuths, k)))
        .map(
            k ->
                new FieldOfView(
                    azimuths[k] + Ring.step(azimuths, k) - (k + 1 < azimuths.length ? 0 : 360),
                    azimuths[k] + (k + 1 < azimuths.length ? 360 : 0)))
        .orElse(new FieldOfView(-180, 180));
  }

  /** Returns the angle between two responses, for each radian between their directions. */
  private static double rate(Polar a, Polar b, double degrees) {
    double cos = a.overlap(b).abs() / (a.norm() * b.norm());
    return Math.acos(Math.min(1, cos)) / Math.toRadians(degrees);
  }

  /** A uniform line of aperture D turns its response at the rate 2π·D/√12. */
  private static double aperture(DoubleStream rates) {
    double[] all = rates.toArray();
    return all.length == 0
        ? 0
        : StatUtils.percentile(all, RATE_PERCENTILE) * Math.sqrt(12) / (2 * Math.PI);
  }

  /** Returns the values as they were given. */
  public ComplexMatrix values() {
    return values;
  }

  /** Returns each column's azimuth, as it was given. */
  public List<Double> azimuthsDeg() {
    return azimuthsDeg;
  }

  /** Returns each column's zenith angle, or none if none was given. */
  public List<Double> zenithsDeg() {
    return zenithsDeg;
  }

  TableResponse response() {
    return response;
  }

  /** Returns the chart of what was measured within a field. */
  Chart chart(Optional<FieldOfView> field) {
    FieldOfView range =
        field.filter(given -> given.widthDeg() < 360).map(this::trimmed).orElse(covered);
    return new SphereChart(
        Arc.ofDegrees(range.fromDeg(), range.toDeg()), elevation, 0, width, height, field);
  }

  /** Moves a field's ends inwards to the nearest measured azimuths. */
  private FieldOfView trimmed(FieldOfView field) {
    double from =
        field.fromDeg()
            + (covered.contains(field.fromDeg()) ? 0 : turn(covered.fromDeg() - field.fromDeg()));
    double to =
        field.toDeg()
            - (covered.contains(field.toDeg()) ? 0 : turn(field.toDeg() - covered.toDeg()));
    if (to - from < FieldOfView.MIN_WIDTH) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the response was measured from %.1f° to %.1f°, which is outside the field of view."
                  + " Give a field that overlaps it, or none.",
              covered.fromDeg(),
              covered.toDeg()));
    }
    double turns = 360 * Math.rint(from / 360);
    return new FieldOfView(from - turns, to - turns);
  }

  private static double turn(double degrees) {
    return degrees - 360 * Math.floor(degrees / 360);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ResponseTable table
        && hash == table.hash
        && values.equals(table.values)
        && azimuthsDeg.equals(table.azimuthsDeg)
        && zenithsDeg.equals(table.zenithsDeg);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns the shape, such as {@code 32×445}. */
  @Override
  public String toString() {
    return values.toString();
  }
}
