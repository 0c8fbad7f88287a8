package org.covlink.internal.trial;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.covlink.internal.metrics.Metric;

/**
 * How one contender, or one bound, did in one trial.
 *
 * @param values the metrics that are defined for it
 * @param seconds the mean time of one estimate; 0 where there is no estimator
 * @param trainingSeconds the training strategy's own mean time; 0 where there is none, or it is not
 *     known
 * @param error why a stage failed, or empty if it did not
 */
public record Outcome(
    Map<Metric, Double> values, double seconds, double trainingSeconds, String error) {
  /** Copies the values, in the metrics' order. */
  public Outcome {
    values = Collections.unmodifiableMap(new TreeMap<>(values));
  }

  /** Creates an outcome of which no more is known, as a journal of format 1 holds it. */
  public Outcome(Map<Metric, Double> values, double seconds, String error) {
    this(values, seconds, 0, error);
  }
}
