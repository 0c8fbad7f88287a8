package org.covlink.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.covlink.config.BadInputException;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text, whatever its delimiter, without the empty ones. */
public final class TextTable {
  /** Commas rank low, since they may be decimal commas. */
  private static final String DELIMITERS = ";\t|, ";

  private static final int SAMPLE_LENGTH = 1 << 18;
  private static final int MAX_ROW_LENGTH = 1 << 20;
  private static final Pattern EMPTY = Pattern.compile("[\\s,;|\\x{1a}]*");

  /** A spreadsheet's #N/A or #DIV/0! is a damaged value, not a comment. */
  private static final Pattern COMMENT_MARK = Pattern.compile("^(?!#N/A$|#[A-Z/0]+[!?]$)[#%]+\\s*");

  /**
   * Trimmed cells, of which the last is not empty.
   *
   * @param isComment whether it starts with # or %, which is not part of the cell
   */
  public record Row(List<String> cells, boolean isComment, long line) {
    /** Returns a cell, which is empty beyond the row's end. */
    public String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  private final char delimiter;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private int rowLength;
  private long line = 1;

  private TextTable(Reader text, char delimiter) throws IOException {
    this.delimiter = delimiter;
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .setLenientEof(true)
            .get()
            .parse(new RowLimit(text));
    records = parser.iterator();
  }

  /**
   * Hands the table to a reader, and puts the file and the line in front of what it refuses.
   *
   * @param isTypical tells a well-split row: the delimiter that gives the most of them is taken
   */
  public static <T> T read(
      Path file, BufferedReader text, Predicate<Row> isTypical, Function<TextTable, T> reader)
      throws IOException {
    TextTable table = new TextTable(text, bestDelimiter(text, isTypical));
    try {
      return reader.apply(table);
    } catch (BadInputException e) {
      throw e.at(file + ":" + table.line);
    } catch (UncheckedIOException e) {
      throw InputFiles.unreadable(file, requireNonNull(e.getCause()));
    }
  }

  private static char bestDelimiter(BufferedReader text, Predicate<Row> isTypical)
      throws IOException {
    char[] start = new char[SAMPLE_LENGTH];
    text.mark(start.length);
    int length = 0;
    for (int count = 0; count >= 0 && length < start.length; length += Math.max(0, count)) {
      count = text.read(start, length, start.length - length);
    }
    text.reset();
    char best = ',';
    long most = 0;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      TextTable sample =
          new TextTable(new StringReader(new String(start, 0, length)), DELIMITERS.charAt(i));
      long typical =
          sample.parser.stream()
              .map(sample::toRow)
              .filter(row -> !row.cells().isEmpty() && isTypical.test(row))
              .count();
      if (typical > most) {
        most = typical;
        best = sample.delimiter;
      }
    }
    return best;
  }

  /** Returns what separates the cells. */
  public char delimiter() {
    return delimiter;
  }

  /** Returns the next row, or null at the end. */
  public @Nullable Row next() {
    while (true) {
      rowLength = 0;
      long first = parser.getCurrentLineNumber() + 1;
      if (!records.hasNext()) {
        return null;
      }
      line = first;
      Row row = toRow(records.next());
      row.cells().forEach(this::refuseSwallowedRows);
      if (!row.cells().isEmpty()) {
        return row;
      }
    }
  }

  /** Makes this row the place of the next refusal. */
  public void pointAt(Row row) {
    line = row.line();
  }

  private Row toRow(CSVRecord record) {
    List<String> cells = new ArrayList<>();
    boolean started = false;
    boolean isComment = false;
    for (String value : record) {
      String cell = value.replace('\u00a0', ' ').strip();
      if (!started && !EMPTY.matcher(cell).matches()) {
        started = true;
        Matcher mark = COMMENT_MARK.matcher(cell);
        isComment = mark.find();
        cell = mark.replaceFirst("");
      }
      if (delimiter != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    while (!cells.isEmpty() && (!started || cells.get(cells.size() - 1).isEmpty())) {
      cells.remove(cells.size() - 1);
    }
    return new Row(cells, isComment, line);
  }

  /** A note may run over several lines, but a stray quote must not turn rows into one. */
  private void refuseSwallowedRows(String cell) {
    if (cell.lines()
        .skip(1)
        .anyMatch(later -> later.chars().filter(c -> c == delimiter).count() >= 5)) {
      throw new BadInputException(
          "a quotation mark opens a cell that runs on over the next rows. Close or remove it.");
    }
  }

  /** Keeps one endless row from filling the heap. */
  private final class RowLimit extends FilterReader {
    RowLimit(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (rowLength > MAX_ROW_LENGTH) {
        line = parser.getCurrentLineNumber();
        throw new BadInputException(
            "this row passes the limit of "
                + MAX_ROW_LENGTH
                + " characters. Check that the file is a text table, and that its quotation marks"
                + " close.");
      }
      int count = super.read(buffer, offset, length);
      rowLength += count;
      return count;
    }
  }
}
