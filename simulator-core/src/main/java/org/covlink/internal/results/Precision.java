package org.covlink.internal.results;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.scenario.StopRule;
import org.covlink.internal.trial.Outcome;

/**
 * Applies a {@link StopRule} to one point. It sees the trials in their order, so the point stops at
 * the same trial however the work was spread.
 */
final class Precision {
  private static final double NORMAL_QUANTILE = 1.959;

  private final StopRule rule;
  private final Metric metric;
  private final List<SummaryStatistics> contenders;
  private int trials;

  Precision(StopRule rule, int contenders) {
    this.rule = rule;
    this.contenders = Stream.generate(SummaryStatistics::new).limit(contenders).toList();
    metric =
        switch (rule.metric()) {
          case ETA -> Metric.ETA;
          case SE -> Metric.SE;
          case SE_NET -> Metric.SE_NET;
          case SUM_SE -> Metric.SUM_SE;
          case BER -> Metric.BER;
          case SINR_DB -> Metric.SINR;
          case THROUGHPUT_MBPS -> Metric.THROUGHPUT;
          case THROUGHPUT_P5_MBPS -> Metric.EDGE_THROUGHPUT;
        };
  }

  /** Takes the next trial, and returns whether that is enough. */
  boolean add(List<Outcome> outcomes) {
    for (int i = 0; i < contenders.size(); i++) {
      Double value = outcomes.get(i).values().get(metric);
      if (value != null) {
        contenders.get(i).addValue(value);
      }
    }
    return ++trials >= rule.minTrials() && contenders.stream().allMatch(this::isNarrow);
  }

  /** Returns about how many trials the spread so far calls for. */
  long expectedTrials() {
    double deviation =
        contenders.stream()
            .filter(values -> values.getN() > 1)
            .mapToDouble(SummaryStatistics::getStandardDeviation)
            .max()
            .orElse(0);
    return Math.max(
        Math.max(rule.minTrials(), trials + 1),
        (long) Math.pow(NORMAL_QUANTILE * deviation / rule.halfWidth(), 2));
  }

  /** A contender that never has the metric holds nobody up. */
  private boolean isNarrow(SummaryStatistics values) {
    int n = (int) values.getN();
    if (n < 2) {
      return n == 0;
    }
    double error = values.getStandardDeviation() / Math.sqrt(n);
    // The first test is implied by the second, and is far cheaper.
    return NORMAL_QUANTILE * error <= rule.halfWidth()
        && Interval.studentQuantile(n - 1) * error <= rule.halfWidth();
  }
}
