package org.covlink.estimators.internal.auto;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.likelihood.Whiteness;
import org.covlink.estimators.internal.modes.ChannelMean;
import org.covlink.estimators.internal.modes.Reduction;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.Steps;

/**
 * Explains a capture whose snapshots share their beams. Such beams cannot tell the antennas' gains,
 * so where uncorrelated paths do not fit, it samples the paths of the capture's {@link Reduction}.
 */
final class FixedBeams {
  /** A few precise draws fit many more sets of paths than a whole capture does. */
  private static final double MODES_EFFORT = 6;

  private static final int STATES_TESTED = 4;
  private static final int FEW_PATHS = 8;

  /** ln of the prior odds against paths that are coherent. */
  private static final double MARGIN = 5;

  /** Components this far below the strongest, and below the noise, are dropped from R̂. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A misfit 20 dB below the measurements. */
  private static final double FAINT = 0.01;

  /** A misfit that is worth a warning even where coherent paths could explain it. */
  private static final double GROSS = 0.25;

  private final Posterior whole;
  private final Reduction reduction;
  private final double effort;

  FixedBeams(PathFit fit, double effort) {
    this.effort = effort;
    whole = Sampler.sample(fit, effort);
    reduction = Reduction.of(fit.sensing());
  }

  /**
   * Few snapshots give the test little power, so fewer modes than paths are weighed by their
   * evidence too.
   */
  boolean fitsPaths() {
    PathFit start = whole.start();
    List<Fit> states = whole.someStates(STATES_TESTED);
    return (Whiteness.holds(whole.sensing(), states) || isDenseAndClose(states))
        && (reduction.sensing().count()
                >= Math.min(start.fit().sources().size(), whole.sensing().count())
            || reduction.fit().score() + reduction.logEvidence()
                < start.search().score(whole.best()) + MARGIN);
  }

  /**
   * Returns whether the paths fit the snapshots of one subcarrier among several. Subcarriers share
   * much of their fading, so a misfit of all together is then no sign of a fault.
   */
  boolean fitsOnePilot() {
    Sensing sensing = whole.sensing();
    Block pilot = sensing.blocks().get(0).first(sensing.layout().snapshots());
    return sensing.layout().subcarriers() > 1
        && pilot.isLong()
        && Whiteness.holds(
            sensing.with(List.of(pilot), sensing.noise()), whole.someStates(STATES_TESTED));
  }

  /**
   * The sampler leaves the faintest of a dense channel's rays unexplained, which does R̂ no harm.
   */
  private boolean isDenseAndClose(List<Fit> states) {
    Sensing sensing = whole.sensing();
    return 2 * reduction.sensing().count() > sensing.size() * sensing.blocks().size()
        && states.stream().allMatch(state -> Whiteness.holdsAbove(FAINT, sensing, state));
  }

  Explanation byPaths() {
    return Explanation.of(
        whole,
        whole.sensing().count() > 1 ? whole.factor() : ofOneSnapshot(),
        whole.paths(atBs -> 0),
        0);
  }

  /** One snapshot cannot tell steady paths from fading ones, so each counts for half. */
  private ComplexMatrix ofOneSnapshot() {
    ComplexMatrix steady =
        ChannelMean.factor(
            whole.sensing(), whole.states(), whole.weights(), Double.POSITIVE_INFINITY);
    return ComplexMatrix.sideBySide(List.of(steady, whole.heardFactor())).scale(Math.sqrt(0.5));
  }

  Explanation byModes(Steps steps) {
    PathFit start = reduction.fit();
    steps.next();
    Posterior draws = Sampler.sample(start, MODES_EFFORT * effort);
    Sensing sensing = draws.sensing();
    double[] missed =
        draws.states().stream()
            .mapToDouble(state -> sensing.size() * (state.noise() - reduction.noise()))
            .sorted()
            .toArray();
    double signal =
        sensing.blocks().stream().mapToDouble(block -> block.snapshots().normSquared()).sum()
            / sensing.count();
    List<PathEstimate> paths = draws.paths(atBs -> 0);
    // Paths that fade as one explain a misfit, unless all samples miss something, or each of
    // several modes has a path of its own.
    boolean sure =
        isFittedByAnyPaths(sensing)
            ? missed[missed.length / 10] > GROSS * signal
            : (sensing.count() > 1 && paths.size() <= sensing.count())
                || missed[0] > sensing.size() * reduction.noise();
    return new Explanation(
        factor(draws),
        paths,
        reduction.receiverNoise(),
        draws.mean(fit -> fit.sources().size()),
        sensing.count(),
        sure ? Math.min(1, missed[missed.length / 2] / signal) : 0);
  }

  /** Whether a few coherent paths have as many unknowns as the draws have real values. */
  private static boolean isFittedByAnyPaths(Sensing draws) {
    return FEW_PATHS * (draws.axes().size() + 2 * draws.count())
        >= 2 * draws.size() * draws.count();
  }

  /**
   * Slow fading looks coherent too. So behind beams, a trace of each path on its own ranks next to
   * the modes.
   */
  private ComplexMatrix factor(Posterior draws) {
    ComplexMatrix modes =
        trimmed(
            ChannelMean.factor(
                draws.sensing(), draws.states(), draws.weights(), reduction.noise()));
    return modes.rows() == whole.sensing().size()
        ? modes
        : ComplexMatrix.sideBySide(List.of(modes, draws.factor().scale(Math.sqrt(NEGLIGIBLE))));
  }

  private ComplexMatrix trimmed(ComplexMatrix factor) {
    HermitianEigen gram = HermitianEigen.of(factor.adjointTimes(factor));
    double least =
        Math.min(
            NEGLIGIBLE * gram.value(0), whole.sensing().unscaledPower(reduction.receiverNoise()));
    return factor.times(
        gram.vectors()
            .columnRange(
                0,
                (int) IntStream.range(0, gram.rank()).filter(i -> gram.value(i) >= least).count()));
  }
}
