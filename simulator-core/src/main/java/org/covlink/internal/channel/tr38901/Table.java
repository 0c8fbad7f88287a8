package org.covlink.internal.channel.tr38901;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.covlink.internal.files.Resources;

/** One column of {@code parameters.csv}. */
final class Table {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setCommentMarker('#').setHeader().setTrim(true).get();

  private final Map<String, Double> rows = new HashMap<>();
  private final RealMatrix mixing;

  Table(Terrain terrain, State state) {
    String column = (terrain + "-" + state).toLowerCase(Locale.ROOT);
    try (CSVParser table = CSVParser.parse(Resources.text(Table.class, "parameters.csv"), FORMAT)) {
      for (CSVRecord row : table) {
        rows.put(row.get(0), Double.valueOf(row.get(column)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    RealMatrix correlation = MatrixUtils.createRealIdentityMatrix(Lsp.values().length);
    List<Lsp> all = List.of(Lsp.values());
    for (int i = 0; i < all.size(); i++) {
      for (int j = i + 1; j < all.size(); j++) {
        double value = orZero(all.get(i).row() + "_with_" + all.get(j).row());
        correlation.setEntry(i, j, value);
        correlation.setEntry(j, i, value);
      }
    }
    mixing = new CholeskyDecomposition(correlation).getL();
  }

  double get(String row) {
    return Objects.requireNonNull(rows.get(row), row);
  }

  /** Rows of zeros are left out of the file. */
  double orZero(String row) {
    return rows.getOrDefault(row, 0.0);
  }

  /** Returns a row that depends on the carrier. */
  double at(String row, double logFrequency) {
    return orZero(row) + orZero(row + "_slope") * logFrequency;
  }

  /** Gives independent normals, one for each {@link Lsp}, their cross-correlation. */
  double[] correlate(double[] normals) {
    return mixing.operate(normals);
  }
}
