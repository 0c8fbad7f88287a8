package org.covlink.runner.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.text.Numbers;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Scale;

/**
 * Each metric against the sweep. One axis lies along x, and every combination of the other axes
 * gets a plot of its own, all on one vertical scale.
 */
final class SweepPlots {
  static final List<Metric> METRICS =
      List.of(
          Metric.THROUGHPUT,
          Metric.EDGE_THROUGHPUT,
          Metric.SINR,
          Metric.ETA,
          Metric.SE,
          Metric.SE_NET,
          Metric.SUM_SE,
          Metric.BER,
          Metric.NMSE,
          Metric.ANGLE_ERROR);
  private static final int MAX_PANELS = 24;

  private final Figures figures;
  private final List<String> otherAxes;
  // With no sweep there is one unnamed category, in which the estimators stand side by side.
  private final List<String> steps;
  private final boolean numeric;
  private final int along;
  private final Map<List<String>, List<PointResults>> panels;

  SweepPlots(Figures figures) {
    this.figures = figures;
    List<String> axes = figures.results().outline().axes();
    along = figures.along();
    steps = along < 0 ? List.of("") : figures.steps(along);
    numeric = isNumeric(steps);
    otherAxes = Figures.without(along, axes);
    panels = figures.panels();
  }

  static boolean isNumeric(List<String> steps) {
    return steps.size() > 1 && steps.stream().allMatch(step -> Numbers.parse(step).isPresent());
  }

  /** Says so if some combinations have no plot. */
  Optional<String> omission() {
    return panels.size() <= MAX_PANELS
        ? Optional.empty()
        : Optional.of(
            "Only the first "
                + MAX_PANELS
                + " of "
                + panels.size()
                + " combinations are drawn; summary.csv has them all.");
  }

  private static final Quantity ANGLE_RMS =
      new Quantity(
          Metric.ANGLE_ERROR.key(),
          Metric.ANGLE_ERROR.title(),
          "RMS angle error beside its bound, over the same trials, each weighted by 1/bound²; with"
              + " 95% intervals. An estimator with a training of its own has another bound, and is"
              + " left out.",
          true,
          -1,
          AngleErrors::rms);

  List<Figure> draw() {
    List<Figure> drawn = new ArrayList<>();
    for (Quantity quantity : figures.chosenOr(METRICS)) {
      boolean hasBound =
          quantity.name().equals(ANGLE_RMS.name())
              && figures.results().points().stream()
                  .anyMatch(point -> ANGLE_RMS.at(point, Contender.ORACLE).isPresent());
      if (hasBound) {
        drawn.addAll(draw(ANGLE_RMS));
      }
      drawn.addAll(draw(hasBound ? quantity.named(Metric.ANGLE_ERROR.medianKey()) : quantity));
    }
    return drawn;
  }

  private List<Figure> draw(Quantity quantity) {
    List<List<String>> places = panels.keySet().stream().limit(MAX_PANELS).toList();
    List<Map<String, List<Chart.Datum>>> data =
        places.stream().map(place -> data(quantity, requireNonNull(panels.get(place)))).toList();
    DoubleStream heights =
        Figures.heights(
            data.stream().flatMap(panel -> panel.values().stream()).flatMap(List::stream));
    Scale y =
        quantity.isLogarithmic()
            ? Scale.logarithmic(quantity.title(), heights)
            : Scale.linear(quantity.title(), heights);
    String title =
        along < 0 ? "estimator" : Words.title(figures.results().outline().axes().get(along));
    Scale x =
        numeric
            ? Scale.forSweep(title, steps.stream().mapToDouble(Double::parseDouble).toArray())
            : Scale.categories(title, steps);
    List<Figure> drawn = new ArrayList<>();
    for (int panel = 0; panel < places.size(); panel++) {
      Chart chart = new Chart(Words.place(otherAxes, places.get(panel)), x, y);
      data.get(panel)
          .forEach(
              (label, values) -> {
                String name =
                    quantity.equals(ANGLE_RMS) && label.equals(Contender.ORACLE)
                        ? "Cramér–Rao bound"
                        : figures.name(label);
                if (numeric) {
                  chart.curve(name, figures.pen(label), values);
                } else {
                  chart.points(name, figures.pen(label), values);
                }
              });
      if (!chart.isEmpty()) {
        drawn.add(
            new Figure(
                quantity.name() + (places.size() == 1 ? "" : "-" + (panel + 1)),
                quantity.caption(),
                chart.toSvg()));
      }
    }
    return drawn;
  }

  private Map<String, List<Chart.Datum>> data(Quantity quantity, List<PointResults> points) {
    List<String> labels =
        figures.labels().stream()
            .filter(
                label -> points.stream().anyMatch(point -> quantity.at(point, label).isPresent()))
            .toList();
    Map<String, List<Chart.Datum>> data = new LinkedHashMap<>();
    for (String label : labels) {
      double dodge = 0.8 * ((labels.indexOf(label) + 0.5) / labels.size() - 0.5);
      List<Chart.Datum> values = new ArrayList<>();
      for (PointResults point : points) {
        String step = along < 0 ? "" : point.coordinates().get(along);
        double x = numeric ? Double.parseDouble(step) : steps.indexOf(step) + dodge;
        quantity.at(point, label).ifPresent(value -> values.add(Figures.datum(x, value)));
      }
      values.sort(Comparator.comparingDouble(Chart.Datum::x));
      data.put(label, values);
    }
    return data;
  }
}
