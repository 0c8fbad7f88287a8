package org.covlink.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.LikelihoodScan;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Sensing;
import org.jspecify.annotations.Nullable;

/**
 * A Markov chain over sets of paths, and over an unknown noise variance. A set lives in a fixed
 * number of slots, each idle or holding a path, which {@link SlotMoves} update in turn.
 */
final class Chain {
  /** How far the moves of a sweep reach. */
  enum Reach {
    /** Jumps with hints from a scan for each slot, and hops. The scans are most of the cost. */
    SCANNED,
    /** A jump from the prior, and hops. */
    BLIND,
    /** Jumps with the hints of the last {@link #survey}. */
    SURVEYED
  }

  private static final int SLOTS = 64;

  /** More paths than this move past one another, behind beams that vary. */
  static final int CROWD = 16;

  private static final int JUMPS_WITH_HINTS = 6;

  /** The same where few suffice: a loud capture's hints are sharp, and a crowd is everywhere. */
  private static final int FEW_JUMPS = 2;

  /** Below this noise, in {@link Sensing}'s scale, a capture is loud. */
  private static final double LOUD = 0.2;

  /** Behind diverse beams, a path with this much log-posterior has nowhere else to go. */
  private static final double ANCHORED = 40;

  /** Setting the model afresh clears its round-off, but costs much with many paths. */
  private static final int SWEEPS_PER_RESET = 5;

  private static final int HOPS = 12;
  static final int NUDGES = 3;

  /** A sweep tries this many births more than there are paths. */
  private static final double SPARE_BIRTHS = 6;

  /** The same where a birth needs no scan of its own. */
  private static final double CHEAP_SPARE_BIRTHS = 16;

  private static final double LOUD_SPARE_BIRTHS = 10;

  /** In {@link Sensing}'s scale, where all that was measured has power 1. */
  private static final double MAX_NOISE = 10;

  private final Likelihood likelihood;
  private final Sensing sensing;
  private final Hints hints;
  private final double bsHopShare;
  private final Draws draws;
  private final DirectionPrior directions;
  private final PowerPrior powers;
  private final double least;
  private final SlotMoves moves;
  private final @Nullable Path[] paths = new Path[SLOTS];
  private double noise;
  private double logLikelihood;
  private boolean hintsFresh;
  private int sweeps;
  private int count;
  private double total;

  private record Path(Source source, DirectionPrior.Seat seat) {}

  Chain(Likelihood likelihood, LikelihoodScan scan, Draws draws, Fit start) {
    this.likelihood = likelihood;
    this.draws = draws;
    sensing = likelihood.sensing();
    hints = new Hints(scan, draws);
    // The end with fewer RF chains has more directions that look alike.
    CaptureLayout layout = sensing.layout();
    double atBs = layout.bs().size() > 1 ? Math.pow(layout.bsChains(), -3) : 0;
    double atUe = layout.ue().size() > 1 ? Math.pow(layout.ueChains(), -3) : 0;
    bsHopShare = atBs / (atBs + atUe + Double.MIN_NORMAL);
    directions = new DirectionPrior(sensing.axes(), draws);
    // Half the standard error of the measured power: a weaker channel looks no different.
    least = 0.5 * Math.min(1, start.noise()) * Math.sqrt((double) sensing.size() / sensing.count());
    powers = new PowerPrior(least, 1000.0 * sensing.size(), SLOTS);
    moves = new SlotMoves(likelihood, directions, powers, draws);
    startAt(start.sources(), start.noise());
  }

  /** Puts the chain at the nearest paths that the prior allows. */
  void startAt(List<Source> wanted, double atNoise) {
    List<Source> sources = wanted.isEmpty() ? List.of(new Source(Angles.BROADSIDE, least)) : wanted;
    double boost = Math.max(1, 1.01 * least / Arrays.stream(Source.powersOf(sources)).sum());
    moveTo(
        new Fit(
            sources.stream()
                .map(
                    source ->
                        new Source(source.angles().visible(sensing.axes()), boost * source.power()))
                .toList(),
            atNoise,
            Double.NaN));
  }

  /** Puts the chain at some paths. What the priors have learned stays. */
  void moveTo(Fit state) {
    for (int slot = 0; slot < SLOTS; slot++) {
      vacate(slot);
    }
    for (int slot = 0; slot < state.sources().size(); slot++) {
      fill(slot, state.sources().get(slot));
    }
    noise = state.noise();
    logLikelihood = likelihood.set(sources(), noise);
  }

  Fit state() {
    return new Fit(sources(), noise, logLikelihood);
  }

  private List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (Path path : paths) {
      if (path != null) {
        sources.add(path.source());
      }
    }
    return sources;
  }

  private @Nullable Source vacate(int slot) {
    Path path = paths[slot];
    if (path == null) {
      return null;
    }
    paths[slot] = null;
    directions.unseat(path.seat());
    recount();
    return path.source();
  }

  private void fill(int slot, Source source) {
    paths[slot] = new Path(source, directions.seat(source.angles()));
    recount();
  }

  private void recount() {
    count = 0;
    total = 0;
    for (Path path : paths) {
      if (path != null) {
        count++;
        total += path.source().power();
      }
    }
    hintsFresh = false;
  }

  /** Scans what the present paths leave, for later sweeps. */
  void survey() {
    hints.refresh(sensing.count());
  }

  /**
   * Updates every slot, the priors and the noise variance once.
   *
   * @param heat the power to which the likelihood is raised; 1 gives the posterior
   * @param visits takes each place that a path visits, with its share of the path's power
   */
  void sweep(double heat, Reach reach, Consumer<Source> visits) {
    hintsFresh = false;
    for (int slot = 0; slot < SLOTS; slot++) {
      update(slot, heat, reach, visits);
    }
    List<Source> sources = sources();
    directions.learn();
    powers.learn(
        count,
        total,
        sources.stream().mapToDouble(source -> Math.log(source.power())).sum(),
        draws);
    if (count < CROWD || ++sweeps % SWEEPS_PER_RESET == 0) {
      logLikelihood = likelihood.set(sources, noise);
    }
    if (sensing.noise().isEmpty()) {
      updateNoise(sources, heat);
    }
  }

  private void update(int slot, double heat, Reach reach, Consumer<Source> visits) {
    Source old = vacate(slot);
    double spare =
        reach != Reach.SURVEYED
            ? SPARE_BIRTHS
            : noise > LOUD ? CHEAP_SPARE_BIRTHS : LOUD_SPARE_BIRTHS;
    double birthRate = Math.min(1, (count + spare) / (SLOTS - count));
    if (old == null && draws.uniform() >= birthRate) {
      return;
    }
    if (old != null && !likelihood.remove(old)) {
      likelihood.set(sources(), noise);
    }
    if (reach == Reach.SCANNED && !hintsFresh) {
      hints.refresh(heat * sensing.count());
      hintsFresh = true;
    }
    powers.given(count, total);
    // The prior on K paths is spread over the C(SLOTS, K) ways to seat them.
    moves.start(
        old,
        heat,
        (count + 1.0) / (SLOTS - count) / birthRate,
        reach == Reach.BLIND ? null : hints);
    logLikelihood -= moves.gain();
    moves.toggle();
    if (moves.isIdle()) {
      return;
    }
    switch (reach) {
      case SCANNED -> moves.jump(JUMPS_WITH_HINTS, Double.POSITIVE_INFINITY);
      case BLIND -> moves.jump(1, Double.POSITIVE_INFINITY);
      case SURVEYED ->
          moves.jump(count < CROWD && noise > LOUD ? JUMPS_WITH_HINTS : FEW_JUMPS, ANCHORED);
    }
    for (int i = 0; i < HOPS && reach != Reach.SURVEYED; i++) {
      moves.hop(draws.uniform() < bsHopShare);
    }
    for (int i = 0; i < NUDGES; i++) {
      moves.nudge();
      visits.accept(moves.source(1.0 / NUDGES));
    }
    Source source = moves.source(1);
    likelihood.add(source);
    logLikelihood += moves.gain();
    fill(slot, source);
  }

  private void updateNoise(List<Source> sources, double heat) {
    double step =
        (1 + 6 * draws.uniform() * draws.uniform())
            / Math.sqrt(heat * sensing.count() * sensing.size());
    double proposed = noise * Math.exp(step * draws.gaussian());
    if (proposed >= likelihood.leastNoise() && proposed < MAX_NOISE) {
      double value = likelihood.set(sources, proposed);
      if (draws.accept(heat * (value - logLikelihood))) {
        noise = proposed;
        logLikelihood = value;
      } else {
        likelihood.set(sources, noise);
      }
    }
  }
}
