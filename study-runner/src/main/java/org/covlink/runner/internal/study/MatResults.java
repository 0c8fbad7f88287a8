package org.covlink.runner.internal.study;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.covlink.internal.arrays.MatWriter;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.runner.internal.report.EstimatorWarnings;

/** A study's summary for MATLAB: the columns of summary.csv, each as a variable. */
public final class MatResults {
  private MatResults() {}

  /** Writes the file. */
  public static void write(StudyResults results, OutputStream out) throws IOException {
    List<List<String>> points = new ArrayList<>();
    List<List<String>> estimators = new ArrayList<>();
    List<List<String>> metrics = new ArrayList<>();
    List<Interval> values = new ArrayList<>();
    for (PointResults point : results.points()) {
      for (Series series : point.series()) {
        series
            .statistics()
            .forEach(
                (metric, value) -> {
                  points.add(point.coordinates());
                  estimators.add(List.of(series.label()));
                  metrics.add(List.of(metric));
                  values.add(value);
                });
      }
    }
    MatWriter file = new MatWriter();
    file.addText("sweep_keys", List.of(results.outline().axes()));
    file.addText("sweep_values", points);
    file.addText("estimator", estimators);
    file.addText("metric", metrics);
    file.add("mean_value", column(values, Interval::centre));
    file.add("ci_low", column(values, Interval::low));
    file.add("ci_high", column(values, Interval::high));
    file.add("trials", column(values, Interval::trials));
    List<List<String>> warnings =
        EstimatorWarnings.of(results).stream().map(given -> List.of(given.line())).toList();
    if (!warnings.isEmpty()) {
      file.addText("warnings", warnings);
    }
    file.add("format_version", NumericArray.scalar(1));
    file.writeTo(out);
  }

  private static NumericArray column(List<Interval> values, ToDoubleFunction<Interval> part) {
    return NumericArray.vector(values.stream().mapToDouble(part).toArray());
  }
}
