package org.covlink.internal.arrays;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FieldOfView;
import org.covlink.array.Position;
import org.covlink.array.ResponseTable;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Numbers;
import org.covlink.math.ComplexMatrix;

/** Reads what a file says of one end's antennas: {@code bs_positions}, {@code ue_response}, …. */
public final class ArrayDescription {
  private ArrayDescription() {}

  /**
   * Returns the array that an end's positions or response table describe, with no field of view.
   */
  public static Optional<AntennaArray> read(ArrayLookup arrays, String end) {
    return read(arrays, end, 0);
  }

  /** The same, where the number of antennas is known, and so can tell which axis has them. */
  public static Optional<AntennaArray> read(ArrayLookup arrays, String end, int antennas) {
    Optional<AntennaArray> placed =
        arrays.find(end + "_positions", given -> ofPositions(given, antennas));
    Optional<ComplexMatrix> values = arrays.find(end + "_response", ArrayDescription::matrix);
    if (values.isEmpty()) {
      return placed;
    }
    if (placed.isPresent()) {
      throw new BadInputException(
          end + "_positions and " + end + "_response both describe the array. Keep one of them.");
    }
    ComplexMatrix angles =
        arrays
            .find(end + "_response_deg", given -> angles(given, values.get()))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "there is no array %s_response_deg. Give the azimuth of each column of %s_response, or azimuths and zeniths as G × 2."
                            .formatted(end, end)));
    try {
      return Optional.of(
          AntennaArray.ofTable(
              new ResponseTable(
                  values.get().columns() == angles.rows() ? values.get() : values.get().transpose(),
                  column(angles, 0),
                  angles.columns() == 2 ? column(angles, 1) : List.of())));
    } catch (BadInputException e) {
      throw e.at("array " + end + "_response");
    }
  }

  /** Returns an end's field of view, if the file gives one. */
  public static Optional<FieldOfView> field(ArrayLookup arrays, String end) {
    return arrays.find(
        end + "_field_deg", given -> new FieldOfView(given.reals(2)[0], given.reals(2)[1]));
  }

  private static ComplexMatrix matrix(NumericArray given) {
    if (given.size() == 0 || given.size() != given.length(0) * given.length(1)) {
      throw new BadInputException(
          "its shape is " + given.shape() + ". Give it two axes, with a row for each element.");
    }
    return given.pages().get(0);
  }

  /** One coordinate is y, along which a line lies. Two are x and y, if the antennas are known. */
  private static AntennaArray ofPositions(NumericArray given, int antennas) {
    ComplexMatrix stored = matrix(given);
    boolean turned =
        antennas > 0
            ? stored.rows() != antennas && stored.columns() == antennas
            : stored.columns() != 3 && stored.rows() <= 3;
    ComplexMatrix xyz = turned ? stored.transpose() : stored;
    if (xyz.columns() > 3
        || (xyz.columns() < 3 && xyz.rows() != antennas)
        || given.hasImaginaryPart()) {
      throw new BadInputException(
          "its shape is "
              + given.shape()
              + ". Give a row for each "
              + (antennas > 0 ? "of the " + antennas + " elements" : "element")
              + ", with its real x, y and z in wavelengths.");
    }
    return AntennaArray.ofPositions(
        IntStream.range(0, xyz.rows())
            .mapToObj(
                m ->
                    xyz.columns() == 1
                        ? new Position(0, xyz.re(m, 0), 0)
                        : new Position(
                            xyz.re(m, 0), xyz.re(m, 1), xyz.columns() == 3 ? xyz.re(m, 2) : 0))
            .toList());
  }

  /** Returns a row for each direction. */
  private static ComplexMatrix angles(NumericArray given, ComplexMatrix values) {
    ComplexMatrix stored = matrix(given);
    ComplexMatrix angles = stored.rows() <= 2 ? stored.transpose() : stored;
    if ((angles.rows() != values.columns() && angles.rows() != values.rows())
        || angles.columns() > 2
        || given.hasImaginaryPart()) {
      throw new BadInputException(
          "its shape is "
              + given.shape()
              + ", and the response is "
              + values
              + ". Give the response a row for each element, and for each of its columns a real"
              + " azimuth, or an azimuth and a zenith angle.");
    }
    double span = Collections.max(column(angles, 0)) - Collections.min(column(angles, 0));
    if (span <= 2 * Math.PI + 1e-6) {
      throw new BadInputException(
          "its azimuths span only "
              + Numbers.format(span)
              + ", as radians would. Give them in degrees.");
    }
    return angles;
  }

  private static List<Double> column(ComplexMatrix matrix, int column) {
    return IntStream.range(0, matrix.rows()).mapToObj(row -> matrix.re(row, column)).toList();
  }
}
