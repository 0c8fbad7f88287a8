package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.scenario.Outline;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Scale;

/** The spectral efficiency over time, at each sweep point that has time steps. */
final class TimePlots {
  private static final int MAX_PLOTS = 12;

  private TimePlots() {}

  static List<Figure> draw(Figures figures) {
    List<PointResults> points =
        figures.results().points().stream()
            .filter(point -> point.outline().timeline().steps() > 1)
            .limit(MAX_PLOTS)
            .toList();
    Scale y =
        Scale.linear(
            Metric.SE.title(),
            Figures.heights(
                points.stream()
                    .flatMap(
                        point ->
                            figures.series(point).stream()
                                .flatMap(series -> data(point, series).stream()))));
    List<Figure> drawn = new ArrayList<>();
    for (PointResults point : points) {
      Outline.Timeline timeline = point.outline().timeline();
      Chart chart =
          new Chart(
              figures.place(point),
              Scale.linear(
                  "time (ms)", DoubleStream.of(0, timeline.milliseconds(timeline.steps() - 1))),
              y);
      figures
          .series(point)
          .forEach(
              series ->
                  chart.curve(
                      figures.name(series.label()),
                      figures.pen(series.label()),
                      data(point, series)));
      drawn.add(
          new Figure(
              "se-time-" + (drawn.size() + 1),
              "Mean spectral efficiency over time, with a training every "
                  + Words.count(timeline.retrainEvery(), "step")
                  + ". The bounds follow the channel for free.",
              chart.toSvg()));
    }
    return drawn;
  }

  private static List<Chart.Datum> data(PointResults point, Series series) {
    Outline.Timeline timeline = point.outline().timeline();
    return IntStream.range(0, timeline.steps())
        .boxed()
        .flatMap(
            step ->
                series
                    .mean(Metric.rateAtStep(step))
                    .map(mean -> Figures.datum(timeline.milliseconds(step), mean))
                    .stream())
        .toList();
  }
}
