package org.covlink.cli;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covlink.Statistic;
import org.covlink.runner.Monitor;
import org.covlink.runner.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Shows a runner's work on the terminal, and passes Ctrl-C on to it. */
final class Terminal implements Monitor, AutoCloseable {
  private static final int MAX_ROWS = 40;

  private final PrintWriter out;
  private final PrintWriter err;
  private final String unit;
  private final Interruption interruption = new Interruption();
  private final Set<String> warned = new HashSet<>();
  private @Nullable Progress bar;

  /** The unit is what the progress bar counts. */
  Terminal(CommandSpec command, String unit) {
    out = command.commandLine().getOut();
    err = command.commandLine().getErr();
    this.unit = unit;
  }

  @Override
  public void progress(long done, long total) {
    if (bar == null) {
      bar = new Progress(unit, done, total, err);
    }
    bar.stepTo(done, total);
  }

  @Override
  public void underway(double more) {
    if (bar != null) {
      bar.addUnderway(more);
    }
  }

  @Override
  public void note(String line) {
    endBar();
    out.println(AlignedTable.printable(line));
  }

  @Override
  public void warning(String line) {
    warned.add(line);
    complain("warning: " + line);
  }

  void complain(String line) {
    endBar();
    err.println(AlignedTable.printable(line));
  }

  @Override
  public boolean isCancelled() {
    return interruption.isRequested();
  }

  void show(AlignedTable table) {
    endBar();
    out.print(table);
  }

  /** Shows the headline metrics of as many of the last points as fit, and any warnings. */
  void show(Results results) {
    List<Statistic> all = results.headline();
    List<Map<String, List<Statistic>>> points =
        grouped(all, Statistic::point).values().stream()
            .map(point -> grouped(point, Statistic::estimator))
            .toList();
    if (!all.isEmpty()) {
      int shown = Math.min(points.size(), Math.max(1, MAX_ROWS / points.get(0).size()));
      AlignedTable table =
          new AlignedTable(
              row(
                  all.get(0).point().keySet(),
                  "estimator",
                  all.stream().map(Statistic::metric).distinct()));
      points
          .subList(points.size() - shown, points.size())
          .forEach(
              point ->
                  point.forEach(
                      (label, figures) ->
                          table.add(
                              row(
                                  figures.get(0).point().values(),
                                  label,
                                  figures.stream().map(Terminal::figure)))));
      show(table);
      if (shown < points.size()) {
        note(
            "These are the last "
                + shown
                + " of "
                + points.size()
                + " points; summary.csv has them all.");
      }
    }
    results.warnings().stream().filter(warning -> !warned.contains(warning)).forEach(this::note);
    note("Report: " + results.report());
  }

  private static <K> Map<K, List<Statistic>> grouped(
      List<Statistic> rows, Function<Statistic, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private static List<String> row(Collection<String> point, String label, Stream<String> figures) {
    return Stream.of(point.stream(), Stream.of(label), figures).flatMap(cells -> cells).toList();
  }

  private static String figure(Statistic value) {
    return value.trials() == 0 ? "-" : String.format(Locale.ROOT, "%.4g", value.mean());
  }

  /** Returns the exit code of a command that has come to its end, or was interrupted. */
  int finish() {
    if (isCancelled()) {
      complain("covlink: interrupted. The same command goes on from here.");
    }
    return isCancelled() ? Main.FAILURE : 0;
  }

  private void endBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  @Override
  public void close() {
    endBar();
    out.flush();
    interruption.close();
  }
}
