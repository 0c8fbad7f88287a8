package org.covlink.internal.channel.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.files.TextTable;
import org.covlink.internal.files.TextTable.Row;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;

/** Rays from any tool, as a CSV table with a row for each. */
public final class RayTableModel implements ChannelModel {
  private static final Parameter<Path> FILE = Parameter.file("file", "the table").required();
  private static final Parameter<String> LINK =
      Parameter.text("link", "the link to use; every link if left out");
  private static final Parameter<List<String>> COLUMNS =
      Parameter.listOf(
          Parameter.text(
              "columns", "a name for every column, in place of a header; skip for one not needed"),
          1000);
  private static final Parameter<Integer> STEP = Parameter.integer("step", "", 0, 1_000_000);
  private static final int MAX_MEBIBYTES = 1024;
  private static final long MAX_STEPS = 2_000_000;

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public String description() {
    return "a table of rays; trials sample its links and time steps evenly";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FILE, LINK, COLUMNS, ReceivedPowers.TX_POWER);
  }

  @Override
  public ChannelSource open(Settings settings) {
    Path file = settings.get(FILE);
    try (BufferedReader text = InputFiles.openText(file, MAX_MEBIBYTES)) {
      return TextTable.read(file, text, RayHeader::isTypical, table -> source(table, settings));
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private static TraceSource source(TextTable table, Settings settings) {
    RayHeader.Top top =
        settings
            .find(COLUMNS)
            .map(names -> RayHeader.given(table, names))
            .orElseGet(() -> RayHeader.read(table));
    List<String> labels = top.header().labels();
    RayColumns columns = new RayColumns(labels, table.delimiter());
    if (settings.find(ReceivedPowers.TX_POWER).isPresent() && !columns.holdsReceivedPowers()) {
      throw new BadInputException(
          "these powers are gains already. Remove channel.tx_power_dbm, or name their column"
              + " power_dbm.");
    }
    List<TraceLink> links = toLinks(read(table, top, columns, settings.find(LINK)));
    boolean inMicroseconds = labels.stream().anyMatch(label -> label.matches("(?s).*[µμ].*"));
    return columns.holdsReceivedPowers()
        ? ReceivedPowers.source(links, settings)
        : new TraceSource(links, inMicroseconds, true, (rays, carrierHz) -> rays);
  }

  /** Returns the rays by link and step. */
  private static Map<String, NavigableMap<Integer, List<Ray>>> read(
      TextTable table, RayHeader.Top top, RayColumns columns, Optional<String> wanted) {
    Map<String, NavigableMap<Integer, List<Ray>>> links = new LinkedHashMap<>();
    for (Row row = top.firstData(); row != null; row = table.next()) {
      table.pointAt(row);
      if (!top.header().isData(row)) {
        continue;
      }
      List<String> cells = columns.cells(row);
      String link = label(columns.key(cells, "link").orElse("0"));
      int step = STEP.parse(columns.key(cells, "step").orElse("0").replaceFirst(",0$", ""));
      Optional<Ray> ray = columns.ray(cells);
      if (wanted.isEmpty() || label(wanted.get()).equals(link)) {
        List<Ray> rays =
            links
                .computeIfAbsent(link, absent -> new TreeMap<>())
                .computeIfAbsent(step, absent -> new ArrayList<>());
        ray.ifPresent(rays::add);
        QdRays.checkCount(rays.size());
      }
    }
    if (links.isEmpty()) {
      throw new BadInputException(
          wanted
              .map(
                  link ->
                      "no row has the link "
                          + Spelling.quote(link)
                          + ". Choose one from the link column.")
              .orElse("there is no row under the header. Add the rays."));
    }
    return links;
  }

  /**
   * 3, 3.0 and 3e0 are one link, and so are names that differ in case, Unicode form or a full stop.
   */
  private static String label(String link) {
    if (link.isEmpty()) {
      throw new BadInputException("this row names no link. Fill the link in on every row.");
    }
    if (link.indexOf('\ufffd') >= 0) {
      // Two links that differ only in the lost characters would merge.
      throw new BadInputException(
          "the link "
              + Spelling.quote(link)
              + " has lost a character. Type it again, and save the whole table as UTF-8.");
    }
    return Numbers.parse(link)
        .map(number -> number.stripTrailingZeros().toString())
        .orElseGet(
            () ->
                Normalizer.normalize(link, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("\\p{Cc}|\\.$", ""));
  }

  /** Time starts at the table's first step, and a step with no row is a link with no path. */
  private static List<TraceLink> toLinks(Map<String, NavigableMap<Integer, List<Ray>>> table) {
    int first = table.values().stream().mapToInt(NavigableMap::firstKey).min().orElseThrow();
    int last = table.values().stream().mapToInt(NavigableMap::lastKey).max().orElseThrow();
    if ((last - first + 1L) * table.size() > MAX_STEPS) {
      throw new BadInputException(
          "links times steps passes the limit of "
              + MAX_STEPS
              + ". Number the steps 0, 1, 2, …, or choose one link.");
    }
    List<TraceLink> links = new ArrayList<>();
    for (NavigableMap<Integer, List<Ray>> steps : table.values()) {
      links.add(
          new TraceLink(
              new TraceLink.Id(0, links.size(), 0, 0),
              IntStream.rangeClosed(first, steps.lastKey())
                  .mapToObj(step -> steps.getOrDefault(step, List.of()))
                  .toList()));
    }
    return links;
  }
}
