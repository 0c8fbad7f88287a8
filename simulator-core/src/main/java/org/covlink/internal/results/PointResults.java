package org.covlink.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.trial.Outcome;

/** The finished trials of one sweep point. */
public final class PointResults {
  private final Outline.Point point;
  private final List<Series> series;
  // Trials that came before their turn.
  private final Map<Integer, List<Outcome>> waiting = new HashMap<>();
  private final Optional<Precision> precision;
  private boolean precise;
  private int trials;

  /** Two series to compare, as {@code first} minus {@code second}. */
  public record Pair(Series first, Series second) {}

  PointResults(Outline.Point point) {
    this.point = point;
    series = point.labels().stream().map(Series::new).toList();
    precision =
        point
            .stop()
            .map(
                rule ->
                    new Precision(
                        rule, (int) series.stream().filter(one -> !one.isBound()).count()));
  }

  /** Takes a trial's outcomes. They count once all earlier trials have come. */
  void add(int trial, List<Outcome> outcomes) {
    if (trial >= trials && !isComplete()) {
      waiting.put(trial, outcomes);
    }
    while (!isComplete() && waiting.containsKey(trials)) {
      List<Outcome> next = requireNonNull(waiting.remove(trials++));
      for (int i = 0; i < series.size(); i++) {
        series.get(i).add(next.get(i));
      }
      precise = precision.isPresent() && precision.get().add(next);
    }
  }

  /** Returns whether the point has all its trials, or is as precise as was asked. */
  public boolean isComplete() {
    return precise || trials == point.trials();
  }

  /** Returns whether the point reached its cap on trials before the precision that was asked. */
  public boolean missedPrecision() {
    return precision.isPresent() && isComplete() && !precise;
  }

  /** Returns the best guess of the trials that the point will have in the end. */
  long expectedTrials() {
    return isComplete()
        ? trials
        : Math.min(point.trials(), precision.map(Precision::expectedTrials).orElse(Long.MAX_VALUE));
  }

  /** Returns the point's value on each axis. */
  public List<String> coordinates() {
    return point.coordinates();
  }

  /** Returns what the scenario says of the point. */
  public Outline.Point outline() {
    return point;
  }

  /** Returns the number of finished trials. */
  public int trials() {
    return trials;
  }

  /** Returns the estimators' series, then the bounds'. */
  public List<Series> series() {
    return series;
  }

  /** Returns the series with this label, if this point has one. */
  public Optional<Series> series(String label) {
    return series.stream().filter(candidate -> candidate.label().equals(label)).findFirst();
  }

  /** Pairs each estimator with those listed before it, and with the bounds. */
  public List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < series.size(); i++) {
      for (int j = 0; j < series.size(); j++) {
        if (!series.get(i).isBound() && (j < i || series.get(j).isBound())) {
          pairs.add(new Pair(series.get(i), series.get(j)));
        }
      }
    }
    return pairs;
  }
}
