package org.covlink.internal.trial;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.covlink.internal.metrics.Metric;

/**
 * How one contender, or one bound, did in one trial.
 *
 * @param values the metrics that are defined for it
 * @param diagnostics the estimator's own figures, as means over the users and trainings
 * @param seconds the mean time of one estimate; 0 where there is no estimator
 * @param trainingSeconds the training strategy's own mean time; 0 where there is none, or it is not
 *     known
 * @param error why a stage failed, or empty if it did not
 * @param warnings the first message that the estimator gave on each topic
 * @param users those of a cell, in the order of its drop
 */
public record Outcome(
    Map<Metric, Double> values,
    Map<String, Double> diagnostics,
    double seconds,
    double trainingSeconds,
    String error,
    Optional<Glimpse> glimpse,
    Map<String, String> warnings,
    List<UserOutcome> users) {
  /** Copies the values, in order. */
  public Outcome {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
    diagnostics = Collections.unmodifiableMap(new TreeMap<>(diagnostics));
    warnings = Collections.unmodifiableMap(new TreeMap<>(warnings));
    users = List.copyOf(users);
  }

  /** Creates the outcome of a trial with no cell. */
  public Outcome(
      Map<Metric, Double> values,
      Map<String, Double> diagnostics,
      double seconds,
      double trainingSeconds,
      String error,
      Optional<Glimpse> glimpse,
      Map<String, String> warnings) {
    this(values, diagnostics, seconds, trainingSeconds, error, glimpse, warnings, List.of());
  }

  /** Creates an outcome of which no more is known, as a journal of format 1 holds it. */
  public Outcome(Map<Metric, Double> values, double seconds, String error) {
    this(values, Map.of(), seconds, 0, error, Optional.empty(), Map.of());
  }

  /** Returns this outcome with other warnings. */
  public Outcome withWarnings(Map<String, String> others) {
    return new Outcome(
        values, diagnostics, seconds, trainingSeconds, error, glimpse, others, users);
  }

  /** Returns this outcome with a cell's users. */
  public Outcome withUsers(List<UserOutcome> dropped) {
    return new Outcome(
        values, diagnostics, seconds, trainingSeconds, error, glimpse, warnings, dropped);
  }
}
