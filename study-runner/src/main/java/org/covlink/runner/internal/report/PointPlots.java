package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Scale;

/** Plots of all trials at one sweep point. */
final class PointPlots {
  private static final int MAX_STEPS = 400;

  private PointPlots() {}

  static List<Figure> draw(Figures figures) {
    return Stream.of(distribution(figures), accuracyAgainstTime(figures))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Figure> distribution(Figures figures) {
    int users = figures.featured().outline().users();
    String unit = users > 1 ? "users" : "trials";
    return figures.featured().outline().hasCell()
        ? Optional.empty()
        : distribution(figures, Metric.SE.title(), unit, series -> rates(series, users))
            .map(
                svg ->
                    new Figure(
                        "se-distribution",
                        "The distribution of the " + unit + "' spectral efficiency.",
                        svg));
  }

  /** Draws each series' cumulative distribution of some values, if any has one. */
  static Optional<String> distribution(
      Figures figures, String title, String unit, Function<Series, DoubleStream> values) {
    PointResults point = figures.featured();
    Scale x = Scale.linear(title, figures.series(point).stream().flatMapToDouble(values));
    Chart chart =
        new Chart(
            figures.place(point), x, Scale.fixed("share of " + unit + " at or below", 0, 1, 5));
    for (Series series : figures.series(point)) {
      double[] sorted = values.apply(series).sorted().toArray();
      int steps = Math.min(sorted.length, MAX_STEPS);
      List<Chart.Datum> stairs = new ArrayList<>();
      for (int step = 1; step <= steps; step++) {
        double value = sorted[(int) ((long) step * sorted.length / steps) - 1];
        stairs.add(Chart.Datum.at(value, (step - 1.0) / steps));
        stairs.add(Chart.Datum.at(value, (double) step / steps));
      }
      chart.curve(figures.name(series.label()), figures.pen(series.label()), stairs);
    }
    return chart.isEmpty() ? Optional.empty() : Optional.of(chart.toSvg());
  }

  /** Returns every user's rate in every trial. */
  static DoubleStream rates(Series series, int users) {
    return IntStream.range(0, users)
        .mapToObj(user -> users > 1 ? Metric.rateOfUser(user) : Metric.SE)
        .flatMapToDouble(metric -> Arrays.stream(series.values(metric)))
        .filter(Double::isFinite);
  }

  private static Optional<Figure> accuracyAgainstTime(Figures figures) {
    PointResults point = figures.featured();
    Map<String, Chart.Datum> data = new LinkedHashMap<>();
    for (Series series : figures.series(point)) {
      series
          .medianSeconds()
          .ifPresent(
              seconds ->
                  series
                      .mean(Metric.ETA)
                      .ifPresent(
                          eta ->
                              data.put(
                                  series.label(), Figures.datum(1000 * seconds.centre(), eta))));
    }
    Chart chart =
        new Chart(
            figures.place(point),
            Scale.logarithmic(
                "median time of one estimate (ms)",
                data.values().stream().mapToDouble(Chart.Datum::x)),
            Scale.linear(Metric.ETA.title(), Figures.heights(data.values().stream())));
    data.forEach(
        (label, datum) -> chart.points(figures.name(label), figures.pen(label), List.of(datum)));
    return chart.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "accuracy-time",
                "Accuracy against time, on the machine that ran the trials. A short study includes"
                    + " Java's warm-up.",
                chart.toSvg()));
  }
}
