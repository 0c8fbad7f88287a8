package org.covlink.estimators.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.plugin.Steps;

/**
 * Draws sets of paths from the posterior.
 *
 * <p>Compressed snapshots often fit several sets of paths, with valleys between them that a {@link
 * Chain} does not cross. So it starts at the likelihood's best fit and then goes in cycles: it
 * weakens the likelihood until the paths can roam, restores it step by step, and samples where it
 * lands. A landing that fits clearly worse than the take-off is undone. The sweeps leave the
 * posterior exactly invariant; the cycles weigh its separate modes only approximately.
 */
public final class Sampler {
  /** What one more cycle must take from R̂'s relative squared error, with one path. */
  private static final double LEAST_GAIN = 0.0012;

  static final int COOLING_SWEEPS = 6;
  private static final int SAMPLING_SWEEPS = 4;
  private static final int SWEEPS_PER_SCAN = 3;

  /** A survey costs about as much as ten visits to a path. */
  private static final int VISITS_PER_SURVEY = 50;

  /** At its weakest, the likelihood counts as this many snapshots. */
  static final double WEAKEST = 0.5;

  /** How many usual differences in log-likelihood make a landing clearly worse. */
  private static final double SLACK = 2.5;

  /** Where all paths together gain less log-likelihood than this, no valley needs an excursion. */
  private static final double SHALLOW = 30;

  /** The beams' gain towards a faint direction, over their mean gain. */
  private static final double FAINT = 0.5;

  /**
   * How long a run goes on, at the usual effort.
   *
   * @param shown the share of R̂'s error that the draws so far are sure to show
   */
  private record Patience(int leastCycles, int mostCycles, double shown) {
    static final Patience DIVERSE = new Patience(4, 10, 1);
    static final Patience SHALLOW = new Patience(5, 10, 0.25);
    static final Patience VALLEYS = new Patience(5, 12, 0.25);
  }

  private final Sensing sensing;
  private final Chain chain;
  private int sweeps;
  private int visitsToSurvey;

  private Sampler(PathFit start) {
    sensing = start.sensing();
    // A fixed seed makes the estimate a function of the capture.
    chain = new Chain(start.likelihood(), start.scan(), new Draws(1), start.fit());
  }

  static Posterior sample(PathFit start, double effort) {
    Sampler sampler = new Sampler(start);
    List<Posterior.Sample> samples = new ArrayList<>();
    boolean shallow = start.gain() < SHALLOW;
    Patience patience =
        sampler.sensing.isDiverse()
            ? Patience.DIVERSE
            : shallow ? Patience.SHALLOW : Patience.VALLEYS;
    Settling settling = new Settling(sampler.sensing);
    int cycles = (int) Math.ceil(patience.mostCycles() * effort);
    try (Steps steps = Steps.of(cycles)) {
      for (int cycle = 0; cycle < cycles; cycle++) {
        steps.next();
        if (cycle == 0) {
          sampler.burnIn(start.fit());
        } else if (shallow || sampler.sensing.isDiverse() || sampler.isDense()) {
          IntStream.range(0, COOLING_SWEEPS).forEach(sweep -> samples.add(sampler.next()));
        } else {
          sampler.excursion();
        }
        IntStream.range(0, SAMPLING_SWEEPS).forEach(sweep -> samples.add(sampler.next()));
        settling.add(sampler.chain.state());
        if (cycle + 1 >= patience.leastCycles() * Math.max(1, effort)
            && sampler.hasSettled(settling, patience.shown() / (effort * effort))) {
          break;
        }
      }
    }
    return new Posterior(start, samples);
  }

  /** Returns the mean log-likelihood of the later half of a run's samples. */
  public static double typicalLogLikelihood(PathFit start, double effort) {
    List<Fit> states = sample(start, effort).states();
    return states.stream()
        .skip(states.size() / 2)
        .mapToDouble(Fit::logLikelihood)
        .average()
        .orElseThrow();
  }

  /** Returns β, the power of the likelihood in one sweep of an excursion: from its weakest to 1. */
  static double heat(int sweep, int snapshots) {
    return Math.pow(WEAKEST / snapshots, 1 - sweep / (COOLING_SWEEPS - 1.0));
  }

  /** Behind beams that vary, many paths move past one another, and need no excursion either. */
  private boolean isDense() {
    return sensing.layout().hopping() && chain.state().sources().size() > Chain.CROWD;
  }

  /** One more cycle must lower R̂'s error by enough for its cost, which grows with the paths. */
  private boolean hasSettled(Settling settling, double tolerance) {
    return settling.nextGain() < tolerance * LEAST_GAIN * Math.sqrt(chain.state().sources().size());
  }

  private Posterior.Sample next() {
    List<Source> visits = new ArrayList<>();
    sweep(1, visits::add);
    return new Posterior.Sample(chain.state(), visits);
  }

  /**
   * Aimed beams leave most directions faint, each with sidelobes of its own. A few huge paths there
   * fit what a dense channel leaves, and a chain is slow to give them up. So it starts without.
   */
  private void burnIn(Fit start) {
    Fit takeOff = chain.state();
    Aim aim = new Aim(sensing);
    List<Source> heard =
        start.sources().stream()
            .filter(path -> !sensing.layout().hopping() || aim.gain(path) >= FAINT)
            .toList();
    boolean drops = heard.size() < start.sources().size();
    if (drops) {
      chain.startAt(heard, start.noise());
    }
    IntStream.range(0, COOLING_SWEEPS).forEach(sweep -> sweep(1, source -> {}));
    if (drops) {
      undoIfWorseThan(takeOff);
    }
  }

  private void excursion() {
    Fit takeOff = chain.state();
    for (int sweep = 0; sweep < COOLING_SWEEPS; sweep++) {
      sweep(heat(sweep, sensing.count()), source -> {});
    }
    undoIfWorseThan(takeOff);
  }

  private void undoIfWorseThan(Fit takeOff) {
    Fit landing = chain.state();
    // Two samples of one mode with d parameters differ in log-likelihood by about √d.
    double usual = Math.sqrt(takeOff.sources().size() * (sensing.axes().size() + 1.0));
    if (landing.logLikelihood() < takeOff.logLikelihood() - SLACK * usual) {
      chain.moveTo(takeOff);
    }
  }

  private void sweep(double heat, Consumer<Source> visits) {
    if (!sensing.isDiverse()) {
      chain.sweep(
          heat, sweeps++ % SWEEPS_PER_SCAN == 0 ? Chain.Reach.SCANNED : Chain.Reach.BLIND, visits);
      return;
    }
    if (visitsToSurvey <= 0) {
      chain.survey();
      visitsToSurvey = VISITS_PER_SURVEY;
    }
    visitsToSurvey -= chain.state().sources().size();
    chain.sweep(heat, Chain.Reach.SURVEYED, visits);
  }
}
