package org.covlink.internal.cost;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.cell.Cell;
import org.covlink.internal.cell.Layout;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.internal.trial.Attempt;
import org.covlink.internal.trial.CellTrial;
import org.covlink.internal.trial.Trial;
import org.covlink.plugin.ConfiguredEstimator;

/**
 * Some like trials, with smaller versions whose time tells theirs.
 *
 * @param again how many trials the report runs once more
 * @param sizes from the smallest up to the real one; none that would not fit in memory
 */
public record Workload(long trials, double again, List<Size> sizes) {
  private static final int FEWEST_SNAPSHOTS = 100;
  private static final int GROWTH = 4;

  /**
   * One version.
   *
   * @param factor how many times as long the real one takes
   * @param trial runs the trial with an index
   */
  record Size(double factor, IntFunction<?> trial) {}

  /** Returns a study's, without some labels. The report shows a trial of the last point. */
  public static List<Workload> of(List<Scenario> points, Set<String> skipped) {
    return IntStream.range(0, points.size())
        .mapToObj(i -> of(points.get(i), i == points.size() - 1, skipped))
        .flatMap(List::stream)
        .toList();
  }

  /** A cell's contenders are timed one by one. */
  private static List<Workload> of(Scenario scenario, boolean shown, Set<String> skipped) {
    if (scenario.cell().isEmpty()) {
      // Finding the glimpse's cost starts a training.
      double again = shown && mayFit(scenario) ? new Trial(scenario, 0).glimpseCost() : 0;
      return List.of(new Workload(scenario.trials(), again, ofLink(scenario, skipped)));
    }
    return scenario.labels().stream()
        .filter(label -> !skipped.contains(label))
        .map(label -> new Workload(scenario.trials(), 0, ofCell(scenario, label)))
        .toList();
  }

  /** Returns that of estimating a capture. */
  public static Workload of(Capture capture, ConfiguredEstimator estimator) {
    int snapshots = capture.layout().snapshots();
    List<Size> sizes = new ArrayList<>();
    for (int count : ladder(capture.layout().hopping() ? FEWEST_SNAPSHOTS : snapshots, snapshots)) {
      Capture part = first(count, capture);
      if (Memory.of(part, estimator).mayFit()) {
        sizes.add(new Size((double) snapshots / count, index -> estimator.estimate(part)));
      }
    }
    return new Workload(1, 0, sizes);
  }

  /** Returns sizes that grow from the least up to the whole. */
  private static int[] ladder(int least, int whole) {
    return IntStream.concat(
            IntStream.iterate(least, size -> 2L * size <= whole, size -> GROWTH * size),
            IntStream.of(whole))
        .toArray();
  }

  /** Time is linear in the snapshots of beams that vary. With fixed beams they cost little. */
  private static List<Size> ofLink(Scenario scenario, Set<String> skipped) {
    int snapshots =
        scenario.contenders().stream()
            .filter(Contender.Trained.class::isInstance)
            .map(contender -> ((Contender.Trained) contender).training())
            .filter(Workload::varies)
            .mapToInt(method -> method.setup().snapshots())
            .max()
            .orElse(1);
    List<Size> sizes = new ArrayList<>();
    for (int count : ladder(FEWEST_SNAPSHOTS, snapshots)) {
      Attempt.of(() -> count == snapshots ? scenario : shortened(scenario, count))
          .result()
          .filter(Workload::mayFit)
          .map(
              shorter ->
                  new Size(
                      (double) snapshots / count,
                      index -> new Trial(shorter, index, skipped).run()))
          .ifPresent(sizes::add);
    }
    return sizes;
  }

  private static boolean varies(TrainingMethod method) {
    return method.plan().hops() || method.strategy().choosesBeams();
  }

  private static boolean mayFit(Scenario scenario) {
    return new Memory(0, Memory.ofTrial(scenario), 1).mayFit();
  }

  private static Scenario shortened(Scenario scenario, int snapshots) {
    return changed(
        scenario,
        scenario.cell(),
        shortened(scenario.training(), snapshots),
        scenario.contenders().stream()
            .map(
                contender ->
                    contender instanceof Contender.Trained trained
                        ? trained.with(shortened(trained.training(), snapshots))
                        : contender)
            .toList());
  }

  private static TrainingMethod shortened(TrainingMethod method, int snapshots) {
    return method.setup().snapshots() > snapshots ? method.withSnapshots(snapshots) : method;
  }

  /** Time is about linear in the users. */
  private static List<Size> ofCell(Scenario scenario, String label) {
    Cell cell = scenario.cell().orElseThrow();
    Set<String> others = new HashSet<>(scenario.labels());
    others.remove(label);
    Layout whole = cell.layout();
    List<Cell> cells = new ArrayList<>();
    if (whole.sites().size() > 1) {
      cells.add(
          cell.with(
              new Layout(
                  whole.terrain(), whole.sites().subList(0, 1), whole.copies().subList(0, 1)),
              1));
    }
    for (int users : ladder(1, cell.usersPerSector())) {
      cells.add(cell.with(whole, users));
    }
    return cells.stream()
        .map(
            smaller ->
                changed(scenario, Optional.of(smaller), scenario.training(), scenario.contenders()))
        .filter(Workload::mayFit)
        .map(
            smaller ->
                new Size(
                    (double) cell.users() / smaller.cell().orElseThrow().users(),
                    index -> new CellTrial(smaller, index).run(others)))
        .toList();
  }

  private static Scenario changed(
      Scenario from, Optional<Cell> cell, TrainingMethod training, List<Contender> contenders) {
    return new Scenario(
        from.seed(),
        from.trials(),
        from.stop(),
        from.environment(),
        cell,
        training,
        from.selection(),
        from.link(),
        from.etaRank(),
        contenders);
  }

  private static Capture first(int snapshots, Capture capture) {
    CaptureLayout layout = capture.layout();
    if (snapshots == layout.snapshots()) {
      return capture;
    }
    Capture.Builder part =
        Capture.builder(layout.bs(), layout.ue())
            .precoders(IntStream.range(0, snapshots).mapToObj(capture::precoder).toList())
            .combiners(IntStream.range(0, snapshots).mapToObj(capture::combiner).toList())
            .phases(layout.phases());
    for (int k = 0; k < layout.subcarriers(); k++) {
      part.measurements(
          capture.measurements(k).columnRange(0, snapshots), capture.frequencyRatio(k));
    }
    capture.noiseVariance().ifPresent(part::noiseVariance);
    return part.build();
  }
}
