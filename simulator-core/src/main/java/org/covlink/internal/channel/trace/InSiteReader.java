package org.covlink.internal.channel.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.files.TextTable;
import org.covlink.internal.files.TextTable.Row;
import org.covlink.internal.text.Spelling;

/**
 * Reads a Wireless InSite path file. It gives the number of receiver points. Each point has its
 * number and its count of paths and, unless that is 0, a summary. Each path has a row of figures, a
 * row such as Tx-R-Rx, and the place of each of those stops.
 */
final class InSiteReader {
  private static final String CURE =
      " Give InSite's file with .paths. in its name; if it is cut off, copy it again.";

  private final TextTable table;

  private InSiteReader(TextTable table) {
    this.table = table;
  }

  /** Returns each point's rays, with their powers in mW. */
  static Map<Integer, List<Ray>> read(Path file) {
    try (BufferedReader text = InputFiles.openText(file, QdRays.MAX_MEBIBYTES)) {
      return TextTable.read(
          file,
          text,
          row -> !row.isComment() && numbers(row).length > 1,
          table -> new InSiteReader(table).points());
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private Map<Integer, List<Ray>> points() {
    Map<Integer, List<Ray>> points = new LinkedHashMap<>();
    int count = whole(figures("the number of receiver points", 1, 1)[0]);
    while (points.size() < count) {
      double[] point = figures("a receiver point's number and its count of paths", 2, 2);
      int paths = whole(point[1]);
      QdRays.checkCount(paths);
      List<Ray> rays = new ArrayList<>();
      if (points.put(whole(point[0]), rays) != null) {
        throw new BadInputException(
            "this receiver point comes twice. Give one file for each set of receivers.");
      }
      if (paths > 0) {
        figures("a point's power, mean delay and delay spread", 3, 3);
      }
      for (int path = 0; path < paths; path++) {
        rays.addAll(path());
      }
    }
    if (count == 0 || next().isPresent()) {
      throw new BadInputException(
          "the file says that it has "
              + count
              + " receiver points, "
              + (count == 0 ? "so it is empty." : "but it goes on.")
              + " Export it again.");
    }
    return points;
  }

  /**
   * Number, interactions, dBm, the phase in newer files, seconds, and θ and φ of arrival and of
   * departure.
   */
  private List<Ray> path() {
    double[] row = figures("a path's 8 or 9 figures", 8, 9);
    int last = row.length - 1;
    List<Ray> ray =
        QdRays.of(
            Stream.of(last - 4, 2, last - 1, last, last - 3, last - 2)
                .map(column -> new double[] {row[column]})
                .toList(),
            new double[] {row.length == 9 ? Math.toRadians(row[3]) : Double.NaN});
    expect(
        "a path's stops, such as Tx-R-Rx,",
        stops -> stops.cell(0).toLowerCase(Locale.ROOT).startsWith("tx"));
    for (int stop = 0; stop < whole(row[1]) + 2; stop++) {
      figures("a stop's x, y and z", 3, 3);
    }
    return ray;
  }

  private double[] figures(String what, int least, int most) {
    return numbers(
        expect(what, row -> numbers(row).length >= least && numbers(row).length <= most));
  }

  private Row expect(String what, Predicate<Row> fits) {
    Row row =
        next()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "the file ends where " + what + " should follow." + CURE));
    if (!fits.test(row)) {
      throw new BadInputException(
          "found "
              + Spelling.quote(String.join(" ", row.cells()))
              + " where "
              + what
              + " should stand."
              + CURE);
    }
    return row;
  }

  private Optional<Row> next() {
    return Stream.generate(table::next)
        .takeWhile(Objects::nonNull)
        .filter(row -> !row.isComment())
        .findFirst();
  }

  /** Returns none, unless all the cells are numbers. */
  private static double[] numbers(Row row) {
    double[] numbers =
        row.cells().stream().flatMapToDouble(cell -> QdRays.cell(cell).stream()).toArray();
    return numbers.length == row.cells().size() ? numbers : new double[0];
  }

  private static int whole(double value) {
    if (value < 0 || value != (int) value) {
      throw new BadInputException(value + " is no count." + CURE);
    }
    return (int) value;
  }
}
