package org.covlink.runner.capture;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.array.AntennaArray;
import org.covlink.array.Position;
import org.covlink.array.ResponseTable;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.ArrayDescription;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.text.Numbers;

/** Reads the antenna array at one end of a capture's link. */
final class Geometry {
  /** In wavelengths. Real elements are hardly ever this close; in metres, most would seem so. */
  private static final double CLOSEST_LIKELY = 0.15;

  private Geometry() {}

  /**
   * Returns the array of the end {@code bs} or {@code ue}.
   *
   * @param source the role that gave the number of antennas
   */
  static AntennaArray read(Roles roles, String end, String source, int antennas) {
    if (antennas > Keys.MAX_ANTENNAS) {
      throw new BadInputException(
          source
              + " has "
              + antennas
              + " antennas; the limit is "
              + Keys.MAX_ANTENNAS
              + ". Check that each antenna is a row.");
    }
    AntennaArray array =
        described(roles, end, source, antennas)
            .orElseGet(() -> lattice(roles, end, source, antennas));
    AntennaArray viewing = ArrayDescription.field(roles, end).map(array::withField).orElse(array);
    return roles.find(end + "_polarizations", Geometry::isDual).orElse(false)
        ? viewing.dualPolarized()
        : viewing;
  }

  private static boolean isDual(NumericArray polarizations) {
    double count = polarizations.reals(1)[0];
    if (count != 1 && count != 2) {
      throw new BadInputException(
          "it is "
              + Numbers.format(count, 6)
              + ". Give 2 if each element is a crossed pair, and else 1.");
    }
    return count == 2;
  }

  private static Optional<AntennaArray> described(
      Roles roles, String end, String source, int antennas) {
    if (roles.has(end + "_response_deg") && !roles.has(end + "_response")) {
      throw new BadInputException(
          "%s_response_deg is there without %s_response. Give --array %s_response=NAME, or --array %s_response_deg=none."
              .formatted(end, end, end, end));
    }
    List<String> given =
        Stream.of("_response", "_positions", "_shape", "_spacing")
            .map(part -> end + part)
            .filter(roles::has)
            .toList();
    if (given.size() > 1 && !given.get(0).endsWith("_shape")) {
      throw new BadInputException(
          "%s and %s both describe the array. Leave one out, as with --array %s=none."
              .formatted(given.get(0), given.get(1), given.get(1)));
    }
    Optional<AntennaArray> array = ArrayDescription.read(roles, end, antennas);
    if (array.isPresent() && array.get().size() != antennas) {
      String fault =
          roles.has(source)
              ? "%s has %s antennas. Give both a row for each, or name the axes with --axes"
                  .formatted(source, antennas)
              : "with no %s that end has one antenna. Save the beams too".formatted(source);
      throw new BadInputException(
          "%s has %s elements, but %s. If it is something else, give --array %s=none."
              .formatted(given.get(0), array.get().size(), fault, given.get(0)));
    }
    return array;
  }

  /**
   * Returns the doubts about an end's units and axes. Naming an array with --array settles its own.
   */
  static Stream<String> doubts(Roles roles, String end, AntennaArray array) {
    Map<String, String> doubts = new LinkedHashMap<>();
    String positions = end + "_positions";
    if (roles.has(positions) && array.size() > 1) {
      if (roles.find(positions, NumericArray::size).orElseThrow() == 2 * array.size()) {
        doubts.put(
            positions,
            "has two coordinates, which are taken as x and y: a level array. For an upright one,"
                + " save [0, y, z].");
      }
      if (spacing(array) < CLOSEST_LIKELY) {
        doubts.merge(
            positions,
            "has neighbours only %s wavelengths apart. If it is in metres, divide it by the wavelength."
                .formatted(Numbers.format(spacing(array), 2)),
            (first, second) -> first + " It " + second);
      }
    }
    if (array
        .field()
        .filter(field -> Math.max(-field.fromDeg(), field.toDeg()) <= Math.PI + 1e-3)
        .isPresent()) {
      doubts.put(end + "_field_deg", "lies within ±π, as radians would. Give it in degrees.");
    }
    if (array
        .table()
        .map(ResponseTable::zenithsDeg)
        .filter(zeniths -> !zeniths.isEmpty() && Collections.max(zeniths) < 2 * Math.PI)
        .isPresent()) {
      doubts.put(
          end + "_response_deg",
          "has zenith angles near 0° alone, which is straight up. Give degrees, with 90 on the"
              + " horizon.");
    }
    return doubts.entrySet().stream()
        .filter(doubt -> !roles.isGiven(doubt.getKey()))
        .map(
            doubt ->
                "%s %s If it is right, give --array %s=%s."
                    .formatted(
                        doubt.getKey(),
                        doubt.getValue(),
                        doubt.getKey(),
                        Roles.word(roles.name(doubt.getKey()))));
  }

  /** Returns the median distance from an element to the nearest other place that has one. */
  private static double spacing(AntennaArray array) {
    if (array.positions().isEmpty()) {
      return array.columns() > 1 ? array.horizontalSpacing() : array.verticalSpacing();
    }
    List<Position> all = array.positions().get();
    return StatUtils.percentile(
        all.stream()
            .mapToDouble(
                p ->
                    all.stream()
                        .filter(q -> !q.equals(p))
                        .mapToDouble(
                            q ->
                                Math.hypot(Math.hypot(p.x() - q.x(), p.y() - q.y()), p.z() - q.z()))
                        .min()
                        .orElseThrow())
            .toArray(),
        50);
  }

  private static AntennaArray lattice(Roles roles, String end, String source, int antennas) {
    double[] shape =
        roles.find(end + "_shape", array -> array.reals(2)).orElse(new double[] {1, antennas});
    if (shape[0] < 1
        || shape[0] != Math.rint(shape[0])
        || shape[1] != Math.rint(shape[1])
        || shape[0] * shape[1] != antennas) {
      throw new BadInputException(
          end
              + "_shape is "
              + Arrays.toString(shape)
              + ", but "
              + source
              + " has "
              + antennas
              + " antennas. Give [rows, columns] with that product.");
    }
    double[] spacing =
        roles
            .find(end + "_spacing", array -> array.reals(array.size() == 1 ? 1 : 2))
            .orElse(new double[] {0.5});
    if (!Arrays.stream(spacing)
        .allMatch(value -> value >= Keys.MIN_SPACING && value <= Keys.MAX_SPACING)) {
      throw new BadInputException(
          end
              + "_spacing is "
              + Arrays.toString(spacing)
              + ". Give "
              + Keys.MIN_SPACING
              + " to "
              + Keys.MAX_SPACING
              + " wavelengths.");
    }
    return new AntennaArray(
        (int) shape[0], (int) shape[1], spacing[0], spacing[spacing.length - 1]);
  }
}
