package org.covlink.runner.internal.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Contender;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;

/** What a study's plots share: which metrics they show, and each label's pen. */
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

  Figures(StudyResults results) {
    this.results = results;
    this.labels = results.labels();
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

  List<String> labels() {
    return labels;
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
