package org.covlink.estimators.internal.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.lanes.Stack;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.Steps;

/**
 * Fits antenna gains and modes to a capture whose beams vary. Each step adds to a {@link
 * ModeModel}, and stays if the evidence grows.
 */
public final class ModeSearch {
  private static final int MAX_MODES = 8;
  private static final int MAX_PATHS = 16;
  private static final int CALIBRATION_ROUNDS = 3;
  private static final int STEADY_STARTS = 6;
  private static final int PLACES_TRIED = 3;

  /** The progress bar expects so many paths to be added or dropped in one search. */
  private static final int USUAL_STEPS = 4;

  /** The evidence that a step must gain. */
  private static final double MARGIN = 2;

  /** Less than any new path's parameters take from the evidence. */
  private static final double BIRTH_PRICE = 6;

  private final Sensing sensing;
  private final ModeLikelihood likelihood;
  private final boolean learnsGains;

  /** Prepares for one capture. */
  public ModeSearch(Sensing sensing) {
    this(sensing, true);
  }

  private ModeSearch(Sensing sensing, boolean learnsGains) {
    this.sensing = sensing;
    this.learnsGains = learnsGains;
    likelihood = new ModeLikelihood(sensing);
  }

  private ModeFit fit(ModeModel model) {
    return new ModeFit(sensing, likelihood, model, learnsGains);
  }

  /** Returns the slope of the log-likelihood in the paths' correlation coefficients. */
  private ComplexMatrix correlations(ModeModel model) {
    int paths = model.paths().size();
    List<ComplexMatrix> sum = new ArrayList<>(List.of(ComplexMatrix.zeros(paths, paths)));
    likelihood.see(
        model,
        seen -> {
          Stack atoms = seen.atoms().scaleColumns(l -> Math.sqrt(model.paths().get(l).energy()));
          sum.set(
              0, sum.get(0).plus(atoms.adjointTimes(seen.score().bySigma().times(atoms)).sum()));
        });
    return sum.get(0);
  }

  /** Returns uncorrelated paths on ideal arrays. */
  public Modes ideal(Fit paths) {
    return result(fit(ModeModel.of(sensing, paths)));
  }

  /** Fits the antennas' gains, and searches the paths again on the arrays that they give. */
  public Modes calibrate(Fit start) {
    ModeFit best = fit(ModeModel.of(sensing, start)).settled();
    for (int round = 0; round < CALIBRATION_ROUNDS && result(best).isCalibrated(); round++) {
      Fit paths = PathFit.of(result(best).calibrated(), PathFit.LEAST_NOISE, MAX_PATHS).fit();
      ModeFit next = fit(ModeModel.of(sensing, paths).withGains(best.model().gains())).settled();
      if (!beats(next, best)) {
        break;
      }
      best = next;
    }
    return result(best);
  }

  /**
   * Adds Rayleigh modes, and paths within them. Gains and correlations can pass for each other, so
   * where either is found, the search also starts from other paths on ideal arrays.
   */
  public Modes withModes(Modes start, List<Fit> others) {
    try (Steps steps = Steps.of(others.size() + 3)) {
      steps.next();
      ModeFit best = firstMode(start.fit());
      if (best.model().modes() > 0 || start.isCalibrated()) {
        for (Fit paths : others) {
          steps.next();
          ModeFit rival = firstMode(fit(ModeModel.of(sensing, paths)));
          best = rival.model().modes() > 0 && rival.evidence() > best.evidence() ? rival : best;
        }
      }
      steps.next();
      double idealEvidence = Double.NEGATIVE_INFINITY;
      if (result(best).isCalibrated() && result(best).mayHideRays()) {
        ModeFit ideal = onIdealArrays(others.get(0));
        idealEvidence = ideal.evidence();
        ModeFit rival = fit(ideal.model()).settled();
        best = rival.evidence() > best.evidence() ? rival : best;
      }
      for (int modes = 1; modes < MAX_MODES && best.model().modes() == modes; modes++) {
        steps.next();
        ModeFit next = withPaths(fit(oneMoreMode(best.model(), false)).settled(), 1);
        best = beats(next, best) ? next : best;
      }
      return new Modes(
          sensing,
          likelihood,
          best,
          Math.min(best.gainsEvidence(), best.evidence() - idealEvidence));
    }
  }

  /**
   * A mode of close rays is one path with a taper. Gains that are free take that up at once, and
   * leave no ray to be found, so this search holds them at 1.
   */
  private ModeFit onIdealArrays(Fit paths) {
    ModeSearch ideal = new ModeSearch(sensing, false);
    return ideal.firstMode(ideal.fit(ModeModel.of(sensing, paths)));
  }

  private ModeFit firstMode(ModeFit start) {
    if (start.model().paths().isEmpty()) {
      return start;
    }
    ModeFit mode = fit(oneMoreMode(start.model(), false)).climbed();
    if (mode.evidence()
            + mode.straysPromise()
            + Math.max(0, new Births(sensing, likelihood, mode).promise() - BIRTH_PRICE)
        < start.evidence()) {
      return start;
    }
    try (Steps steps = Steps.of(2)) {
      steps.next();
      ModeFit next = withPaths(mode.settledFromPeak(), 1);
      steps.next();
      return beats(next, start) ? withPaths(next, PLACES_TRIED) : start;
    }
  }

  /**
   * Returns the best steady mode, if it beats the model that is given. Fading paths can explain
   * powers so loosely that their best fit is a poor start, so the scan's highest peaks are tried
   * too.
   */
  public Modes orSteady(Modes fading, PathFit paths) {
    double noise = paths.likelihood().startingNoise();
    paths.likelihood().set(List.of(), noise);
    Grid grid = paths.scan().grid();
    Stream<ModeModel> lone =
        grid.peaks(paths.scan().ratios(), STEADY_STARTS).stream()
            .map(
                peak ->
                    Fit.refine(
                        paths.likelihood(), List.of(new Source(grid.angles(peak), 1)), noise))
            .map(fit -> ModeModel.of(sensing, fit));
    return Stream.concat(Stream.of(ModeModel.of(sensing, paths.fit())), lone)
        .filter(model -> !model.paths().isEmpty())
        .map(model -> fit(oneMoreMode(model, true)).settled())
        .max(Comparator.comparingDouble(ModeFit::evidence))
        .map(steady -> withPaths(steady, PLACES_TRIED))
        .filter(steady -> steady.evidence() > fading.fit().evidence())
        .map(this::result)
        .orElse(fading);
  }

  private static boolean beats(ModeFit next, ModeFit best) {
    return next.evidence() > best.evidence() + MARGIN;
  }

  /** The new mode takes most of each path's own power, with the phases that the slope favours. */
  private ModeModel oneMoreMode(ModeModel model, boolean steady) {
    ComplexMatrix leading = HermitianEigen.of(correlations(model)).vectors().column(0);
    List<Effect> paths = new ArrayList<>();
    for (int l = 0; l < model.paths().size(); l++) {
      Effect path = model.paths().get(l);
      double amplitude = 0.9 * Math.abs(path.values()[0]) + 0.1 * Math.sqrt(path.energy());
      double phase = Math.atan2(leading.im(l, 0), leading.re(l, 0));
      Effect shared = path.extended(amplitude * Math.cos(phase), amplitude * Math.sin(phase));
      shared.values()[0] *= 0.3;
      paths.add(shared);
    }
    Effect stray = Effect.absent(2 * sensing.layout().bs().size() * sensing.layout().ue().size());
    return new ModeModel(
        model.angles(),
        model.gains(),
        paths,
        Stream.concat(model.strays().stream(), Stream.of(stray)).toList(),
        model.excess(),
        steady);
  }

  /** Adds a path at the best of so many places, or else drops one, while that pays. */
  private ModeFit withPaths(ModeFit start, int places) {
    ModeFit best = start;
    try (Steps steps = Steps.of(USUAL_STEPS)) {
      for (int step = 0; step < 2 * MAX_PATHS; step++) {
        steps.next();
        ModeFit now = best;
        Optional<ModeFit> next =
            bestOf(
                    now.model().paths().size() < MAX_PATHS
                        ? new Births(sensing, likelihood, now).best(places)
                        : List.of(),
                    now)
                .or(
                    () ->
                        places > 1 ? bestOf(now.model().withoutEachPath(), now) : Optional.empty());
        if (next.isEmpty()) {
          break;
        }
        best = next.get();
      }
    }
    return best;
  }

  private Optional<ModeFit> bestOf(List<ModeModel> models, ModeFit rival) {
    return models.stream()
        .map(model -> fit(model).settled())
        .max(Comparator.comparingDouble(ModeFit::evidence))
        .filter(fit -> fit.evidence() > rival.evidence());
  }

  private Modes result(ModeFit fit) {
    return new Modes(sensing, likelihood, fit, fit.gainsEvidence());
  }
}
