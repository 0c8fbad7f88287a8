package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covlink.array.AntennaArray;
import org.covlink.array.FieldOfView;
import org.covlink.array.Position;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.ArrayDescription;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.text.Spelling;

/** Reads one end's antennas: a lattice, positions, or a file's array; and their field of view. */
final class ArrayReader {
  // Shared between sweep points, so that a table is read once.
  private final Map<List<Object>, AntennaArray> files = new HashMap<>();

  /** The elements at each place of an array. */
  enum Polarization {
    SINGLE,
    DUAL
  }

  AntennaArray read(Section section, String end, int defaultAntennas) {
    Optional<AntennaArray> described = described(section, end);
    described.ifPresent(array -> checkLatticeKeys(section, end, array));
    AntennaArray array = described.orElseGet(() -> lattice(section, defaultAntennas));
    if (array.size() > Keys.MAX_ANTENNAS) {
      throw section.error(
          described.isPresent() ? Keys.ARRAY_FILE : Keys.ANTENNAS,
          end + " has " + array.size() + " antennas. Use at most " + Keys.MAX_ANTENNAS + ".");
    }
    AntennaArray viewing =
        section
            .find(Keys.FIELD)
            .map(ends -> section.locate(Keys.FIELD, () -> array.withField(field(ends))))
            .orElse(array);
    return section.find(Keys.POLARIZATION).orElse(Polarization.SINGLE) == Polarization.DUAL
        ? viewing.dualPolarized()
        : viewing;
  }

  private static AntennaArray lattice(Section section, int defaultAntennas) {
    List<Integer> shape = section.get(Keys.ANTENNAS, List.of(defaultAntennas));
    List<Double> spacing = section.get(Keys.SPACING, List.of(0.5));
    return new AntennaArray(
        shape.size() == 1 ? 1 : shape.get(0),
        shape.get(shape.size() - 1),
        spacing.get(0),
        spacing.get(spacing.size() - 1));
  }

  private Optional<AntennaArray> described(Section section, String end) {
    Optional<List<List<Double>>> positions = section.find(Keys.POSITIONS);
    Optional<Path> file = section.find(Keys.ARRAY_FILE);
    if (positions.isPresent() && file.isPresent()) {
      throw section.error(
          Keys.POSITIONS,
          end + ".positions and " + end + ".array_file both describe the array. Keep one of them.");
    }
    return positions
        .map(
            rows ->
                section.locate(
                    Keys.POSITIONS,
                    () ->
                        AntennaArray.ofPositions(
                            rows.stream().map(ArrayReader::position).toList())))
        .or(
            () ->
                file.map(
                    path ->
                        files.computeIfAbsent(
                            List.of(path, end),
                            absent ->
                                section.locate(
                                    Keys.ARRAY_FILE,
                                    () -> NamedArrays.read(path, arrays -> stored(arrays, end))))));
  }

  private static AntennaArray stored(NamedArrays arrays, String end) {
    AntennaArray array =
        ArrayDescription.read(arrays, end)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "there is no array "
                            + end
                            + "_positions or "
                            + end
                            + "_response among "
                            + Spelling.quote(String.join(", ", arrays.names()))
                            + ". Save one of them under that name."));
    return ArrayDescription.field(arrays, end).map(array::withField).orElse(array);
  }

  private static Position position(List<Double> xyz) {
    if (xyz.size() != 3) {
      throw new BadInputException(
          "each position needs three numbers. Write [[x, y, z], [x, y, z], …], in wavelengths.");
    }
    return new Position(xyz.get(0), xyz.get(1), xyz.get(2));
  }

  private static FieldOfView field(List<Double> ends) {
    if (ends.size() != 2) {
      throw new BadInputException(
          "field_deg needs both of its ends. Write [-60, 60] for 60° to each side.");
    }
    return new FieldOfView(ends.get(0), ends.get(1));
  }

  private static void checkLatticeKeys(Section section, String end, AntennaArray array) {
    if (section.find(Keys.SPACING).isPresent()) {
      throw section.error(
          Keys.SPACING,
          "the " + end + "'s positions or array_file fix its elements. Remove spacing.");
    }
    if (section
        .find(Keys.ANTENNAS)
        .filter(shape -> !shape.equals(List.of(array.size())))
        .isPresent()) {
      throw section.error(
          Keys.ANTENNAS,
          "the "
              + end
              + "'s positions or array_file give it "
              + array.size()
              + " antennas. Remove antennas.");
    }
  }
}
