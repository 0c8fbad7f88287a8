package org.covlink.internal.channel.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.TextTable;
import org.covlink.internal.files.TextTable.Row;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text form of a Q-D trace, which ns-3 uses. Each block is a line with the ray count,
 * then seven lines: delay, gain, phase, and the zenith and azimuth of departure and of arrival.
 */
final class QdTextReader {
  /**
   * The rays of one pair of panels at one time step.
   *
   * @param isLoneZero whether its count is 0, as opposed to rays that are all NaN
   */
  record Block(List<Ray> rays, boolean isLoneZero) {}

  private static final List<String> LINES =
      List.of(
          "delays",
          "gains",
          "phases",
          "departure zeniths",
          "departure azimuths",
          "arrival zeniths",
          "arrival azimuths");
  private static final int PHASE_LINE = 2;
  private static final int MAX_TITLE_LINES = 20;

  private final TextTable table;

  private QdTextReader(TextTable table) {
    this.table = table;
  }

  static List<Block> read(Path file, BufferedReader text) throws IOException {
    return TextTable.read(
        file, text, QdTextReader::holdsNumbers, table -> new QdTextReader(table).readBlocks());
  }

  private static boolean holdsNumbers(Row row) {
    return row.cells().stream().allMatch(cell -> QdRays.cell(cell).isPresent());
  }

  private @Nullable Row next() {
    Row row = table.next();
    while (row != null && row.isComment()) {
      row = table.next();
    }
    return row;
  }

  private List<Block> readBlocks() {
    List<Block> blocks = new ArrayList<>();
    for (Row row = next(); row != null; row = next()) {
      boolean isTitle =
          blocks.isEmpty() && row.line() <= MAX_TITLE_LINES && Numbers.parse(row.cell(0)).isEmpty();
      if (!isTitle) {
        blocks.add(readBlock(rayCount(row.cells())));
      }
    }
    if (blocks.isEmpty()) {
      throw new BadInputException(
          "there is no time step. Give a Q-D trace, as JSON or as ns-3 text.");
    }
    return blocks;
  }

  private int rayCount(List<String> cells) {
    return Numbers.parse(cells.get(0))
        .map(BigDecimal::doubleValue)
        .filter(
            count ->
                cells.size() == 1
                    && count >= 0
                    && count <= QdRays.MAX_RAYS_PER_STEP
                    && count == Math.rint(count))
        .orElseThrow(
            () ->
                new BadInputException(
                    "found "
                        + Spelling.quote(String.join(String.valueOf(table.delimiter()), cells))
                        + " where a step should start. Give its number of rays, 0 to "
                        + QdRays.MAX_RAYS_PER_STEP
                        + ", on a line of its own."))
        .intValue();
  }

  private Block readBlock(int count) {
    if (count == 0) {
      return new Block(List.of(), true);
    }
    List<double[]> columns = new ArrayList<>();
    for (String name : LINES) {
      Row row = next();
      if (row == null) {
        throw new BadInputException(
            "the file ends before this step's "
                + name
                + ". It is cut off: copy or export it again.");
      }
      columns.add(values(row.cells(), name, count));
    }
    double[] phases = columns.remove(PHASE_LINE);
    return new Block(QdRays.of(columns, phases), false);
  }

  private static double[] values(List<String> cells, String name, int count) {
    if (cells.size() != count) {
      throw new BadInputException(
          "the step has "
              + count
              + " rays, but this line has "
              + cells.size()
              + " "
              + name
              + ". Mend the line; if the file is cut off, copy it again.");
    }
    return cells.stream()
        .mapToDouble(
            cell ->
                QdRays.cell(cell)
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                "the "
                                    + name
                                    + " hold "
                                    + Spelling.quote(cell)
                                    + ". Give numbers.")))
        .toArray();
  }
}
