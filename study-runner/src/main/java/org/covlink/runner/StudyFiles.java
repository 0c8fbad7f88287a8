package org.covlink.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covlink.Statistic;
import org.covlink.internal.arrays.ArrayFormat;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.text.Numbers;
import org.covlink.runner.internal.output.Csv;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.report.EstimatorWarnings;
import org.covlink.runner.internal.study.Journal;
import org.covlink.runner.internal.study.MatResults;

/** Writes a study's result folder. */
final class StudyFiles {

  private static final String MAT = "results.mat";
  private static final String TIMELINE = "timeline.csv";
  private static final String DIAGNOSTICS = "diagnostics.csv";
  private static final String SLOTS = "slots.csv";
  private static final String WARNINGS = "warnings.csv";
  private static final String USERS = "users.csv";

  private final Results results;
  private final OutputFolder folder;
  private final Monitor monitor;

  /** Writes one row of a table. */
  @FunctionalInterface
  private interface Row<T> {
    void write(T row, Csv csv) throws IOException;
  }

  private StudyFiles(Results results, OutputFolder folder, Monitor monitor) {
    this.results = results;
    this.folder = folder;
    this.monitor = monitor;
  }

  /** Returns what a study writes, but for its scenario. */
  static List<String> names(Outline outline, ArrayFormat format) {
    List<String> names =
        new ArrayList<>(
            List.of(
                Journal.FILE,
                "summary.csv",
                "paired.csv",
                "trials.csv",
                "timings.csv",
                "failures.csv",
                ReportFiles.REPORT,
                ReportFiles.PLOTS));
    if (hasTimeline(outline)) {
      names.add(TIMELINE);
    }
    if (outline.hasCell()) {
      names.add(USERS);
    }
    if (format == ArrayFormat.MAT) {
      names.add(MAT);
    }
    return names;
  }

  private static boolean hasTimeline(Outline outline) {
    return outline.points().stream().anyMatch(point -> point.timeline().steps() > 1);
  }

  /** Writes the tables first, so that the numbers are safe soonest, and then the report. */
  static Results publish(Results results, OutputFolder folder, Options options) throws IOException {
    return publish(results, folder, options, new ReportOptions());
  }

  /** The same, with the user's choices for the report. */
  static Results publish(Results results, OutputFolder folder, Options options, ReportOptions shown)
      throws IOException {
    // It goes before the summary changes, and comes back after it, so that the two never disagree.
    boolean withMat = options.format() == ArrayFormat.MAT || folder.holds(MAT);
    folder.remove(List.of(MAT, TIMELINE, USERS, SLOTS, DIAGNOSTICS, WARNINGS)::contains);
    StudyFiles files = new StudyFiles(results, folder, options.monitor());
    files.tables();
    files.furtherTables();
    if (results.study().outline().hasCell()) {
      files.users();
    }
    if (withMat) {
      folder.write(MAT, out -> MatResults.write(results.study(), out));
    }
    new ReportFiles(results, folder, options.monitor())
        .write(shown, ReportFiles.storedTrial(results.folder()));
    for (EstimatorWarnings given : EstimatorWarnings.of(results.study())) {
      if (given.isRare()) {
        options.monitor().note(given.line());
      } else {
        options.monitor().warning(given.line());
      }
    }
    return results;
  }

  private void tables() {
    table(
        "summary.csv",
        results.summary().stream(),
        (row, csv) -> statistic(csv, row, row.estimator()),
        withStatistic("estimator"));
    table(
        "paired.csv",
        results.paired().stream(),
        (row, csv) -> statistic(csv, row.statistic(), row.statistic().estimator(), row.versus()),
        withStatistic("estimator", "versus"));
    table(
        "trials.csv", results.trials(), StudyFiles::value, "trial", "estimator", "metric", "value");
    table(
        "timings.csv",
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
    table(
        "failures.csv",
        results.failures(),
        (row, csv) -> csv.row(row.point().values(), row.trial(), row.estimator(), row.error()),
        "trial",
        "estimator",
        "error");
  }

  /** Writes the tables that only some studies have. */
  private void furtherTables() {
    if (hasTimeline(results.study().outline())) {
      table(
          TIMELINE,
          results.timeline().stream(),
          (row, csv) ->
              statistic(
                  csv, row.statistic(), Numbers.format(row.timeMs()), row.statistic().estimator()),
          withStatistic("time_ms", "estimator"));
    }
    List<Statistic> slots = results.slots();
    if (!slots.isEmpty() && mayReplace(SLOTS)) {
      table(
          SLOTS,
          slots.stream(),
          (row, csv) -> statistic(csv, row, row.estimator()),
          withStatistic("estimator"));
    }
    if (results.diagnostics().anyMatch(row -> true) && mayReplace(DIAGNOSTICS)) {
      table(
          DIAGNOSTICS,
          results.diagnostics(),
          StudyFiles::value,
          "trial",
          "estimator",
          "metric",
          "value");
    }
    if (!results.warningCounts().isEmpty() && mayReplace(WARNINGS)) {
      table(
          WARNINGS,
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
  }

  private void users() {
    table(
        USERS,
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

  private boolean mayReplace(String name) {
    return ReportFiles.mayReplace(folder, name, monitor);
  }

  private <T> void table(String name, Stream<T> rows, Row<T> format, String... columns) {
    folder.writeText(
        name,
        out -> {
          Csv csv =
              new Csv(
                  out,
                  Stream.concat(results.study().outline().axes().stream(), Stream.of(columns))
                      .toList());
          // An iterator would gather a whole point's rows first.
          rows.forEach(
              row -> {
                try {
                  format.write(row, csv);
                } catch (IOException e) {
                  throw new UncheckedIOException(folder.resolve(name) + ": " + e.getMessage(), e);
                }
              });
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

  private static void value(Results.Value row, Csv csv) throws IOException {
    csv.row(row.point().values(), row.trial(), row.estimator(), row.name(), row.value());
  }
}
