package org.covlink.runner;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.covlink.estimate.Capture;
import org.covlink.internal.cost.Amounts;
import org.covlink.internal.cost.Memory;
import org.covlink.internal.cost.Pilot;
import org.covlink.internal.cost.Workload;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.runner.internal.external.ExternalEstimator;
import org.covlink.runner.internal.report.Words;

/**
 * Foretells a job's cost. It starts no external program, since a file may be checked before it is
 * trusted.
 *
 * @param timed whether to run a pilot for the time
 */
record CostJob(Options options, boolean timed) {
  Cost of(StudyPlan plan) {
    List<Scenario> points = plan.points().stream().map(StudyPlan.Point::scenario).toList();
    Set<String> skipped =
        points.stream()
            .flatMap(point -> point.contenders().stream())
            .filter(
                one -> one instanceof Contender.Estimating stages && isExternal(stages.estimator()))
            .map(Contender::label)
            .collect(Collectors.toCollection(TreeSet::new));
    Memory memory = Memory.of(plan);
    int threads = memory.threads(options.threads());
    // A drop of a cell keeps all threads busy.
    int busy =
        points.stream().anyMatch(point -> point.cell().isPresent())
            ? threads
            : (int) Math.min(threads, plan.totalTrials());
    List<String> remarks = new ArrayList<>();
    if (timed && !skipped.isEmpty()) {
      remarks.add("That leaves out " + String.join(" and ", skipped) + ", which is not run here.");
    }
    if (timed && points.stream().anyMatch(point -> point.stop().isPresent())) {
      remarks.add("The stop rule may end it far sooner.");
    }
    return described(
        memory,
        timed
            ? Pilot.seconds(
                Workload.of(points, skipped), threads, busy, options.monitor()::isCancelled)
            : OptionalDouble.empty(),
        remarks);
  }

  Cost of(Capture capture, ConfiguredEstimator estimator) {
    Memory memory = Memory.of(capture, estimator);
    if (!timed || isExternal(estimator)) {
      return new CostJob(options, false).described(memory, OptionalDouble.empty(), List.of());
    }
    return described(
        memory,
        Pilot.seconds(
            List.of(Workload.of(capture, estimator)),
            options.threads(),
            1,
            options.monitor()::isCancelled),
        List.of());
  }

  private static boolean isExternal(ConfiguredEstimator estimator) {
    return estimator.name().equals(ExternalEstimator.NAME);
  }

  private Cost described(Memory memory, OptionalDouble seconds, List<String> remarks) {
    int threads = options.threads();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "It should take about "
            + (seconds.isPresent() ? Amounts.time(seconds.getAsDouble()) + " and " : "")
            + Amounts.bytes(memory.bytes(threads))
            + " of memory, on "
            + Words.count(threads, "thread")
            + ".");
    if (seconds.isPresent()) {
      sentences.addAll(remarks);
    } else if (timed) {
      sentences.add(
          memory.mayFit()
              ? "One trial or estimate is too long to time here: expect minutes for each."
              : "Its time cannot be told in this heap.");
    }
    sentences.add(memory.advice(threads));
    return new Cost(memory.bytes(threads), seconds, String.join(" ", sentences).strip());
  }
}
