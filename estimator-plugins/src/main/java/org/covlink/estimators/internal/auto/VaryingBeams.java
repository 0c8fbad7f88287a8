package org.covlink.estimators.internal.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.likelihood.Whiteness;
import org.covlink.estimators.internal.modes.ModeSearch;
import org.covlink.estimators.internal.modes.Modes;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.plugin.Steps;

/**
 * Explains a capture whose beams vary. They tell the antennas' gains, so it calibrates first and
 * samples uncorrelated paths on the arrays that result. Modes replace those where they fit better.
 */
final class VaryingBeams {
  private static final String ERRORS = "antenna_errors";
  private static final double PILOT_EFFORT = 0.3;

  private VaryingBeams() {}

  static CovarianceEstimate estimate(PathFit fit, double effort, Steps steps) {
    if (fit.sensing().layout().subcarriers() == 1) {
      return withGainsAndModes(fit, effort, steps);
    }
    steps.next();
    boolean asksForMore = onePilotAsksForMore(fit.sensing());
    steps.next();
    if (asksForMore) {
      return withGainsAndModes(fit, effort);
    }
    Posterior posterior = Sampler.sample(fit, effort);
    return Explanation.of(posterior, posterior.factor(), posterior.paths(atBs -> 0), 0)
        .estimate(fit);
  }

  /**
   * A snapshot's subcarriers share much of their fading, which passes for gains and modes. Only
   * those of separate snapshots are sure to be separate draws.
   */
  private static boolean onePilotAsksForMore(Sensing whole) {
    double ratio = whole.blocks().get(0).frequencyRatio();
    List<Block> pilots =
        whole.blocks().stream()
            .filter(block -> block.frequencyRatio() == ratio)
            .map(block -> block.first(1))
            .toList();
    CovarianceEstimate estimate =
        withGainsAndModes(PathFit.of(whole.with(pilots, whole.noise())), PILOT_EFFORT);
    return estimate.diagnostics().getOrDefault("modes", 0.0) > 0
        || estimate.warnings().stream().anyMatch(warning -> warning.topic().equals(ERRORS));
  }

  private static CovarianceEstimate withGainsAndModes(PathFit fit, double effort) {
    try (Steps steps = Steps.of(Auto.LATER_STEPS)) {
      return withGainsAndModes(fit, effort, steps);
    }
  }

  private static CovarianceEstimate withGainsAndModes(PathFit fit, double effort, Steps steps) {
    ModeSearch search = new ModeSearch(fit.sensing());
    Modes arrays = search.calibrate(fit.fit());
    PathFit calibrated = arrays.isCalibrated() ? PathFit.of(arrays.calibrated()) : fit;
    steps.next();
    Posterior posterior = Sampler.sample(calibrated, effort);
    steps.next();
    // The search holds few paths, so it can take a dense channel's other paths for gains.
    if (arrays.isCalibrated() && !arrays.hasSureErrors()) {
      Posterior ideal = Sampler.sample(fit, effort);
      if (ideal.mean(Fit::logLikelihood)
          > posterior.mean(Fit::logLikelihood) - arrays.gainsCost()) {
        arrays = search.ideal(fit.fit());
        posterior = ideal;
      }
    }
    steps.next();
    Modes modes = search.withModes(arrays, List.of(fit.fit(), posterior.best()));
    if (fit.sensing().size() == 1) {
      modes = search.orSteady(modes, fit);
    }
    // Or for a mode.
    if (modes.count() > 0 && modes.paths().logLikelihood() > posterior.mean(Fit::logLikelihood)) {
      Fit paths = modes.paths();
      Likelihood likelihood = new Likelihood(modes.calibrated(), PathFit.LEAST_NOISE);
      return withGains(
          new Explanation(
                  modes.factor(),
                  Intervals.of(likelihood, paths, List.of(), modes::phaseSpread),
                  paths.noise(),
                  paths.sources().size(),
                  modes.count(),
                  modes.missedShare())
              .estimate(fit),
          modes,
          modes.hasSureErrors());
    }
    return withGains(
        Explanation.of(
                posterior,
                arrays.withGains(posterior.factor()),
                posterior.paths(arrays::phaseSpread),
                missed(posterior))
            .estimate(posterior.start()),
        arrays,
        arrays.hasSureErrors() && modes.hasSureErrors());
  }

  /**
   * Returns the share of the signal that even a dense set of paths leaves, beyond a known noise.
   */
  private static double missed(Posterior posterior) {
    Sensing sensing = posterior.sensing();
    Likelihood likelihood = posterior.start().likelihood();
    Fit state = posterior.someStates(1).get(0);
    likelihood.set(state.sources(), state.noise());
    double excess =
        Whiteness.excess(sensing, state.noise(), state.noise() * likelihood.noiseRatio());
    return excess / (excess + Arrays.stream(Source.powersOf(state.sources())).sum());
  }

  private static CovarianceEstimate withGains(
      CovarianceEstimate estimate, Modes modes, boolean sure) {
    CovarianceEstimate calibrated =
        modes.isCalibrated() ? estimate.withGains(modes.gains()) : estimate;
    return !sure
        ? calibrated
        : calibrated.withWarning(
            new EstimateWarning(
                ERRORS,
                String.format(
                    Locale.ROOT,
                    "The antennas differ from their description by about %.1f dB and %.0f°. The"
                        + " covariance includes their gains, but the directions share an offset"
                        + " that only a calibration can tell.",
                    20
                        / Math.log(10)
                        * Math.max(modes.logGainSpread(true), modes.logGainSpread(false)),
                    Math.toDegrees(Math.max(modes.phaseSpread(true), modes.phaseSpread(false))))));
  }
}
