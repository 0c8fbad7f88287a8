package org.covlink.runner.capture;

import java.util.Arrays;
import org.covlink.array.AntennaArray;
import org.covlink.config.BadInputException;
import org.covlink.internal.scenario.Keys;

/** Reads the antenna array at one end of a capture's link. */
final class Geometry {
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
