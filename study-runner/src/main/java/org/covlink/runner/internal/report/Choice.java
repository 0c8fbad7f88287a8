package org.covlink.runner.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.text.Spelling;

/**
 * What the user wants a report to show. An empty part leaves the choice to the report.
 *
 * @param along the swept key on the x axis
 * @param labels the estimators and bounds, in their order
 * @param names what to call some labels
 */
public record Choice(
    List<String> metrics, Optional<String> along, List<String> labels, Map<String, String> names) {
  /** Shows all that a study is about. */
  public static final Choice ALL = new Choice(List.of(), Optional.empty(), List.of(), Map.of());

  /** Returns this choice in a study's own spelling, or refuses what the study lacks. */
  public Choice checked(StudyResults results) {
    List<String> quantities =
        metrics.isEmpty() ? List.of() : Quantity.all(results).stream().map(Quantity::name).toList();
    Map<String, String> renamed = new LinkedHashMap<>();
    names.forEach(
        (label, name) -> renamed.put(known("--name", "estimator", label, results.labels()), name));
    return new Choice(
        metrics.stream()
            .map(metric -> known("--metric", "metric", metric, quantities))
            .distinct()
            .toList(),
        along.map(key -> known("--x", "swept key", key, results.outline().axes())),
        labels.stream()
            .map(label -> known("--estimators", "estimator", label, results.labels()))
            .distinct()
            .toList(),
        renamed);
  }

  private static String known(String option, String kind, String typed, List<String> all) {
    return Spelling.match(typed, all)
        .orElseThrow(
            () -> new BadInputException(option + ": " + Spelling.unknown(kind, typed, all)));
  }
}
