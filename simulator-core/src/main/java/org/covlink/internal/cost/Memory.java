package org.covlink.internal.cost;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.cell.Layout;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.channel.trace.MatrixTrace;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.internal.trial.Attempt;
import org.covlink.plugin.ConfiguredEstimator;

/**
 * About the bytes of heap that a job holds at its fullest, worked out from its sizes alone.
 *
 * @param shared what it holds once
 * @param each what its largest trial or capture holds
 * @param items the most trials or captures that can run at once
 */
public record Memory(double shared, double each, long items) {
  private static final double PROGRAM = 12 * Amounts.MEGABYTE;
  private static final double COMPLEX = 16;

  /** The figures that a study keeps of each estimator in each trial. */
  private static final double FIGURES = 12;

  /** The headers of the small arrays of one probe or one ray. */
  private static final double HEADERS = 800;

  private static final double SCORED_COLUMNS = 9;

  /** What is held while a capture, a covariance or a site's rays are built, over their own size. */
  private static final double WHILE_BUILT = 1.5;

  /** The share of an estimator's least need that its result keeps. */
  private static final double KEPT = 0.7;

  /** The figures that a cell keeps of each user, for each estimator and trial. */
  private static final double USER_FIGURES = 8;

  /** The bytes of the objects that hold one pilot's measurements. */
  private static final double PILOT_HEADERS = 40;

  /** The bytes that a user keeps of each ray from another site. */
  private static final double NEIGHBOUR_RAY = 100;

  /** The bytes of a cell's schedule for each user, and each pair of its chains and its sector's. */
  private static final double GRANTS = 8000;

  /** A heap must be this much larger than what it holds, for the collector to work well. */
  private static final double ROOM = 1.5;

  /** The figures are rough, so only a need this far beyond the heap is refused. */
  private static final double DOUBT = 1.2;

  /** Returns a study's. */
  public static Memory of(StudyPlan plan) {
    List<Scenario> points = plan.points().stream().map(StudyPlan.Point::scenario).toList();
    double results =
        points.stream()
            .mapToDouble(
                point ->
                    (double) point.stop().map(rule -> rule.minTrials()).orElse(point.trials())
                        * point.labels().size()
                        * (FIGURES
                            + USER_FIGURES * point.cell().map(cell -> cell.users()).orElse(0)))
            .sum();
    double inputs = plan.inputs().stream().mapToDouble(file -> file.toFile().length()).sum();
    return new Memory(
        PROGRAM + inputs / 2 + Double.BYTES * results,
        points.stream().mapToDouble(Memory::ofTrial).max().orElse(0),
        plan.totalTrials());
  }

  /** Returns that of estimating one capture. */
  public static Memory of(Capture capture, ConfiguredEstimator estimator) {
    CaptureLayout layout = capture.layout();
    List<Double> ratios =
        IntStream.range(0, layout.subcarriers()).mapToObj(capture::frequencyRatio).toList();
    return new Memory(
        PROGRAM, ofCapture(layout) + estimator.memory(layout, span(ratios)) + ofBeams(layout), 1);
  }

  /** Returns that of this job and another, which share a run. */
  public Memory and(Memory other) {
    return new Memory(
        Math.max(shared, other.shared), Math.max(each, other.each), items + other.items);
  }

  /** In a cell, each sector trains one user at a time. */
  static double ofTrial(Scenario scenario) {
    Environment environment = scenario.environment();
    List<Contender.Trained> trained =
        scenario.contenders().stream()
            .filter(Contender.Trained.class::isInstance)
            .map(Contender.Trained.class::cast)
            .toList();
    List<TrainingMethod> methods =
        trained.stream().map(Contender.Trained::training).distinct().toList();
    double squint = span(environment.band().frequencyRatios());
    double beliefs = methods.stream().mapToDouble(method -> method.plan().memory(squint)).sum();
    double captures =
        methods.stream()
            .filter(method -> !method.strategy().choosesBeams())
            .mapToDouble(method -> WHILE_BUILT * ofCapture(method.layout()))
            .sum();
    CaptureLayout layout = scenario.layout();
    int rays = rays(environment);
    double user = captures + rays * ofRay(layout, environment.fadingDraws()) + ofBeams(layout);
    // The scores need some of the truth's eigenvectors.
    double scores = SCORED_COLUMNS * COMPLEX * layout.bs().size() * layout.ue().size();
    if (scenario.cell().isEmpty()) {
      return environment.users() * (user + scores / 3)
          + scores
          + beliefs
          + ofEstimates(scenario, environment.users(), squint);
    }
    Layout cell = scenario.cell().get().layout();
    double responses = COMPLEX * (layout.bs().size() + layout.ue().size());
    return cell.sectors()
            * (captures
                + beliefs
                + WHILE_BUILT * rays * (responses + NEIGHBOUR_RAY * cell.sites().size()))
        + scenario.cell().get().users()
            * GRANTS
            * layout.measurements()
            * layout.polarizationPairs()
        + user
        + scores
        + ofEstimates(scenario, 1, squint);
  }

  /** One estimator works at a time, and all results wait to be scored. */
  private static double ofEstimates(Scenario scenario, int users, double squint) {
    double results = 0;
    double work = 0;
    for (Contender contender : scenario.contenders()) {
      if (contender instanceof Contender.Estimating stages) {
        CaptureLayout layout = stages.training().layout();
        CaptureLayout least = new CaptureLayout(layout.bs(), layout.ue(), 1, 1, 1, 1, false, true);
        double result = KEPT * stages.estimator().memory(least, 0);
        results += users * result;
        work = Math.max(work, stages.estimator().memory(layout, squint) - result);
      }
    }
    return results + work;
  }

  private static double ofCapture(CaptureLayout layout) {
    double beams =
        (double) layout.bs().size() * layout.bsChains()
            + (double) layout.ue().size() * layout.ueChains();
    return layout.snapshots()
        * (layout.subcarriers() * (COMPLEX * layout.measurements() + PILOT_HEADERS)
            + (layout.hopping() ? HEADERS + COMPLEX * beams : 0));
  }

  /** A selector sees the covariance at each end. */
  private static double ofBeams(CaptureLayout layout) {
    return WHILE_BUILT
        * COMPLEX
        * (Math.pow(layout.bs().size(), 2) + Math.pow(layout.ue().size(), 2));
  }

  /** Each ray has a response at each end, and a gain in each snapshot and each fading draw. */
  private static double ofRay(CaptureLayout layout, int draws) {
    double gains = (double) layout.polarizationPairs() * (layout.snapshots() + draws);
    return HEADERS + COMPLEX * (2.0 * (layout.bs().size() + layout.ue().size()) + gains);
  }

  /** Those of the first user in the first trial stand for all. */
  private static int rays(Environment environment) {
    if (environment.channel() instanceof MatrixTrace) {
      return environment.ue().array().size();
    }
    RayPropagation.Request request =
        new RayPropagation.Request(
            0,
            0,
            environment.users(),
            0,
            environment.bs().array(),
            environment.ue().array(),
            environment.band().carrierHz(),
            new TrialSeeds(0, 0, 0).stream("channel", 0));
    return Attempt.of(() -> environment.channel().rays(request).size()).result().orElse(0);
  }

  private static double span(List<Double> ratios) {
    return Collections.max(ratios) - Collections.min(ratios);
  }

  private static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  /** Returns the need with so many threads. */
  public double bytes(int threads) {
    return shared + each * Math.min(threads, items);
  }

  /** Returns whether one trial or capture at a time may fit in this process's heap. */
  public boolean mayFit() {
    return bytes(1) <= DOUBT * heap();
  }

  /** Returns how many of the wanted threads have room to work. */
  public int threads(int wanted) {
    return items == 1 || ROOM * bytes(wanted) <= heap()
        ? wanted
        : (int) Math.max(1, (heap() / ROOM - shared) / each);
  }

  /** Refuses a job that cannot fit. */
  public void require(Path file) {
    if (!mayFit()) {
      throw new BadInputException(
          file
              + ": this needs about "
              + Amounts.bytes(bytes(1))
              + " of memory, and Java's heap has "
              + Amounts.bytes(heap())
              + ". Set "
              + option(1)
              + ", or use fewer snapshots, antennas or users.");
    }
  }

  /** Returns what to do if the heap is too small for so many threads, or else nothing. */
  public String advice(int threads) {
    if (ROOM * bytes(threads) <= heap()) {
      return "";
    }
    String has = "Java's heap has " + Amounts.bytes(heap());
    if (!mayFit()) {
      return has + ", which is too little. Set " + option(threads) + ".";
    }
    return threads(threads) < Math.min(threads, items)
        ? has
            + ", so the run takes "
            + threads(threads)
            + " of "
            + threads
            + " threads. For all, set "
            + option(threads)
            + "."
        : has + ", which may be too little. Set " + option(threads) + ".";
  }

  private String option(int threads) {
    return "JAVA_OPTS=-Xmx" + (long) Math.ceil(2 * bytes(threads) / Amounts.GIGABYTE) + "g";
  }
}
