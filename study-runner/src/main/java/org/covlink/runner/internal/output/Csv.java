package org.covlink.runner.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.covlink.internal.text.Numbers;

/** Writes CSV in which text stays text, also when a spreadsheet opens it. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@-].*");
  private static final int DIGITS = 12;

  private final CSVPrinter printer;

  /** Starts a table with its header. */
  public Csv(Writer out, List<String> header) throws IOException {
    printer = new CSVPrinter(out, FORMAT);
    row(header);
  }

  /** Writes a row: some leading cells, then more. NaN becomes an empty cell. */
  public void row(Collection<String> leading, Object... more) throws IOException {
    for (String cell : leading) {
      printer.print(text(cell));
    }
    for (Object cell : more) {
      printer.print(cell instanceof Double value ? number(value) : text(cell.toString()));
    }
    printer.println();
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Numbers.format(value, DIGITS) : "";
  }

  /** An apostrophe in front stops a spreadsheet from running a cell as a formula. */
  private static String text(String cell) {
    return FORMULA.matcher(cell).matches() && Numbers.parse(cell).isEmpty() ? "'" + cell : cell;
  }
}
