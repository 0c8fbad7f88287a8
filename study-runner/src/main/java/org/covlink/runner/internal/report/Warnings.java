package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Contender;

/** What a reader must know before trusting a study's numbers. */
public final class Warnings {
  private static final int MAX_ERROR_LENGTH = 300;

  private Warnings() {}

  /** Returns a line for each thing that the trials themselves show. */
  public static List<String> of(StudyResults results) {
    List<String> warnings = new ArrayList<>();
    long trials = results.trials();
    if (!results.isComplete()) {
      warnings.add(
          "This study is unfinished: these figures rest on the "
              + Words.count(trials, "trial")
              + " done so far.");
    }
    long imprecise = results.points().stream().filter(PointResults::missedPrecision).count();
    if (imprecise > 0) {
      warnings.add(
          Words.count(imprecise, "sweep point")
              + " reached the cap on trials before stop.half_width. Raise trials to go on.");
    }
    long empty =
        results.points().stream()
            .flatMap(point -> point.series(Contender.ORACLE).stream())
            .flatMapToDouble(series -> Arrays.stream(series.values(Metric.NO_PATH)))
            .filter(share -> share > 0)
            .count();
    if (empty > 0) {
      warnings.add(
          empty
              + " of "
              + trials
              + " trials had a link with no path. Its rate counts as 0; its η, NMSE and angle error"
              + " are left out.");
    }
    for (String label : results.labels()) {
      List<String> errors =
          results.points().stream()
              .flatMap(point -> point.series(label).stream())
              .flatMap(series -> series.errors().values().stream())
              .toList();
      if (!errors.isEmpty()) {
        String first = errors.get(0);
        warnings.add(
            label
                + " failed in "
                + Words.count(errors.size(), "trial")
                + ", which its figures leave out; failures.csv lists them. The first error: "
                + first.substring(0, Math.min(first.length(), MAX_ERROR_LENGTH)));
      }
    }
    EstimatorWarnings.of(results).stream()
        .filter(given -> !given.isRare())
        .forEach(given -> warnings.add(given.line()));
    return warnings;
  }
}
