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
  public static Optional<AntennaArray> read(NamedArrays arrays, String end) {
    Optional<AntennaArray> placed = arrays.find(end + "_positions", ArrayDescription::ofPositions);
    Optional<ComplexMatrix> values = arrays.find(end + "_response", ArrayDescription::matrix);
    if (values.isEmpty()) {
      return placed;
    }
    if (placed.isPresent()) {
      throw new BadInputException(
          end + "_positions and " + end + "_response both describe the array. Keep one of them.");
    }
    ComplexMatrix angles =
        arrays.get(
            end + "_response_deg",
            given -> angles(given, values.get()),
            "Give the azimuth of each column of "
                + end
                + "_response, or azimuths and zeniths as G × 2.");
    try {
      return Optional.of(
          AntennaArray.ofTable(
              new ResponseTable(
                  values.get(),
                  column(angles, 0),
                  angles.columns() == 2 ? column(angles, 1) : List.of())));
    } catch (BadInputException e) {
      throw e.at("array " + end + "_response");
    }
  }

  /** Returns an end's field of view, if the file gives one. */
  public static Optional<FieldOfView> field(NamedArrays arrays, String end) {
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

  /** Three rows of any other length can only be x, y and z. */
  private static AntennaArray ofPositions(NumericArray given) {
    ComplexMatrix stored = matrix(given);
    ComplexMatrix xyz = stored.columns() == 3 ? stored : stored.transpose();
    if (xyz.columns() != 3 || given.hasImaginaryPart()) {
      throw new BadInputException(
          "its shape is "
              + given.shape()
              + ". Give a row for each element, with its real x, y and z in wavelengths.");
    }
    return AntennaArray.ofPositions(
        IntStream.range(0, xyz.rows())
            .mapToObj(m -> new Position(xyz.re(m, 0), xyz.re(m, 1), xyz.re(m, 2)))
            .toList());
  }

  /** Returns a row for each direction. */
  private static ComplexMatrix angles(NumericArray given, ComplexMatrix values) {
    ComplexMatrix stored = matrix(given);
    ComplexMatrix angles = stored.rows() <= 2 ? stored.transpose() : stored;
    if (angles.rows() != values.columns() || angles.columns() > 2 || given.hasImaginaryPart()) {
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
