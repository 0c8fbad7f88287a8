package org.covlink.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table in aligned columns, for the terminal. */
final class AlignedTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with its header. */
  AlignedTable(List<String> header) {
    add(header);
  }

  /** Adds a row. Control characters are blanked, so that a label cannot steer the terminal. */
  void add(List<String> cells) {
    rows.add(cells.stream().map(AlignedTable::printable).toList());
  }

  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      String line =
          IntStream.range(0, widths.length)
              .mapToObj(
                  column -> row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
              .collect(Collectors.joining("  "));
      text.append(line.stripTrailing()).append(System.lineSeparator());
    }
    return text.toString();
  }
}
