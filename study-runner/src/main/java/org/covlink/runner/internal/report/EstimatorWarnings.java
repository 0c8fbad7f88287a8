package org.covlink.runner.internal.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.Warned;

/**
 * All that one estimator warned of in a study, as one line.
 *
 * @param isRare whether no sweep point has more warnings than sound captures may get by chance
 */
public record EstimatorWarnings(String line, boolean isRare) {
  /** The share of sound captures that may get a warning. */
  private static final double FALSE_ALARMS = 0.01;

  /** The chance that false alarms alone make a whole study's warnings count as frequent. */
  private static final double SIGNIFICANCE = 0.02;

  private record Place(PointResults point, Series series) {}

  /** Returns a line for each estimator that warned. */
  public static List<EstimatorWarnings> of(StudyResults results) {
    return results.labels().stream().flatMap(label -> of(results, label).stream()).toList();
  }

  private static Optional<EstimatorWarnings> of(StudyResults results, String label) {
    List<Place> places =
        results.points().stream()
            .flatMap(point -> point.series(label).map(series -> new Place(point, series)).stream())
            .toList();
    long warned = places.stream().mapToLong(place -> place.series().trialsWithWarning()).sum();
    if (warned == 0) {
      return Optional.empty();
    }
    String count =
        "%s warned in %s of %s (%s)"
            .formatted(
                label,
                warned,
                Words.count(
                    places.stream().mapToLong(place -> place.point().trials()).sum(), "trial"),
                topics(places));
    Place worst = Collections.min(places, Comparator.comparingDouble(EstimatorWarnings::chance));
    return Optional.of(
        chance(worst) * places.size() > SIGNIFICANCE
            ? new EstimatorWarnings(
                count + ", few enough to be chance; warnings.csv has the messages.", true)
            : new EstimatorWarnings(count + example(results, worst), false));
  }

  /** Returns the chance of at least so many false alarms. */
  private static double chance(Place place) {
    return 1
        - new BinomialDistribution(null, place.point().trials(), FALSE_ALARMS)
            .cumulativeProbability(place.series().trialsWithWarning() - 1);
  }

  /** Returns "only_noise in 120, misfit in 3". */
  private static String topics(List<Place> places) {
    return places.stream()
        .flatMap(place -> place.series().warnings().stream())
        .collect(
            Collectors.groupingBy(
                Warned::topic, TreeMap::new, Collectors.summingLong(Warned::trials)))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(topic -> topic.getKey() + " in " + topic.getValue())
        .collect(Collectors.joining(", "));
  }

  private static String example(StudyResults results, Place place) {
    Warned commonest =
        Collections.max(place.series().warnings(), Comparator.comparingInt(Warned::trials));
    String where = Words.place(results.outline().axes(), place.point().coordinates());
    return "; warnings.csv has the counts. In trial %s%s: %s"
        .formatted(
            commonest.firstTrial(), where.isEmpty() ? "" : " at " + where, commonest.example());
  }
}
