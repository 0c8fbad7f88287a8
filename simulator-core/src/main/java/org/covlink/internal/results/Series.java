package org.covlink.internal.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.trial.Glimpse;
import org.covlink.internal.trial.Outcome;
import org.covlink.internal.trial.UserOutcome;

/** The outcomes of one estimator, or one bound, at one sweep point, in the order of the trials. */
public final class Series {
  private final String label;
  // A column for each metric that was ever defined; NaN marks the trials where it was not.
  private final Map<Metric, double[]> columns = new TreeMap<>();
  private final Map<String, double[]> diagnostics = new TreeMap<>();
  private final Map<Integer, String> errors = new TreeMap<>();
  private final Map<String, Warned> warnings = new TreeMap<>();
  private final Map<Integer, List<UserOutcome>> users = new TreeMap<>();
  private double[] seconds = new double[16];
  private double[] trainingSeconds = new double[16];
  private Optional<Map.Entry<Integer, Glimpse>> glimpse = Optional.empty();
  private int trials;
  private int trialsWithWarning;

  Series(String label) {
    this.label = label;
  }

  void add(Outcome outcome) {
    if (trials == seconds.length) {
      seconds = Arrays.copyOf(seconds, trials + trials / 2);
      trainingSeconds = extended(trainingSeconds);
      columns.replaceAll((metric, column) -> extended(column));
      diagnostics.replaceAll((name, column) -> extended(column));
    }
    enter(outcome.values(), columns);
    enter(outcome.diagnostics(), diagnostics);
    glimpse = glimpse.or(() -> outcome.glimpse().map(first -> Map.entry(trials, first)));
    trainingSeconds[trials] = outcome.trainingSeconds();
    if (!outcome.users().isEmpty()) {
      users.put(trials, outcome.users());
    }
    if (!outcome.error().isEmpty()) {
      errors.put(trials, outcome.error());
    }
    outcome
        .warnings()
        .forEach(
            (topic, message) ->
                warnings.merge(topic, new Warned(topic, 1, trials, message), Warned::plus));
    trialsWithWarning += outcome.warnings().isEmpty() ? 0 : 1;
    seconds[trials++] = outcome.seconds();
  }

  private <K> void enter(Map<K, Double> values, Map<K, double[]> into) {
    values.forEach(
        (key, value) ->
            into.computeIfAbsent(key, absent -> extended(new double[0]))[trials] = value);
  }

  private double[] extended(double[] column) {
    double[] longer = Arrays.copyOf(column, seconds.length);
    Arrays.fill(longer, column.length, longer.length, Double.NaN);
    return longer;
  }

  /** Returns the name in the results. */
  public String label() {
    return label;
  }

  /** Returns whether this is a bound, not an estimator. */
  public boolean isBound() {
    return Contender.isBound(label);
  }

  /** Returns the summary's metrics that were defined in some trial. */
  public List<Metric> metrics() {
    return columns.keySet().stream().filter(Metric::isInSummary).toList();
  }

  /** Returns a metric in one trial, or NaN where it is undefined. */
  public double value(Metric metric, int trial) {
    double[] column = columns.get(metric);
    return column == null ? Double.NaN : column[trial];
  }

  /** Returns a metric in every trial, with NaN where it is undefined. */
  public double[] values(Metric metric) {
    return IntStream.range(0, trials).mapToDouble(trial -> value(metric, trial)).toArray();
  }

  /** Returns the estimator's time in every trial; 0 where it did not run. */
  public double[] seconds() {
    return Arrays.copyOf(seconds, trials);
  }

  /** Returns the training strategy's time in one trial; 0 where it did not run, or is not known. */
  public double trainingSeconds(int trial) {
    return trainingSeconds[trial];
  }

  /** Returns the summary's metrics that are defined in one trial, by their keys. */
  public Map<String, Double> metricsIn(int trial) {
    Map<String, Double> values = new LinkedHashMap<>();
    metrics().forEach(metric -> values.put(metric.key(), value(metric, trial)));
    values.values().removeIf(value -> value.isNaN());
    return values;
  }

  /** Returns the estimator's diagnostics in one trial. */
  public Map<String, Double> diagnostics(int trial) {
    Map<String, Double> values = new TreeMap<>();
    diagnostics.forEach((name, column) -> values.put(name, column[trial]));
    values.values().removeIf(value -> value.isNaN());
    return values;
  }

  /** Returns the trial that is shown in detail, by its index, if it is one of this series'. */
  public Optional<Map.Entry<Integer, Glimpse>> glimpse() {
    return glimpse;
  }

  /**
   * Returns the median time of the trials in which the estimator ran. It ignores the JIT's warm-up.
   */
  public Optional<Interval> medianSeconds() {
    return Interval.ofMedian(Arrays.stream(seconds()).filter(time -> time > 0).toArray());
  }

  /** Returns a cell's users in each trial that did not fail. */
  public Map<Integer, List<UserOutcome>> users() {
    return Collections.unmodifiableMap(users);
  }

  /** Returns the error of each trial that failed. */
  public Map<Integer, String> errors() {
    return Collections.unmodifiableMap(errors);
  }

  /** Returns the estimator's warnings, in the order of their topics. */
  public List<Warned> warnings() {
    return List.copyOf(warnings.values());
  }

  /** Returns the number of trials with any warning. */
  public int trialsWithWarning() {
    return trialsWithWarning;
  }

  /** Returns a metric's mean, if it was ever defined. */
  public Optional<Interval> mean(Metric metric) {
    return Interval.ofMean(values(metric))
        .map(interval -> interval.within(metric.smallest(), metric.largest()));
  }

  /** Returns a metric's median, if it was ever defined. */
  public Optional<Interval> median(Metric metric) {
    return Interval.ofMedian(values(metric));
  }

  /** Returns the statistic to show: the median of a heavy-tailed metric, and else the mean. */
  public Optional<Interval> typical(Metric metric) {
    return metric.isHeavyTailed() ? median(metric) : mean(metric);
  }

  /** Returns the mean of this series minus another, over the trials in which both are defined. */
  public Optional<Interval> minus(Series other, Metric metric) {
    return Interval.ofMean(
        IntStream.range(0, trials)
            .mapToDouble(trial -> value(metric, trial) - other.value(metric, trial))
            .toArray());
  }

  /**
   * Returns every statistic by its name in the result files. A median needs trials for an interval.
   */
  public Map<String, Interval> statistics() {
    Map<String, Interval> statistics = new LinkedHashMap<>();
    for (Metric metric : metrics()) {
      mean(metric).ifPresent(mean -> statistics.put(metric.key(), mean));
      if (metric.isHeavyTailed()) {
        median(metric)
            .filter(median -> !Double.isNaN(median.low()))
            .ifPresent(median -> statistics.put(metric.medianKey(), median));
      }
    }
    return statistics;
  }
}
