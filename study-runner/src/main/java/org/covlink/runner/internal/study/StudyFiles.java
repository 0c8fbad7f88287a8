package org.covlink.runner.internal.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.internal.arrays.ArrayFormat;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.text.Numbers;
import org.covlink.runner.internal.output.Csv;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.report.ConsoleSummary;
import org.covlink.runner.internal.report.Figure;
import org.covlink.runner.internal.report.Report;

/** Writes a study's result folder. */
public final class StudyFiles {
  private static final String REPORT = "report.html";
  private static final String MAT = "results.mat";
  private static final String TIMELINE = "timeline.csv";
  private static final String PLOTS = "plots";

  private final StudyResults results;
  private final OutputFolder folder;

  /** Writes the rows of one sweep point. */
  @FunctionalInterface
  private interface Rows {
    void write(PointResults point, Csv csv) throws IOException;
  }

  private StudyFiles(StudyResults results, OutputFolder folder) {
    this.results = results;
    this.folder = folder;
  }

  /** Returns what a study writes, but for its scenario. */
  public static List<String> names(Outline outline, ArrayFormat format) {
    List<String> names =
        new ArrayList<>(
            List.of(
                Journal.FILE,
                "summary.csv",
                "paired.csv",
                "trials.csv",
                "timings.csv",
                "failures.csv",
                REPORT,
                PLOTS));
    if (hasTimeline(outline)) {
      names.add(TIMELINE);
    }
    if (format == ArrayFormat.MAT) {
      names.add(MAT);
    }
    return names;
  }

  private static boolean hasTimeline(Outline outline) {
    return outline.points().stream().anyMatch(point -> point.mobility().steps() > 1);
  }

  /**
   * Writes the tables first, so that the numbers are safe soonest, then the report and a summary.
   *
   * @param warnings what the report must say, beyond what the results show
   */
  public static void publish(
      StudyResults results,
      OutputFolder folder,
      ArrayFormat format,
      List<String> warnings,
      PrintWriter console)
      throws IOException {
    StudyFiles files = new StudyFiles(results, folder);
    // It goes before the summary changes, and comes back after it, so that the two never disagree.
    boolean withMat = format == ArrayFormat.MAT || folder.holds(MAT);
    folder.remove(List.of(MAT, TIMELINE)::contains);
    files.table("summary.csv", StudyFiles::summary, withStatistic("estimator"));
    files.table("paired.csv", StudyFiles::paired, withStatistic("estimator", "versus"));
    files.table("trials.csv", StudyFiles::trials, "trial", "estimator", "metric", "value");
    files.table(
        "timings.csv", StudyFiles::timings, "trial", "estimator", "seconds", "training_seconds");
    files.table("failures.csv", StudyFiles::failures, "trial", "estimator", "error");
    if (hasTimeline(results.outline())) {
      files.table(TIMELINE, StudyFiles::timeline, withStatistic("time_ms", "estimator"));
    }
    if (withMat) {
      folder.write(MAT, out -> MatResults.write(results, out));
    }
    Report report = new Report(results, warnings, files.storedTrial());
    for (Figure figure : report.figures()) {
      if (folder.mayWrite(figure.file())) {
        folder.writeText(figure.file(), out -> out.write(figure.svg()));
      } else {
        console.println(
            folder.resolve(figure.file())
                + " is not as covlink wrote it, and is kept. The report has the new plot.");
      }
    }
    folder.writeText(REPORT, out -> out.write(report.html()));
    folder.remove(name -> name.startsWith(PLOTS + "/") && !folder.isCurrent(name));
    console.print(ConsoleSummary.of(results));
    console.println("Report: " + folder.resolve(REPORT));
  }

  /** Returns the plots of one trial that the folder holds already. */
  private List<Figure> storedTrial() throws IOException {
    List<Figure> stored = new ArrayList<>();
    for (String name : Report.TRIAL_PLOTS) {
      String file = new Figure(name, "", "").file();
      if (folder.holds(file)) {
        stored.add(
            new Figure(
                name,
                "As it was drawn when the trial ran.",
                Files.readString(folder.resolve(file))));
      }
    }
    return stored;
  }

  private void table(String name, Rows rows, String... columns) {
    folder.writeText(
        name,
        out -> {
          Csv csv =
              new Csv(
                  out,
                  Stream.concat(results.outline().axes().stream(), Stream.of(columns)).toList());
          for (PointResults point : results.points()) {
            rows.write(point, csv);
          }
        });
  }

  private static String[] withStatistic(String... leading) {
    return Stream.concat(
            Stream.of(leading), Stream.of("metric", "mean", "ci_low", "ci_high", "trials"))
        .toArray(String[]::new);
  }

  /** Writes a row under a header of {@link #withStatistic}, if there is a value. */
  private static void statistic(
      Csv csv, PointResults point, List<String> leading, String metric, Optional<Interval> found)
      throws IOException {
    if (found.isPresent()) {
      Interval value = found.get();
      csv.row(
          Stream.concat(point.coordinates().stream(), leading.stream()).toList(),
          metric,
          value.centre(),
          value.low(),
          value.high(),
          value.trials());
    }
  }

  private static void summary(PointResults point, Csv csv) throws IOException {
    for (Series series : point.series()) {
      for (Map.Entry<String, Interval> entry : series.statistics().entrySet()) {
        statistic(
            csv, point, List.of(series.label()), entry.getKey(), Optional.of(entry.getValue()));
      }
    }
  }

  private static void paired(PointResults point, Csv csv) throws IOException {
    for (PointResults.Pair pair : point.pairs()) {
      for (Metric metric : pair.first().metrics()) {
        statistic(
            csv,
            point,
            List.of(pair.first().label(), pair.second().label()),
            metric.key(),
            pair.first().minus(pair.second(), metric));
      }
    }
  }

  private static void timeline(PointResults point, Csv csv) throws IOException {
    Mobility mobility = point.outline().mobility();
    for (int step = 0; step < mobility.steps(); step++) {
      String time = Numbers.format(mobility.milliseconds(step));
      for (Series series : point.series()) {
        statistic(
            csv,
            point,
            List.of(time, series.label()),
            Metric.SE.key(),
            series.mean(Metric.rateAtStep(step)));
      }
    }
  }

  private static void trials(PointResults point, Csv csv) throws IOException {
    for (int trial = 0; trial < point.trials(); trial++) {
      for (Series series : point.series()) {
        for (Metric metric : series.metrics()) {
          double value = series.value(metric, trial);
          if (!Double.isNaN(value)) {
            csv.row(point.coordinates(), trial, series.label(), metric.key(), value);
          }
        }
      }
    }
  }

  private static void timings(PointResults point, Csv csv) throws IOException {
    for (Series series : point.series()) {
      double[] seconds = series.seconds();
      for (int trial = 0; trial < seconds.length; trial++) {
        double training = series.trainingSeconds(trial);
        if (seconds[trial] > 0 || training > 0) {
          csv.row(
              point.coordinates(),
              trial,
              series.label(),
              seconds[trial],
              training > 0 ? training : Double.NaN);
        }
      }
    }
  }

  private static void failures(PointResults point, Csv csv) throws IOException {
    for (Series series : point.series()) {
      for (Map.Entry<Integer, String> error : series.errors().entrySet()) {
        csv.row(point.coordinates(), error.getKey(), series.label(), error.getValue());
      }
    }
  }
}
