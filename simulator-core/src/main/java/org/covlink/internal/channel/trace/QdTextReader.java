package org.covlink.internal.channel.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.files.TextTable;
import org.covlink.internal.files.TextTable.Row;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text form of a Q-D trace, which ns-3 uses. Each step is a line with the ray count, then
 * seven lines: delay, gain, phase, and the zenith and azimuth of departure and of arrival.
 */
final class QdTextReader {
  private static final Pattern NODES_IN_NAME = Pattern.compile("(?i)tx(\\d{1,9})rx(\\d{1,9})");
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

  /** A name such as {@code Tx0Rx1.txt} gives the nodes; any other file is the link 0→1. */
  static TraceLink read(Path file, BufferedReader text) throws IOException {
    Matcher nodes = NODES_IN_NAME.matcher(InputFiles.stem(file));
    TraceLink.Id id =
        nodes.find()
            ? new TraceLink.Id(
                Integer.parseInt(nodes.group(1)), Integer.parseInt(nodes.group(2)), 0, 0)
            : new TraceLink.Id(0, 1, 0, 0);
    return new TraceLink(
        id,
        TextTable.read(
            file, text, QdTextReader::holdsNumbers, table -> new QdTextReader(table).readSteps()));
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

  private List<List<Ray>> readSteps() {
    List<List<Ray>> steps = new ArrayList<>();
    for (Row row = next(); row != null; row = next()) {
      boolean isTitle =
          steps.isEmpty() && row.line() <= MAX_TITLE_LINES && Numbers.parse(row.cell(0)).isEmpty();
      if (!isTitle) {
        steps.add(readStep(rayCount(row.cells())));
      }
    }
    if (steps.isEmpty()) {
      throw new BadInputException(
          "there is no time step. Give a Q-D trace, as JSON or as ns-3 text.");
    }
    return steps;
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

  private List<Ray> readStep(int count) {
    if (count == 0) {
      return List.of();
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
    columns.remove(PHASE_LINE);
    return QdRays.of(columns);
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
