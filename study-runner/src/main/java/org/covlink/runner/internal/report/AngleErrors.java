package org.covlink.runner.internal.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.scenario.Contender;

/**
 * The angle errors and their Cramér–Rao bound, as one kind of average: an RMS over the same trials,
 * each weighted by 1/bound². Without weights, the few trials whose paths nearly coincide would rule
 * both.
 */
final class AngleErrors {
  /** A wider bound is no longer small against a beam, and so bounds nothing. */
  private static final double WIDEST_BOUND = 0.05;

  private AngleErrors() {}

  /** Returns an estimator's RMS error, or for the oracle the bound, if any trial has both. */
  static Optional<Interval> rms(PointResults point, Series series) {
    if (!series.isBound() && series.metrics().contains(Metric.ANGLE_CRB)) {
      // It has a training of its own, which the oracle's bound says nothing of.
      return Optional.empty();
    }
    double[] bounds = point.series(Contender.ORACLE).orElseThrow().values(Metric.ANGLE_CRB);
    double[] errors =
        series.label().equals(Contender.ORACLE) ? bounds : series.values(Metric.ANGLE_ERROR);
    int[] trials =
        IntStream.range(0, bounds.length)
            .filter(t -> bounds[t] > 0 && bounds[t] < WIDEST_BOUND && !Double.isNaN(errors[t]))
            .toArray();
    double weight =
        Arrays.stream(trials).mapToDouble(t -> Math.pow(bounds[t], -2)).average().orElse(1);
    return Interval.ofMean(
            Arrays.stream(trials)
                .mapToDouble(t -> Math.pow(errors[t] / bounds[t], 2) / weight)
                .toArray())
        .map(AngleErrors::root);
  }

  /** The interval is taken on a logarithmic scale, where a few gross errors cannot push it to 0. */
  private static Interval root(Interval square) {
    double rms = Math.sqrt(square.centre());
    double spread = Math.exp((square.high() - square.centre()) / (2 * square.centre()));
    return new Interval(rms, rms / spread, rms * spread, square.trials());
  }
}
