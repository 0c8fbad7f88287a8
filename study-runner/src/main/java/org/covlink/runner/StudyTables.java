package org.covlink.runner;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.covlink.Statistic;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;
import org.covlink.runner.internal.output.Csv;

/** A study's results as CSV tables. */
final class StudyTables {
  /** The tables that every study has. */
  static final List<String> ALWAYS = List.of("summary", "paired", "trials", "timings", "failures");

  /** Those that only some have. */
  static final List<String> SOMETIMES =
      List.of("timeline", "slots", "diagnostics", "warnings", "users");

  private final Results results;
  private final Writer out;

  /** Writes one row of a table. */
  @FunctionalInterface
  private interface Row<T> {
    void write(T row, Csv csv) throws IOException;
  }

  private StudyTables(Results results, Writer out) {
    this.results = results;
    this.out = out;
  }

  static void write(Results results, String name, Writer out) throws IOException {
    try {
      new StudyTables(results, out).write(name);
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private void write(String name) throws IOException {
    switch (name) {
      case "summary" -> statistics(results.summary());
      case "slots" -> statistics(results.slots());
      case "trials" -> values(results.trials());
      case "diagnostics" -> values(results.diagnostics());
      case "paired" ->
          table(
              results.paired().stream(),
              (row, csv) ->
                  statistic(csv, row.statistic(), row.statistic().estimator(), row.versus()),
              withStatistic("estimator", "versus"));
      case "timeline" ->
          table(
              results.timeline().stream(),
              (row, csv) ->
                  statistic(
                      csv,
                      row.statistic(),
                      Numbers.format(row.timeMs()),
                      row.statistic().estimator()),
              withStatistic("time_ms", "estimator"));
      case "failures" ->
          table(
              results.failures(),
              (row, csv) ->
                  csv.row(row.point().values(), row.trial(), row.estimator(), row.error()),
              "trial",
              "estimator",
              "error");
      case "timings" -> timings();
      case "warnings" -> warnings();
      case "users" -> users();
      default ->
          throw new BadInputException(
              Spelling.unknown(
                  "table", name, Stream.concat(ALWAYS.stream(), SOMETIMES.stream()).toList()));
    }
  }

  private void statistics(List<Statistic> rows) throws IOException {
    table(
        rows.stream(),
        (row, csv) -> statistic(csv, row, row.estimator()),
        withStatistic("estimator"));
  }

  private void values(Stream<Results.Value> rows) throws IOException {
    table(
        rows,
        (row, csv) ->
            csv.row(row.point().values(), row.trial(), row.estimator(), row.name(), row.value()),
        "trial",
        "estimator",
        "metric",
        "value");
  }

  private void timings() throws IOException {
    table(
        results.timings(),
        (row, csv) ->
            csv.row(
                row.point().values(),
                row.trial(),
                row.estimator(),
                row.seconds(),
                row.trainingSeconds()),
        "trial",
        "estimator",
        "seconds",
        "training_seconds");
  }

  private void warnings() throws IOException {
    table(
        results.warningCounts().stream(),
        (row, csv) ->
            csv.row(
                row.point().values(),
                row.estimator(),
                row.topic(),
                row.warned(),
                row.trials(),
                row.firstTrial(),
                row.example()),
        "estimator",
        "topic",
        "warned",
        "trials",
        "first_trial",
        "example");
  }

  private void users() throws IOException {
    table(
        results.users(),
        (row, csv) ->
            csv.row(
                row.point().values(),
                row.trial(),
                row.estimator(),
                row.user(),
                row.sector(),
                row.eastM(),
                row.northM(),
                row.sinrDb(),
                row.throughputMbps()),
        "trial",
        "estimator",
        "user",
        "sector",
        "x_m",
        "y_m",
        "sinr_db",
        "throughput_mbps");
  }

  private <T> void table(Stream<T> rows, Row<T> format, String... columns) throws IOException {
    Csv csv =
        new Csv(
            out,
            Stream.concat(results.study().outline().axes().stream(), Stream.of(columns)).toList());
    // An iterator would gather a whole point's rows first.
    rows.forEach(
        row -> {
          try {
            format.write(row, csv);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static String[] withStatistic(String... leading) {
    return Stream.concat(
            Stream.of(leading), Stream.of("metric", "mean", "ci_low", "ci_high", "trials"))
        .toArray(String[]::new);
  }

  /** Writes a row under a header of {@link #withStatistic}. */
  private static void statistic(Csv csv, Statistic row, String... leading) throws IOException {
    csv.row(
        Stream.concat(row.point().values().stream(), Stream.of(leading)).toList(),
        row.metric(),
        row.mean(),
        row.ciLow(),
        row.ciHigh(),
        row.trials());
  }
}
