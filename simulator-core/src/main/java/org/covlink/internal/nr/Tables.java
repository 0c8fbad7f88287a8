package org.covlink.internal.nr;

import java.util.List;
import java.util.stream.Stream;
import org.covlink.internal.files.Resources;

/** The standard's tables, which ship as rows of numbers. */
final class Tables {
  private Tables() {}

  static List<double[]> rows(String file) {
    return Resources.text(Tables.class, file)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
