package org.covlink.runner.internal.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;

/**
 * Who is ahead in one metric. A lead counts if the leader's paired 95% interval against each of the
 * others lies above 0.
 */
final class Verdict {
  private final Figures figures;
  private final Metric metric;
  private final Map<PointResults, Standing> standings = new LinkedHashMap<>();

  /**
   * The leader at one point.
   *
   * @param lead over the runner-up, in the trials that both finished
   * @param close those that the trials do not tell from the leader
   */
  record Standing(
      Series leader, Interval mean, Series runnerUp, Optional<Interval> lead, List<Series> close) {}

  private Verdict(Figures figures, Metric metric) {
    this.figures = figures;
    this.metric = metric;
    figures
        .results()
        .points()
        .forEach(point -> standing(point).ifPresent(found -> standings.put(point, found)));
  }

  /** Returns the verdicts on the rate that the study is about, and on the estimates themselves. */
  static List<Verdict> all(Figures figures) {
    List<Metric> metrics =
        figures.results().outline().hasCell()
            ? List.of(Metric.THROUGHPUT, Metric.EDGE_THROUGHPUT)
            : Figures.present(figures.results(), List.of(Metric.SE, Metric.SE_NET, Metric.ETA));
    return metrics.stream()
        .map(metric -> new Verdict(figures, metric))
        .filter(verdict -> !verdict.standings.isEmpty())
        .toList();
  }

  /** Returns a sentence on a study that has no two estimators to compare. */
  static String alone(Figures figures) {
    PointResults point = figures.featured();
    Quantity gap = Quantity.gap(figures.results());
    return figures.labels().stream()
        .flatMap(
            label ->
                gap.at(point, label).stream()
                    .map(
                        value ->
                            figures.name(label)
                                + " lies "
                                + Words.withInterval(value)
                                + Words.unit(gap.title())
                                + " below the oracle"
                                + where(figures, point)
                                + ". "))
        .collect(Collectors.joining("", "", "There are no two estimators to compare."));
  }

  private static String where(Figures figures, PointResults point) {
    return point.coordinates().isEmpty() ? "" : " at " + figures.place(point);
  }

  private Optional<Standing> standing(PointResults point) {
    Map<Series, Interval> means = new LinkedHashMap<>();
    figures.series(point).stream()
        .filter(series -> figures.competes(series.label()))
        .forEach(series -> series.mean(metric).ifPresent(mean -> means.put(series, mean)));
    List<Map.Entry<Series, Interval>> ranked =
        means.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> -entry.getValue().centre()))
            .toList();
    if (ranked.size() < 2) {
      return Optional.empty();
    }
    Series leader = ranked.get(0).getKey();
    Series runnerUp = ranked.get(1).getKey();
    return Optional.of(
        new Standing(
            leader,
            ranked.get(0).getValue(),
            runnerUp,
            leader.minus(runnerUp, metric),
            ranked.stream()
                .skip(1)
                .map(Map.Entry::getKey)
                .filter(
                    other -> leader.minus(other, metric).filter(lead -> lead.low() > 0).isEmpty())
                .toList()));
  }

  Metric metric() {
    return metric;
  }

  Optional<Standing> at(PointResults point) {
    return Optional.ofNullable(standings.get(point));
  }

  /** Returns the verdict in words. */
  String text() {
    String failures =
        standings.values().stream()
            .map(Standing::leader)
            .filter(leader -> !leader.errors().isEmpty())
            .map(this::name)
            .distinct()
            .map(name -> " This leaves out the trials in which " + name + " failed.")
            .collect(Collectors.joining());
    return (standings.size() == 1 ? single() : overPoints()) + failures;
  }

  private String single() {
    PointResults point = standings.keySet().iterator().next();
    Standing found = standings.values().iterator().next();
    String unit = Words.unit(metric.title());
    return "%s has the highest %s%s: %s%s.%s %s"
        .formatted(
            name(found.leader),
            Words.subject(metric.title()),
            where(figures, point),
            Words.value(found.mean),
            unit,
            found
                .lead
                .map(
                    lead ->
                        " It leads "
                            + name(found.runnerUp)
                            + " by "
                            + Words.withInterval(lead)
                            + unit
                            + ".")
                .orElse(""),
            found.close.isEmpty()
                ? "That difference counts."
                : "The trials do not tell it from "
                    + names(found.close)
                    + ", so the lead does not count.");
  }

  private String overPoints() {
    Map<String, Long> wins =
        standings.values().stream()
            .filter(found -> found.close.isEmpty())
            .collect(
                Collectors.groupingBy(
                    found -> name(found.leader), LinkedHashMap::new, Collectors.counting()));
    long open = standings.values().stream().filter(found -> !found.close.isEmpty()).count();
    String points = Words.count(standings.size(), "sweep point");
    String start = "In " + Words.subject(metric.title()) + ", ";
    if (wins.isEmpty()) {
      return start + "no lead counts at any of the " + points + ".";
    }
    return start
        + Words.list(
            wins.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(
                    win ->
                        win.getKey()
                            + " wins at "
                            + (win.getValue() == standings.size() ? "each" : win.getValue()))
                .toList())
        + " of the "
        + points
        + ", by a difference that counts."
        + (open == 0
            ? ""
            : " At " + (open == 1 ? "the other one" : "the other " + open) + ", no lead counts.");
  }

  String name(Series series) {
    return figures.name(series.label());
  }

  String names(List<Series> series) {
    return Words.list(series.stream().map(this::name).toList());
  }
}
