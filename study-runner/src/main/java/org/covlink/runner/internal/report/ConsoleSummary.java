package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;

/** The short table that ends a run. */
public final class ConsoleSummary {
  private static final int MAX_ROWS = 40;

  private ConsoleSummary() {}

  /** Returns the headline metrics of as many of the last points as fit, and any warnings. */
  public static String of(StudyResults results) {
    List<PointResults> points = results.points();
    int shown = Math.min(points.size(), Math.max(1, MAX_ROWS / points.get(0).series().size()));
    List<Metric> metrics = Figures.headlineMetrics(results);
    List<String> header = new ArrayList<>(results.outline().axes());
    header.add("estimator");
    metrics.forEach(
        metric -> header.add(metric.isHeavyTailed() ? metric.medianKey() : metric.key()));
    TextTable table = new TextTable(header);
    for (PointResults point : points.subList(points.size() - shown, points.size())) {
      for (Series series : point.series()) {
        List<String> row = new ArrayList<>(point.coordinates());
        row.add(series.label());
        metrics.forEach(
            metric ->
                row.add(
                    series
                        .typical(metric)
                        .map(value -> String.format(Locale.ROOT, "%.4g", value.centre()))
                        .orElse("-")));
        table.add(row);
      }
    }
    List<String> notes = new ArrayList<>(Warnings.of(results));
    if (shown < points.size()) {
      notes.add(
          "These are the last "
              + shown
              + " of "
              + points.size()
              + " points; summary.csv has them all.");
    }
    return table
        + notes.stream()
            .map(note -> TextTable.printable(note) + System.lineSeparator())
            .collect(Collectors.joining());
  }
}
