package org.covlink.estimators.internal.ppcomp;

import java.util.List;
import java.util.stream.Stream;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.comp.CovariancePursuit;
import org.covlink.estimators.internal.comp.Projection;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.grid.GridEstimator;
import org.covlink.estimators.internal.optimise.Box;
import org.covlink.estimators.internal.optimise.DampedNewton;
import org.covlink.estimators.internal.optimise.ProjectedGradient;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * Parameter-perturbed COMP (Anjinappa, Gürbüz, Yapıcı and Güvenç, 2019). After each pick, all
 * chosen atoms move within their grid cells to minimise the {@link Misfit}.
 */
public final class Ppcomp extends GridEstimator {
  /** The ways to find the bounded minimum. */
  enum Solver {
    NEWTON,
    GRADIENT
  }

  private static final Parameter<Solver> SOLVER =
      Parameter.choice(
              "solver",
              "damped Newton steps, or the paper's projected gradient steps",
              Solver.class)
          .withDefault(Solver.NEWTON);
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer(
          "iterations",
          "the most solver steps after each pick; 50 for newton and 500 for gradient if left out",
          0,
          100_000);

  /** A gain in the relative misfit that is too small to matter. */
  private static final double TOLERANCE = 1e-8;

  @Override
  public String name() {
    return "ppcomp";
  }

  @Override
  public String description() {
    return "COMP whose atoms move off the grid; with hopping beams, a perturbed DCOMP";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.concat(CovariancePursuit.COMP_PARAMETERS.stream(), Stream.of(SOLVER, ITERATIONS))
        .toList();
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    super.check(layout, settings);
    CovariancePursuit.check(layout, settings);
  }

  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    return CovariancePursuit.estimate(
        capture,
        settings,
        Projection::residual,
        (sensing, grid, support, angles) -> perturb(sensing, grid, support, angles, settings));
  }

  private static List<Angles> perturb(
      Sensing sensing, Grid grid, List<Integer> support, List<Angles> angles, Settings settings) {
    int axes = grid.axes().size();
    // As many atoms as measurements fit S exactly, wherever they are.
    if (axes == 0 || angles.size() == sensing.size()) {
      return angles;
    }
    double[] x = new double[angles.size() * axes];
    Box cells = new Box(x.length);
    for (int i = 0; i < x.length; i++) {
      GridAxis along = grid.axes().get(i % axes);
      int position = grid.position(support.get(i / axes), i % axes);
      x[i] = angles.get(i / axes).get(along.axis());
      cells.bound(
          i, along.lowerEdge(position), along.upperEdge(position), along.axis().beamwidth() / 4);
    }
    Misfit misfit = new Misfit(sensing);
    if (settings.get(SOLVER) == Solver.NEWTON) {
      DampedNewton.minimise(misfit, x, cells, TOLERANCE, settings.find(ITERATIONS).orElse(50));
    } else {
      ProjectedGradient.minimise(
          misfit, x, cells, TOLERANCE, settings.find(ITERATIONS).orElse(500));
    }
    return misfit.angles(x);
  }
}
