package org.covlink.estimators.internal.auto;

import java.util.List;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.Probe;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.jspecify.annotations.Nullable;

/**
 * Metropolis–Hastings moves on one slot, which is idle or holds a path, while all other paths stand
 * still. The likelihood's model holds those others, so that each move costs one {@link Probe}.
 */
final class SlotMoves {
  /** The share of fresh directions that come from the hints; the rest come from the prior. */
  private static final double HINT_SHARE = 0.75;

  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final Likelihood likelihood;
  private final List<Axis> axes;
  private final DirectionPrior directions;
  private final PowerPrior powers;
  private final Draws draws;
  private final double snapshots;

  private State present;
  private State proposed;
  private boolean idle;
  private double heat;
  private double logSlotOdds;
  private double typicalLogPower;
  private double logPowerSpread;
  private @Nullable Hints hints;

  /** A path in the slot, and what the moves need to know of it. */
  private static final class State {
    final Probe probe;
    Angles angles = Angles.BROADSIDE;
    double density;
    double logDensity;
    double precision;
    double power;
    double logPower;
    // The log posterior, over that of an idle slot.
    double value;

    // The probe's, or NaN until it is asked for.
    double bestPower;

    State(Probe probe) {
      this.probe = probe;
    }

    double bestPower() {
      if (Double.isNaN(bestPower)) {
        bestPower = probe.bestPower();
      }
      return bestPower;
    }
  }

  SlotMoves(Likelihood likelihood, DirectionPrior directions, PowerPrior powers, Draws draws) {
    this.likelihood = likelihood;
    this.directions = directions;
    this.powers = powers;
    this.draws = draws;
    axes = likelihood.sensing().axes();
    snapshots = likelihood.sensing().count();
    present = new State(likelihood.newProbe());
    proposed = new State(likelihood.newProbe());
  }

  /**
   * Turns to a slot. The power prior must be conditioned on the other paths.
   *
   * @param source the slot's path, or null if it is idle
   * @param slotOdds what multiplies the prior odds of a birth
   */
  void start(@Nullable Source source, double newHeat, double slotOdds, @Nullable Hints scanned) {
    heat = newHeat;
    logSlotOdds = Math.log(slotOdds);
    hints = scanned;
    typicalLogPower = powers.typicalLogPower();
    logPowerSpread = powers.logPowerSpread();
    idle = source == null;
    if (source != null) {
      place(present, source.angles());
      weigh(present, Math.log(source.power()), source.power());
    }
  }

  /** Returns the path in a slot that is not idle, with a share of its power. */
  Source source(double share) {
    return new Source(present.angles, share * present.power);
  }

  /** Returns the log-likelihood that the slot adds. */
  double gain() {
    return idle ? 0 : present.probe.gain(present.power);
  }

  boolean isIdle() {
    return idle;
  }

  private void place(State state, Angles angles) {
    state.angles = angles;
    state.density = directions.density(angles);
    state.logDensity = Math.log(state.density);
    state.precision = likelihood.probe(angles, state.probe).precision();
    state.bestPower = Double.NaN;
  }

  private void weigh(State state, double logPower, double power) {
    state.logPower = logPower;
    state.power = power;
    state.value = valueAt(state, logPower, power);
  }

  private double valueAt(State state, double logPower, double power) {
    return logSlotOdds
        + state.logDensity
        + powers.logOdds(logPower, power)
        + heat * state.probe.gain(power);
  }

  private void takeProposed() {
    State old = present;
    present = proposed;
    proposed = old;
    idle = false;
  }

  /** A birth if the slot is idle, and else a death. */
  void toggle() {
    if (idle) {
      if (draws.accept(proposeAfresh())) {
        takeProposed();
      }
    } else if (powers.allowsNone()) {
      idle = draws.accept(-importance(present));
    }
  }

  /** Proposes to move the path anywhere, from and to places where its value is below a limit. */
  void jump(int tries, double limit) {
    if (present.value >= limit) {
      return;
    }
    double now = importance(present);
    for (int i = 0; i < tries; i++) {
      double next = proposeAfresh();
      if (proposed.value < limit && draws.accept(next - now)) {
        takeProposed();
        now = next;
      }
    }
  }

  /** Proposes any direction at one end, with the power that keeps the path as loud as it is. */
  void hop(boolean atBs) {
    Angles angles = present.angles;
    for (Axis axis : axes) {
      if (axis.atBs() == atBs) {
        angles = angles.with(axis, 2 * draws.uniform() - 1);
      }
    }
    place(proposed, angles);
    double power = present.power * present.precision / proposed.precision;
    weigh(proposed, Math.log(power), power);
    if (draws.accept(proposed.value - present.value)) {
      takeProposed();
    }
  }

  /** Draws a path that does not depend on the present one, and returns its {@link #importance}. */
  private double proposeAfresh() {
    place(
        proposed, hints != null && draws.uniform() < HINT_SHARE ? hints.draw() : directions.draw());
    double fitted = proposed.bestPower();
    double logPower =
        fitted > 0 && draws.uniform() < 0.5
            ? Math.log(fitted) + powerStep(proposed, fitted) * draws.gaussian()
            : typicalLogPower + logPowerSpread * draws.gaussian();
    weigh(proposed, logPower, Math.exp(logPower));
    return importance(proposed);
  }

  /** Returns the log of the posterior over the density with which a path is proposed afresh. */
  private double importance(State state) {
    double angleDensity =
        hints == null
            ? state.density
            : HINT_SHARE * hints.density(state.angles) + (1 - HINT_SHARE) * state.density;
    double powerDensity = gaussian(state.logPower - typicalLogPower, logPowerSpread);
    double fitted = state.bestPower();
    if (fitted > 0) {
      powerDensity =
          (powerDensity + gaussian(state.logPower - Math.log(fitted), powerStep(state, fitted)))
              / 2;
    }
    return state.value - Math.log(angleDensity * powerDensity);
  }

  private static double gaussian(double offset, double deviation) {
    return Math.exp(-offset * offset / (2 * deviation * deviation) - LOG_ROOT_TWO_PI) / deviation;
  }

  /** About the posterior's width in ln p, from the Fisher information n·(s/(1 + s))² at s = p·q. */
  private double powerStep(State state, double power) {
    double snr = power * state.precision;
    double share = snr / (1 + snr);
    return 1 / Math.sqrt(heat * snapshots * share * share + 1);
  }

  /** About the posterior's width in beamwidths, from the Fisher information of a lone path. */
  private double angleStep(State state) {
    double snr = state.power * state.precision;
    return 1 / Math.sqrt(6.6 * heat * snapshots * snr * snr / (1 + snr) + 16);
  }

  /** A random-walk step in the angles, and then one in the power. */
  void nudge() {
    double step = angleStep(present);
    // Paths that crowd one another are far less sharp than a lone one, so the scale varies.
    double stretch = 0.7 + 3 * draws.uniform() * draws.uniform();
    Angles angles = present.angles;
    double squares = 0;
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(i);
      double z = draws.gaussian();
      squares += z * z;
      angles =
          angles.with(axis, Axis.wrap(angles.get(axis) + z * stretch * step * axis.beamwidth()));
    }
    place(proposed, angles);
    weigh(proposed, present.logPower, present.power);
    double ratio = step / angleStep(proposed);
    if (draws.accept(
        proposed.value
            - present.value
            + axes.size() * Math.log(ratio)
            + squares * (1 - ratio * ratio) / 2)) {
      takeProposed();
    }
    nudgePower();
  }

  private void nudgePower() {
    double step = powerStep(present, present.power);
    double z = draws.gaussian();
    double logPower = present.logPower + 2 * step * z;
    double power = Math.exp(logPower);
    double value = valueAt(present, logPower, power);
    double ratio = step / powerStep(present, power);
    if (draws.accept(value - present.value + Math.log(ratio) + z * z * (1 - ratio * ratio) / 2)) {
      present.logPower = logPower;
      present.power = power;
      present.value = value;
    }
  }
}
