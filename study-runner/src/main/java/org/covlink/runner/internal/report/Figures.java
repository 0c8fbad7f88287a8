package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.FixedSettings;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;

/** What a study's plots and tables share: what they show, and each label's name and pen. */
public final class Figures {
  private static final List<Metric> HEADLINE =
      List.of(
          Metric.ETA,
          Metric.NMSE,
          Metric.SE,
          Metric.SE_NET,
          Metric.SUM_SE,
          Metric.BER,
          Metric.SINR,
          Metric.THROUGHPUT,
          Metric.EDGE_THROUGHPUT);

  private final StudyResults results;
  private final List<String> labels;
  private final Choice choice;
  private final Map<String, Object> settings;

  Figures(StudyResults results, Choice choice) {
    this.results = results;
    this.choice = choice;
    labels = results.labels();
    settings = FixedSettings.of(results.outline().resolvedYaml());
  }

  /** Returns the metrics for a short table. */
  public static List<Metric> headlineMetrics(StudyResults results) {
    return present(results, HEADLINE);
  }

  /** Returns those of some metrics that the study measured, and asked about. */
  static List<Metric> present(StudyResults results, List<Metric> metrics) {
    return metrics.stream()
        .filter(metric -> results.points().stream().anyMatch(point -> isOfInterest(metric, point)))
        .toList();
  }

  private static boolean isOfInterest(Metric metric, PointResults point) {
    if (metric.equals(Metric.SE_NET)) {
      return point.outline().hasCoherenceSlots();
    }
    if (metric.equals(Metric.SUM_SE)) {
      return point.outline().users() > 1;
    }
    return point.series().stream().anyMatch(series -> series.metrics().contains(metric));
  }

  StudyResults results() {
    return results;
  }

  /** Returns the labels to show. */
  List<String> labels() {
    return choice.labels().isEmpty() ? labels : choice.labels();
  }

  /** Returns a point's series to show. */
  List<Series> series(PointResults point) {
    return labels().stream().flatMap(label -> point.series(label).stream()).toList();
  }

  String name(String label) {
    return choice.names().getOrDefault(label, label);
  }

  /** Returns the settings that all points share, by dotted key. */
  Map<String, Object> settings() {
    return settings;
  }

  /** Returns whether a label is in the contest. The yardsticks know the channel. */
  boolean competes(String label) {
    return !Contender.isBound(label)
        && !Contender.Instant.TYPE.name().equals(settings.get(FixedSettings.key(label, "type")));
  }

  /** Returns the quantities that the user chose, or else those of some that the study is about. */
  List<Quantity> chosenOr(List<Metric> usual) {
    if (!choice.metrics().isEmpty()) {
      List<Quantity> all = Quantity.all(results);
      return choice.metrics().stream()
          .flatMap(name -> all.stream().filter(quantity -> quantity.name().equals(name)))
          .toList();
    }
    return quantities(usual);
  }

  /** Returns those of some metrics that the study is about, each with what follows from it. */
  List<Quantity> quantities(List<Metric> metrics) {
    List<Quantity> shown = new ArrayList<>();
    for (Metric metric : present(results, metrics)) {
      shown.add(Quantity.of(metric));
      if (metric.equals(Metric.NMSE)) {
        shown.add(Quantity.NMSE_DB);
      }
      if (metric.equals(results.outline().hasCell() ? Metric.THROUGHPUT : Metric.SE)) {
        shown.add(Quantity.gap(results));
      }
    }
    return shown;
  }

  /** Returns the axis along x: as chosen, or else the numeric one with the most values; or −1. */
  int along() {
    List<String> axes = results.outline().axes();
    return choice
        .along()
        .map(axes::indexOf)
        .or(
            () ->
                IntStream.range(0, axes.size())
                    .boxed()
                    .max(
                        Comparator.<Integer, Boolean>comparing(axis -> steps(axis).size() > 1)
                            .thenComparing(axis -> SweepPlots.isNumeric(steps(axis)))
                            .thenComparing(axis -> steps(axis).size())
                            .thenComparing(axis -> axis)))
        .orElse(-1);
  }

  /** Groups the points that differ only along x, by their values on the other axes. */
  Map<List<String>, List<PointResults>> panels() {
    int along = along();
    return results.points().stream()
        .collect(
            Collectors.groupingBy(
                point -> without(along, point.coordinates()),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  Pen pen(String label) {
    return switch (label) {
      case Contender.ORACLE -> Pen.TRUTH;
      case Contender.DIGITAL -> Pen.BOUND;
      default -> Pen.number(labels.indexOf(label));
    };
  }

  /** Returns the point that plots of a single point show: the last one with a finished trial. */
  PointResults featured() {
    return results.points().stream()
        .filter(point -> point.trials() > 0)
        .reduce((earlier, later) -> later)
        .orElse(results.points().get(0));
  }

  /** Returns the values of one axis of the sweep. */
  List<String> steps(int axis) {
    return results.points().stream()
        .map(point -> point.coordinates().get(axis))
        .distinct()
        .toList();
  }

  /** Returns the names or the values of all axes but one. */
  static List<String> without(int axis, List<String> values) {
    return IntStream.range(0, values.size())
        .filter(other -> other != axis)
        .mapToObj(values::get)
        .toList();
  }

  /** Returns a point's place in the sweep, in words. */
  String place(PointResults point) {
    return Words.place(results.outline().axes(), point.coordinates());
  }

  /** Names a trial of the featured point, with some words after its number. */
  String trial(int index, String detail) {
    return "trial "
        + index
        + detail
        + (featured().coordinates().isEmpty() ? "" : ", " + place(featured()));
  }

  static Chart.Datum datum(double x, Interval interval) {
    return new Chart.Datum(x, interval.centre(), interval.low(), interval.high(), 1);
  }

  /** Returns every height that some data reach, their intervals included. */
  static DoubleStream heights(Stream<Chart.Datum> data) {
    return data.flatMapToDouble(datum -> DoubleStream.of(datum.y(), datum.low(), datum.high()));
  }
}
