package org.covlink.estimators.internal.auto;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.Feature;
import org.covlink.estimators.internal.grid.GridEstimator;
import org.covlink.estimators.internal.likelihood.LikelihoodEstimator;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.radio.Repairs;
import org.covlink.estimators.internal.sensing.Footprint;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.plugin.Steps;

/**
 * Explains a capture by paths that may be coherent, on arrays that may be uncalibrated, through a
 * radio that may be faulty, and learns how much of each is there. {@code docs/auto.md} has the
 * equations.
 */
public final class Auto extends GridEstimator {
  private static final Parameter<Double> EFFORT =
      Parameter.real(
              "effort",
              "sampling time, as a multiple of the default; more is more accurate",
              0.1,
              1000)
          .withDefault(1.0);

  /** After the repairs it samples, has a second look, and searches for modes. Each can be long. */
  static final int LATER_STEPS = 3;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String description() {
    return "averages over the paths that fit, and learns coherence, antenna errors and faults;"
        + " nothing to tune";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(EFFORT);
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public Set<Feature> features() {
    return LikelihoodEstimator.withLostPhases(super.features());
  }

  /** It hears a capture in several ways at once, and its factor has up to 192 columns. */
  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return super.memory(layout, squint, settings)
        + 2.2 * Footprint.ofBlocks(layout, squint)
        + Footprint.ofFactor(layout, 240);
  }

  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    Sensing sensing = Sensing.withSquint(capture);
    if (sensing.isSilent()) {
      return sensing.nothing().withWarning(Explanation.ONLY_NOISE);
    }
    try (Steps steps = Steps.of(1 + LATER_STEPS)) {
      steps.next();
      Repairs repairs = Repairs.of(capture, Sampler::typicalLogLikelihood);
      return estimate(repairs, settings.get(EFFORT), true, steps);
    }
  }

  private static CovarianceEstimate estimate(
      Repairs repairs, double effort, boolean mayRepair, Steps steps) {
    PathFit fit = repairs.fit();
    CovarianceEstimate estimate;
    if (fit.sensing().layout().hopping()) {
      estimate = VaryingBeams.estimate(fit, effort, steps);
    } else {
      steps.next();
      FixedBeams beams = new FixedBeams(fit, effort);
      steps.next();
      boolean fits = beams.fitsPaths();
      Optional<Repairs> further =
          fits || !mayRepair || beams.fitsOnePilot() ? Optional.empty() : repairs.further();
      if (further.isPresent()) {
        steps.next();
        try (Steps again = Steps.of(LATER_STEPS)) {
          return estimate(further.get(), effort, false, again);
        }
      }
      estimate = (fits ? beams.byPaths() : beams.byModes(steps)).estimate(fit);
    }
    for (EstimateWarning warning : repairs.warnings()) {
      estimate = estimate.withWarning(warning);
    }
    return estimate;
  }
}
