package org.covlink.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.covlink.estimate.EstimateWarning;
import org.covlink.internal.link.Link;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.text.Spelling;

/** Averages what one scheme achieves over a trial's users and time steps. */
final class Tally {
  private static final int MAX_TOPICS = 20;
  private static final int MAX_MESSAGE_LENGTH = 1000;

  private final Map<Metric, DoubleSummaryStatistics> values = new TreeMap<>();
  private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics trainingSeconds = new DoubleSummaryStatistics();
  private final List<Double> rateAtStep = new ArrayList<>();
  private final Map<String, DoubleSummaryStatistics> diagnostics = new TreeMap<>();
  private final Map<String, String> warnings = new TreeMap<>();
  private Optional<Glimpse> glimpse = Optional.empty();
  private long sentSlots;
  private long feedbackSlots;
  private String error = "";

  /** NaN means that the metric is undefined here, and is left out. */
  void add(Metric metric, double value) {
    if (Double.isFinite(value)) {
      values.computeIfAbsent(metric, absent -> new DoubleSummaryStatistics()).accept(value);
    }
  }

  /** Takes the next time step's rates. */
  void addRates(Map<Metric, Double> rates) {
    rates.forEach(this::add);
    rateAtStep.add(requireNonNull(rates.get(Metric.SE)));
  }

  void addDiagnostic(String name, double value) {
    if (Double.isFinite(value)) {
      diagnostics.computeIfAbsent(name, absent -> new DoubleSummaryStatistics()).accept(value);
    }
  }

  /** Keeps each topic's first message, within limits that let a journal hold it as it is. */
  void addWarning(EstimateWarning warning) {
    if (warnings.size() < MAX_TOPICS) {
      String line = Spelling.oneLine(warning.message());
      warnings.putIfAbsent(
          warning.topic(),
          line.length() > MAX_MESSAGE_LENGTH
              ? line.substring(0, line.offsetByCodePoints(MAX_MESSAGE_LENGTH, -1)) + "…"
              : line);
    }
  }

  void show(Optional<Glimpse> first) {
    glimpse = first;
  }

  void addSlots(SimulatedTrainer.Result training) {
    sentSlots += training.sentSlots();
    feedbackSlots += training.feedbackSlots();
  }

  void addEstimateTime(double time) {
    seconds.accept(time);
  }

  void addTrainingTime(double time) {
    trainingSeconds.accept(time);
  }

  /** Returns a call's result. If it has none, the whole trial has failed. */
  <T> Optional<T> check(Attempt<T> attempt) {
    error = hasFailed() ? error : attempt.error();
    return attempt.result();
  }

  String error() {
    return error;
  }

  boolean hasFailed() {
    return !error.isEmpty();
  }

  /** Ends the tally of a trial, which had these time steps. */
  Outcome outcome(int steps, Link link) {
    add(Metric.SENT_SLOTS, (double) sentSlots / steps);
    add(Metric.FEEDBACK_SLOTS, (double) feedbackSlots / steps);
    for (int step = 0; step < rateAtStep.size(); step++) {
      add(Metric.SE_NET, rateAtStep.get(step) * link.dataShare(sentSlots + feedbackSlots, steps));
      if (rateAtStep.size() > 1) {
        add(Metric.rateAtStep(step), rateAtStep.get(step));
      }
    }
    return new Outcome(
        hasFailed() ? Map.of(Metric.FAILED, 1.0) : means(values),
        hasFailed() ? Map.of() : means(diagnostics),
        seconds.getAverage(),
        trainingSeconds.getAverage(),
        error,
        glimpse,
        hasFailed() ? Map.of() : warnings);
  }

  private static <K> Map<K, Double> means(Map<K, DoubleSummaryStatistics> sums) {
    return sums.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().getAverage()));
  }
}
