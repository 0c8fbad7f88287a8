package org.covlink.internal.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.scenario.StudyPlan;

/** A study's outline and its finished trials, point by point. */
public record StudyResults(Outline outline, List<PointResults> points) {
  /** Returns results with no trial yet. */
  public static StudyResults empty(Outline outline) {
    return new StudyResults(outline, outline.points().stream().map(PointResults::new).toList());
  }

  /** Runs a whole study in memory. */
  public static StudyResults run(StudyPlan plan, int threads) {
    StudyResults results = empty(plan.outline());
    TrialExecutor.local(plan, threads, underway -> {})
        .run(new Backlog(results, id -> true), Set.of(), results::add, () -> false);
    return results;
  }

  /**
   * Takes a whole trial, in any order. One that is known already, or not needed, changes nothing.
   */
  public void add(TrialRecord trial) {
    PointResults point = points.get(trial.id().point());
    point.add(trial.id().trial(), trial.outcomesOf(point.outline().labels()));
  }

  /** Returns the number of trials that count, over all points. */
  public long trials() {
    return points.stream().mapToLong(PointResults::trials).sum();
  }

  /** Returns the best guess of the trials that the study will have in the end. */
  public long expectedTrials() {
    return points.stream().mapToLong(PointResults::expectedTrials).sum();
  }

  /** Returns whether every point has all the trials that it needs. */
  public boolean isComplete() {
    return points.stream().allMatch(PointResults::isComplete);
  }

  /** Returns every label that some point has: the estimators', then the bounds'. */
  public List<String> labels() {
    return points.stream()
        .flatMap(point -> point.outline().labels().stream())
        .distinct()
        .sorted(Comparator.comparing(Contender::isBound))
        .toList();
  }

  /** Returns a point's value of each swept key, in the axes' order. */
  public Map<String, String> place(PointResults point) {
    Map<String, String> place = new LinkedHashMap<>();
    IntStream.range(0, outline.axes().size())
        .forEach(axis -> place.put(outline.axes().get(axis), point.coordinates().get(axis)));
    return Collections.unmodifiableMap(place);
  }
}
