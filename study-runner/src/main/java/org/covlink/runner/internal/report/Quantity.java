package org.covlink.runner.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Contender;

/**
 * What a plot or a column shows of each series.
 *
 * @param name names it on the command line, and names its files
 * @param title with the unit in brackets
 * @param sense 1 if more is better, −1 if less is, and else 0
 */
record Quantity(
    String name,
    String title,
    String caption,
    boolean isLogarithmic,
    int sense,
    BiFunction<PointResults, Series, Optional<Interval>> value) {
  private static final List<Metric> ERRORS =
      List.of(Metric.NMSE, Metric.ANGLE_ERROR, Metric.BER, Metric.FAILED);
  private static final List<Metric> UNRANKED =
      List.of(
          Metric.ANGLE_CRB, Metric.PATHS, Metric.NO_PATH, Metric.COVERAGE, Metric.POWER_COVERAGE);

  static final Quantity NMSE_DB =
      decibels("nmse_db", "median NMSE (dB)", series -> series.median(Metric.NMSE));

  /** Returns a metric's mean, or its median where a few trials would rule the mean. */
  static Quantity of(Metric metric) {
    // The oracle's η and NMSE are perfect by definition, and would only squeeze the scale.
    boolean withBounds = !metric.equals(Metric.ETA) && !metric.equals(Metric.NMSE);
    return new Quantity(
        metric.key(),
        (metric.isHeavyTailed() ? "median " : "") + metric.title(),
        (metric.isHeavyTailed() ? "Median " : "Mean ") + metric.title() + ", with 95% intervals.",
        metric.isHeavyTailed() || metric.equals(Metric.BER),
        ERRORS.contains(metric) ? -1 : UNRANKED.contains(metric) ? 0 : 1,
        (point, series) -> series.typical(metric).filter(found -> withBounds || !series.isBound()));
  }

  /** Returns how far each estimator lies below the oracle, trial by trial. */
  static Quantity gap(StudyResults results) {
    Metric rate = results.outline().hasCell() ? Metric.THROUGHPUT : Metric.SE;
    return new Quantity(
        "gap",
        "gap to the oracle (" + Words.unit(rate.title()).strip() + ")",
        "The oracle's "
            + Words.subject(rate.title())
            + " less each estimator's, trial by trial; with 95% intervals.",
        false,
        -1,
        (point, series) ->
            point
                .series(Contender.ORACLE)
                .filter(oracle -> !series.isBound())
                .flatMap(oracle -> oracle.minus(series, rate)));
  }

  private static Quantity decibels(
      String name, String title, Function<Series, Optional<Interval>> statistic) {
    DoubleUnaryOperator db = value -> 10 * Math.log10(value);
    return new Quantity(
        name,
        title,
        "The " + title + ", with 95% intervals.",
        false,
        -1,
        (point, series) ->
            statistic
                .apply(series)
                .filter(found -> !series.isBound() && found.centre() > 0)
                .map(
                    found ->
                        found.low() > 0
                            ? new Interval(
                                db.applyAsDouble(found.centre()),
                                db.applyAsDouble(found.low()),
                                db.applyAsDouble(found.high()),
                                found.trials())
                            : new Interval(
                                db.applyAsDouble(found.centre()),
                                Double.NaN,
                                Double.NaN,
                                found.trials())));
  }

  /** Returns all that a study has a value of. */
  static List<Quantity> all(StudyResults results) {
    Stream<Quantity> metrics =
        results.points().stream()
            .flatMap(point -> point.series().stream())
            .flatMap(series -> series.metrics().stream())
            .distinct()
            .sorted()
            .map(Quantity::of);
    Quantity meanDb =
        decibels("nmse_mean_db", "mean NMSE (dB)", series -> series.mean(Metric.NMSE));
    return Stream.concat(metrics, Stream.of(NMSE_DB, meanDb, gap(results)))
        .filter(quantity -> quantity.isIn(results))
        .toList();
  }

  private boolean isIn(StudyResults results) {
    return results.points().stream()
        .anyMatch(
            point ->
                point.series().stream().anyMatch(series -> value.apply(point, series).isPresent()));
  }

  Optional<Interval> at(PointResults point, String label) {
    return point.series(label).flatMap(series -> value.apply(point, series));
  }

  Quantity named(String other) {
    return new Quantity(other, title, caption, isLogarithmic, sense, value);
  }
}
