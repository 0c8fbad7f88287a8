package org.covlink.runner;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.Statistic;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.trial.UserOutcome;
import org.covlink.runner.internal.report.Figures;
import org.covlink.runner.internal.report.Warnings;

/**
 * A study's finished trials, as the tables of its folder. In each row, {@code point} has the value
 * of each swept key. The tables with a row for each trial are streams, since they can be very long.
 */
public final class Results {
  private static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN, Double.NaN, 0);

  private final Path folder;
  private final StudyResults study;
  private final List<String> notices;

  /** A row of {@code paired.csv}: a statistic of its estimator minus another, trial by trial. */
  public record Difference(String versus, Statistic statistic) {}

  /** A row of {@code timeline.csv}: a statistic at one time step. */
  public record Step(double timeMs, Statistic statistic) {}

  /** A row of {@code trials.csv} or {@code diagnostics.csv}. */
  public record Value(
      Map<String, String> point, int trial, String estimator, String name, double value) {}

  /**
   * A row of {@code timings.csv}.
   *
   * @param seconds the mean time of one estimate; 0 where there is no estimator
   * @param trainingSeconds the training strategy's own time; NaN for a trial of format 1
   */
  public record Timing(
      Map<String, String> point,
      int trial,
      String estimator,
      double seconds,
      double trainingSeconds) {}

  /** A row of {@code failures.csv}. */
  public record Failure(Map<String, String> point, int trial, String estimator, String error) {}

  /**
   * A row of {@code warnings.csv}: how often an estimator warned of one topic.
   *
   * @param warned the trials in which it did, out of {@code trials}
   * @param example the message in the first of them
   */
  public record WarningCount(
      Map<String, String> point,
      String estimator,
      String topic,
      int warned,
      int trials,
      int firstTrial,
      String example) {}

  /** A row of {@code users.csv}: one user of a cell, which stands at x = east and y = north. */
  public record User(
      Map<String, String> point,
      int trial,
      String estimator,
      int user,
      int sector,
      double eastM,
      double northM,
      double sinrDb,
      double throughputMbps) {}

  Results(Path folder, StudyResults study, List<String> notices) {
    this.folder = folder;
    this.study = study;
    this.notices = List.copyOf(notices);
  }

  StudyResults study() {
    return study;
  }

  /** Returns the warnings that do not follow from the trials themselves. */
  List<String> notices() {
    return notices;
  }

  /** Returns the study's folder. */
  public Path folder() {
    return folder;
  }

  /** Returns the report in that folder. */
  public Path report() {
    return folder.resolve(ReportFiles.REPORT);
  }

  /** Returns whether every sweep point has all the trials that it needs. */
  public boolean isComplete() {
    return study.isComplete();
  }

  /** Returns what a reader must know before trusting the numbers, such as trials that failed. */
  public List<String> warnings() {
    return Stream.concat(notices.stream(), Warnings.of(study).stream()).toList();
  }

  /**
   * Returns the text of one of the folder's CSV files, such as {@code summary}, from the stored
   * trials.
   *
   * @throws org.covlink.config.BadInputException if there is no table of that name
   */
  public String table(String name) throws IOException {
    StringWriter text = new StringWriter();
    StudyTables.write(this, name, text);
    return text.toString();
  }

  /** Returns the rows of {@code summary.csv}. */
  public List<Statistic> summary() {
    return eachSeries(
            (point, series) ->
                series.statistics().entrySet().stream()
                    .map(entry -> statistic(point, series, entry.getKey(), entry.getValue())))
        .toList();
  }

  /**
   * Returns the few statistics that the study is about, with the median of those whose mean has
   * heavy tails. One that an estimator lacks is NaN.
   */
  public List<Statistic> headline() {
    List<Metric> metrics = Figures.headlineMetrics(study);
    return eachSeries(
            (point, series) ->
                metrics.stream()
                    .map(
                        metric ->
                            statistic(
                                point,
                                series,
                                metric.isHeavyTailed() ? metric.medianKey() : metric.key(),
                                series.typical(metric).orElse(UNDEFINED))))
        .toList();
  }

  /** Returns the rows of {@code paired.csv}. */
  public List<Difference> paired() {
    return study.points().stream()
        .flatMap(
            point ->
                point.pairs().stream()
                    .flatMap(
                        pair ->
                            pair.first().metrics().stream()
                                .flatMap(
                                    metric ->
                                        pair.first().minus(pair.second(), metric).stream()
                                            .map(
                                                value ->
                                                    new Difference(
                                                        pair.second().label(),
                                                        statistic(
                                                            study.place(point),
                                                            pair.first(),
                                                            metric.key(),
                                                            value))))))
        .toList();
  }

  /** Returns the rows of {@code timeline.csv}, or none if there are no time steps. */
  public List<Step> timeline() {
    List<Step> rows = new ArrayList<>();
    for (PointResults point : study.points()) {
      Outline.Timeline timeline = point.outline().timeline();
      for (int step = 0; step < timeline.steps(); step++) {
        double timeMs = timeline.milliseconds(step);
        for (Series series : point.series()) {
          series
              .mean(Metric.rateAtStep(step))
              .ifPresent(
                  mean ->
                      rows.add(
                          new Step(
                              timeMs,
                              statistic(study.place(point), series, Metric.SE.key(), mean))));
        }
      }
    }
    return rows;
  }

  /**
   * Returns the rows of {@code slots.csv}: the slots that each estimator's training sent, and those
   * of its feedback, as means over the time steps. Trials of format 1 have none.
   */
  public List<Statistic> slots() {
    return eachSeries(
            (point, series) ->
                Metric.SLOTS.stream()
                    .filter(metric -> !series.isBound())
                    .flatMap(
                        metric ->
                            series
                                .mean(metric)
                                .map(mean -> statistic(point, series, metric.key(), mean))
                                .stream()))
        .toList();
  }

  /** Returns the rows of {@code trials.csv}: each metric in each trial. */
  public Stream<Value> trials() {
    return values(Series::metricsIn);
  }

  /** Returns the rows of {@code diagnostics.csv}: the estimators' own figures in each trial. */
  public Stream<Value> diagnostics() {
    return values(Series::diagnostics);
  }

  /** Returns the rows of {@code timings.csv}. */
  public Stream<Timing> timings() {
    return eachSeries(
        (point, series) -> {
          double[] seconds = series.seconds();
          return IntStream.range(0, seconds.length)
              .filter(trial -> seconds[trial] > 0 || series.trainingSeconds(trial) > 0)
              .mapToObj(
                  trial ->
                      new Timing(
                          point,
                          trial,
                          series.label(),
                          seconds[trial],
                          series.trainingSeconds(trial) > 0
                              ? series.trainingSeconds(trial)
                              : Double.NaN));
        });
  }

  /** Returns the rows of {@code failures.csv}. */
  public Stream<Failure> failures() {
    return eachSeries(
        (point, series) ->
            series.errors().entrySet().stream()
                .map(
                    error -> new Failure(point, error.getKey(), series.label(), error.getValue())));
  }

  /** Returns the rows of {@code users.csv}, or none if there is no cell. */
  public Stream<User> users() {
    return eachSeries(
        (point, series) ->
            series.users().entrySet().stream()
                .flatMap(
                    drop ->
                        IntStream.range(0, drop.getValue().size())
                            .mapToObj(
                                index -> {
                                  UserOutcome user = drop.getValue().get(index);
                                  return new User(
                                      point,
                                      drop.getKey(),
                                      series.label(),
                                      index,
                                      user.sector(),
                                      user.place().x(),
                                      user.place().y(),
                                      user.sinrDb(),
                                      user.mbps());
                                })));
  }

  /** Returns the rows of {@code warnings.csv}. */
  public List<WarningCount> warningCounts() {
    return study.points().stream()
        .flatMap(
            point ->
                point.series().stream()
                    .flatMap(
                        series ->
                            series.warnings().stream()
                                .map(
                                    warned ->
                                        new WarningCount(
                                            study.place(point),
                                            series.label(),
                                            warned.topic(),
                                            warned.trials(),
                                            point.trials(),
                                            warned.firstTrial(),
                                            warned.example()))))
        .toList();
  }

  private static Statistic statistic(
      Map<String, String> point, Series series, String metric, Interval value) {
    return new Statistic(
        point, series.label(), metric, value.centre(), value.low(), value.high(), value.trials());
  }

  private Stream<Value> values(BiFunction<Series, Integer, Map<String, Double>> ofTrial) {
    return study.points().stream()
        .flatMap(
            point -> {
              Map<String, String> place = study.place(point);
              return IntStream.range(0, point.trials())
                  .boxed()
                  .flatMap(
                      trial ->
                          point.series().stream()
                              .flatMap(
                                  series ->
                                      ofTrial.apply(series, trial).entrySet().stream()
                                          .map(
                                              value ->
                                                  new Value(
                                                      place,
                                                      trial,
                                                      series.label(),
                                                      value.getKey(),
                                                      value.getValue()))));
            });
  }

  private <T> Stream<T> eachSeries(BiFunction<Map<String, String>, Series, Stream<T>> rows) {
    return study.points().stream()
        .flatMap(
            point ->
                point.series().stream().flatMap(series -> rows.apply(study.place(point), series)));
  }
}
