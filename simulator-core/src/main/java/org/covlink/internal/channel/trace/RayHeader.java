package org.covlink.internal.channel.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.TextTable;
import org.covlink.internal.files.TextTable.Row;
import org.covlink.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** Tells a ray table's header and units from its titles, comments and data. */
final class RayHeader {
  private static final Pattern QUANTITY = Pattern.compile("(power|delay|[aez]o[ad])(_.*)?");
  private static final Pattern KEY = Pattern.compile("(link|step)(_.*)?");
  private static final Pattern NO_UNIT = Pattern.compile("[\\s\\p{Pd}()\\[\\]]*");
  private static final int QUANTITIES = 6;
  private static final int MIN_CELLS = 4;

  private final List<String> names;
  private final List<String> labels;
  private boolean isGiven;

  /** A header, and the first row of data, if there is one. */
  record Top(RayHeader header, @Nullable Row firstData) {}

  private RayHeader(Row row) {
    names = ColumnNames.standard(row.cells());
    labels = new ArrayList<>(row.cells());
  }

  /** Reads up to the data. The header may be a comment, as np.savetxt writes it. */
  static Top read(TextTable table) {
    Row best = null;
    List<Row> withUnits = new ArrayList<>();
    Row row = table.next();
    for (; row != null; row = table.next()) {
      if (isHeader(row)) {
        best = best == null || rank(row) >= rank(best) ? row : best;
      } else if (best != null && startsData(best, row)) {
        break;
      } else if (row.cells().stream().anyMatch(ColumnNames::isUnit)) {
        withUnits.add(row);
      }
    }
    if (best == null) {
      throw new BadInputException(
          "there is no header. Start with"
              + " link,step,power_db,delay_s,aod_deg,zod_deg,aoa_deg,zoa_deg, or name the columns"
              + " in channel.columns.");
    }
    RayHeader header = new RayHeader(best);
    table.pointAt(best);
    withUnits.stream().filter(header::isUnits).forEach(header::addUnits);
    return new Top(header, row);
  }

  /** Reads up to the first row of numbers, which must have a name for each of its cells. */
  static Top given(TextTable table, List<String> labels) {
    Row row = table.next();
    while (row != null && (row.isComment() || !holdsNumbers(row))) {
      row = table.next();
    }
    if (row != null && row.cells().size() != labels.size()) {
      throw new BadInputException(
          "this row has %s cells, but channel.columns names %s. Name each one, with skip for those not needed."
              .formatted(row.cells().size(), labels.size()));
    }
    List<String> wanted =
        labels.stream().map(label -> label.equalsIgnoreCase("skip") ? "" : label).toList();
    RayHeader header = new RayHeader(new Row(wanted, false, 0));
    header.isGiven = true;
    return new Top(header, row);
  }

  /** Tells a row that its delimiter has split well. */
  static boolean isTypical(Row row) {
    return !row.isComment() && (holdsNumbers(row) || isHeader(row));
  }

  private static boolean holdsNumbers(Row row) {
    return row.cells().stream()
            .filter(cell -> QdRays.cell(cell).isPresent())
            .limit(MIN_CELLS)
            .count()
        == MIN_CELLS;
  }

  private static boolean isHeader(Row row) {
    return row.cells().size() >= MIN_CELLS
        && !holdsNumbers(row)
        && count(row, QUANTITY) + count(row, KEY) >= 2;
  }

  private static long count(Row row, Pattern name) {
    return ColumnNames.standard(row.cells()).stream().filter(name.asMatchPredicate()).count();
  }

  /** A comment that names only some of the quantities is most likely prose. */
  private static long rank(Row header) {
    return header.isComment() ? Math.min(QUANTITIES, count(header, QUANTITY)) : QUANTITIES + 1;
  }

  private static boolean startsData(Row header, Row row) {
    return !row.isComment()
        && (holdsNumbers(row)
            || (rank(header) >= QUANTITIES && !new RayHeader(header).isUnits(row)));
  }

  /**
   * A units row may start with a one-word label. Most of the rest, under our columns, are units.
   */
  private boolean isUnits(Row row) {
    if (row.cells().stream().allMatch(NO_UNIT.asMatchPredicate())) {
      return true;
    }
    List<String> stated =
        IntStream.range(0, names.size())
            .filter(
                column ->
                    QUANTITY.matcher(names.get(column)).matches()
                        || (column > 0 && KEY.matcher(names.get(column)).matches()))
            .mapToObj(row::cell)
            .filter(NO_UNIT.asMatchPredicate().negate())
            .toList();
    return 2 * stated.stream().filter(ColumnNames::isUnit).count() > stated.size()
        && !ColumnNames.standard(row.cell(0)).contains("_");
  }

  private void addUnits(Row units) {
    for (int column = 0; column < labels.size(); column++) {
      String unit = units.cell(column);
      // Under link and step, words such as "label" and "index" state no unit.
      boolean counts =
          KEY.matcher(names.get(column)).matches()
              ? ColumnNames.isUnit(unit)
              : !NO_UNIT.matcher(unit).matches();
      if (counts
          && ColumnNames.plain(unit).isEmpty()
          && QUANTITY.matcher(names.get(column)).matches()) {
        throw new BadInputException(
            "the unit " + Spelling.quote(unit) + " is unknown. Use dB, s, ns, deg or rad.");
      }
      if (counts) {
        labels.set(column, labels.get(column) + " (" + unit + ")");
      }
    }
  }

  /** Returns each column's name as written, followed by its unit from a units row. */
  List<String> labels() {
    return List.copyOf(labels);
  }

  /** Tells data from comments and from the header or its units again, which must not differ. */
  boolean isData(Row row) {
    if (holdsNumbers(row)) {
      return !row.isComment();
    }
    if (isGiven) {
      return !row.isComment()
          && row.cells().stream().anyMatch(cell -> QdRays.cell(cell).isPresent());
    }
    List<String> standard = ColumnNames.standard(labels);
    if (isHeader(row) && rank(row) >= QUANTITIES) {
      requireSame(names, ColumnNames.standard(row.cells()));
    } else if (isUnits(row)) {
      addUnits(row);
      requireSame(standard, ColumnNames.standard(labels));
    } else {
      return !row.isComment();
    }
    return false;
  }

  private static void requireSame(List<String> before, List<String> now) {
    if (!before.equals(now)) {
      throw new BadInputException(
          "this row gives other columns or units than the header above. Convert the rows below it,"
              + " or save them as a table of their own.");
    }
  }
}
