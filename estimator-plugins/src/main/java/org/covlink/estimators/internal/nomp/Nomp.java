package org.covlink.estimators.internal.nomp;

import java.util.Comparator;
import java.util.List;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.FineGrid;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridEstimator;
import org.covlink.estimators.internal.grid.Peak;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * Newtonised orthogonal matching pursuit (Mamandipoor, Ramasamy and Madhow, 2016), for compressed
 * snapshots that share their directions. It lowers ‖Y − A(θ)·X‖² one path at a time: see {@link
 * Residual} for the steps, and {@link Detector} for when it stops.
 *
 * <p>NOMP ends at directions and gains. R̂ takes the directions, with the powers that are most
 * likely given them: the least-squares gains amplify the noise without bound as the paths near the
 * measurements in number.
 */
public final class Nomp extends GridEstimator {
  private static final Parameter<Integer> PATHS =
      Parameter.integer("paths", "the most paths; it finds their number itself", 1, 256)
          .withDefault(32);
  private static final Parameter<Double> FALSE_ALARM =
      Parameter.real(
              "false_alarm", "a bound on the chance that noise passes a test for a path", 0, 1)
          .withDefault(0.01);

  /** Few beams give sidelobes nearly as high as the main lobe, so several peaks are climbed. */
  private static final int PEAKS_CLIMBED = 4;

  /**
   * Paths not yet found inflate an estimated σ², and can hide each other. So the pursuit then goes
   * on until this many tests in a row have failed, and returns to the last that passed.
   */
  private static final int FAILURES_IF_NOISE_UNKNOWN = 3;

  /** A gain in energy, over σ², that is too small to matter: a cosine is known to about 1/2. */
  private static final double TOLERANCE = 1e-2;

  private static final int MAX_CYCLES = 100;

  /** Directions, and the noise variance that goes with them. */
  private record Found(List<Angles> paths, double noise) {}

  /** For Guice. */
  public Nomp() {}

  @Override
  public String name() {
    return "nomp";
  }

  @Override
  public String description() {
    return "Newtonised orthogonal matching pursuit, off the grid, with a false-alarm stop";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FineGrid.POINTS, PATHS, FALSE_ALARM);
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    FineGrid.check(layout, settings);
  }

  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return memoryOfFewPaths(layout, squint, settings);
  }

  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    Sensing sensing = Sensing.withSquint(capture);
    if (sensing.isSilent()) {
      return sensing.nothing();
    }
    Found found = pursue(sensing, settings);
    double share = (double) sensing.size() / Math.max(1, found.paths().size());
    Fit fit =
        Fit.powers(
            new Likelihood(sensing),
            found.paths().stream().map(angles -> new Source(angles, share)).toList(),
            found.noise());
    return Source.estimate(sensing, fit.sources(), fit.noise());
  }

  private static Found pursue(Sensing sensing, Settings settings) {
    Grid grid = FineGrid.of(sensing, settings);
    List<Dictionary> dictionaries = Dictionary.of(sensing, grid);
    double[][] spare = grid.newMap();
    double[][] explained = grid.newMap();
    Detector detector = new Detector(sensing, grid.size(), settings.get(FALSE_ALARM));
    Residual residual = new Residual(sensing);
    int patience = sensing.noise().isPresent() ? 1 : FAILURES_IF_NOISE_UNKNOWN;
    int failures = 0;
    Found found = new Found(List.of(), detector.noise(residual.energy(), 0));
    for (int k = 0; k < Math.min(settings.get(PATHS), sensing.size()); k++) {
      // Detect on the grid. The first path is always taken, so that there is a beam to point.
      residual.scan(dictionaries, spare, explained);
      List<Integer> peaks = grid.peaks(explained, PEAKS_CLIMBED);
      if (peaks.isEmpty()) {
        break;
      }
      boolean detected =
          k == 0 || detector.detects(grid.valueAt(explained, peaks.get(0)), residual.energy(), k);
      failures = detected ? 0 : failures + 1;
      if (failures == patience) {
        break;
      }
      // Refine the new path alone, and then all of them.
      double tolerance = TOLERANCE * detector.noise(residual.energy(), k);
      residual.add(
          peaks.stream()
              .map(point -> residual.climb(grid.angles(point), tolerance))
              .max(Comparator.comparingDouble(Peak::height))
              .orElseThrow()
              .angles());
      refineCyclically(residual, detector);
      if (detected) {
        found = new Found(residual.paths(), detector.noise(residual.energy(), k + 1));
      }
    }
    return found;
  }

  /** Cycles to convergence, not a set number of times: what is left would pass for a new path. */
  private static void refineCyclically(Residual residual, Detector detector) {
    for (int cycle = 0; cycle < MAX_CYCLES; cycle++) {
      double before = residual.energy();
      double tolerance = TOLERANCE * detector.noise(before, residual.paths().size());
      residual.refineEach(tolerance / 10);
      residual.refitGains();
      if (before - residual.energy() < tolerance) {
        return;
      }
    }
  }
}
