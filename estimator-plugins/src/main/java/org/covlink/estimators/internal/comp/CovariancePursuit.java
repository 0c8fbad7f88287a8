package org.covlink.estimators.internal.comp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.grid.GridEstimator;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * The greedy loop of COMP, DCOMP and PPCOMP. With beams that hop, each snapshot has its own A, Γ
 * and E, and the scores and the Γs are averaged over the snapshots.
 *
 * <p>With {@code subtract_noise}, the loop runs on S − σ²I, and Γ is then made positive
 * semidefinite. An unknown σ² is the mean power outside the atoms that a first run on S picks.
 */
public final class CovariancePursuit {
  private static final int DEFAULT_PATHS = 4;
  private static final int MAX_PATHS = 256;

  /** A relative residual this small is round-off: nothing is left to explain. */
  private static final double EXHAUSTED = 1e-9;

  private static final Parameter<GridAxis.Kind> GRID_TYPE =
      Parameter.choice(
              "grid_type", "whether the grid is uniform in cos θ or in θ", GridAxis.Kind.class)
          .withDefault(GridAxis.Kind.COS);
  private static final Parameter<Integer> PATHS =
      Parameter.integer(
          "paths",
          "the most paths to pick; 4 if both this and tolerance are left out",
          1,
          MAX_PATHS);
  private static final Parameter<Double> TOLERANCE =
      Parameter.real("tolerance", "stop once ‖E‖/‖S‖ falls below this", 0, 1);

  // No default: the settings' text identifies stored results, and a default would change it.
  private static final Parameter<Boolean> SUBTRACT_NOISE =
      Parameter.flag("subtract_noise", "fit S − σ²I in place of S; false if left out");

  /** The parameters of the loop. */
  public static final List<Parameter<?>> PARAMETERS =
      List.of(Grid.POINTS, GRID_TYPE, PATHS, TOLERANCE);

  /** The parameters of the methods that fit S itself, and so can take the noise out of it. */
  public static final List<Parameter<?>> COMP_PARAMETERS =
      List.of(Grid.POINTS, GRID_TYPE, PATHS, TOLERANCE, SUBTRACT_NOISE);

  /** What happens to the chosen atoms after each pick. */
  @FunctionalInterface
  public interface Refinement {
    /** Leaves them on the grid. */
    Refinement NONE = (sensing, grid, support, angles) -> angles;

    /** Returns new angles for the atoms that were picked at the grid points in {@code support}. */
    List<Angles> refine(Sensing sensing, Grid grid, List<Integer> support, List<Angles> angles);
  }

  /** What sets one method of the family apart. */
  private record Loop(
      Settings settings, Function<Projection, ComplexMatrix> residual, Refinement refinement) {}

  /** The chosen atoms, each block's fit with them, and ‖E‖/‖S‖. */
  private record Outcome(List<Angles> angles, List<Projection> fits, double residual) {
    ComplexMatrix gamma(Sensing sensing) {
      ComplexMatrix gamma = ComplexMatrix.zeros(angles.size(), angles.size());
      for (int b = 0; b < fits.size(); b++) {
        gamma = gamma.plusScaled(sensing.share(sensing.blocks().get(b)), fits.get(b).gamma());
      }
      return gamma;
    }

    /** The mean power of a dimension outside the atoms' span. */
    double noise(Sensing sensing) {
      double noise = 0;
      for (int b = 0; b < fits.size(); b++) {
        noise += sensing.share(sensing.blocks().get(b)) * fits.get(b).noiseOutside();
      }
      return Math.max(0, noise);
    }

    CovarianceEstimate estimate(Sensing sensing, ComplexMatrix gamma) {
      return angles.isEmpty()
          ? sensing.nothing()
          : sensing.correlated(angles, gamma).withDiagnostic("residual", residual);
    }
  }

  private CovariancePursuit() {}

  /** Refuses to subtract an unknown noise variance where the atoms may leave none of it to see. */
  public static void check(CaptureLayout layout, Settings settings) {
    if (subtractsNoise(settings)
        && !layout.noiseKnown()
        && mostPaths(settings) >= layout.measurements()) {
      throw new BadInputException(
          "subtract_noise finds an unknown noise variance in what the paths leave unexplained, and"
              + " they may fill all "
              + layout.measurements()
              + " measurements of a snapshot. Set paths below that, or give the noise variance.");
    }
  }

  private static boolean subtractsNoise(Settings settings) {
    return settings.find(SUBTRACT_NOISE).orElse(false);
  }

  private static int mostPaths(Settings settings) {
    return settings
        .find(PATHS)
        .orElse(settings.find(TOLERANCE).isPresent() ? MAX_PATHS : DEFAULT_PATHS);
  }

  /**
   * Runs the loop.
   *
   * @param residual what a fit leaves for the next pick: E, for COMP
   */
  public static CovarianceEstimate estimate(
      Capture capture,
      Settings settings,
      Function<Projection, ComplexMatrix> residual,
      Refinement refinement) {
    // Step 1: whiten, and form S.
    Sensing sensing = Sensing.pooled(capture);
    int paths = Math.min(sensing.size(), mostPaths(settings));
    Loop loop = new Loop(settings, residual, refinement);
    if (!subtractsNoise(settings) || sensing.isSilent()) {
      Outcome found = pursue(sensing, loop, paths, Math::abs);
      return found.estimate(sensing, found.gamma(sensing));
    }
    // Repeated beams may leave fewer dimensions than check() counted.
    int fewer = Math.min(paths, sensing.size() - 1);
    double noise =
        sensing.noise().orElseGet(() -> pursue(sensing, loop, fewer, Math::abs).noise(sensing));
    // S − σ²I is indefinite, and a direction with less power than the noise is no path.
    Outcome found = pursue(sensing.lessNoise(noise), loop, paths, DoubleUnaryOperator.identity());
    return found
        .estimate(sensing, PositiveGains.nearest(sensing, found.angles(), found.gamma(sensing)))
        .withDiagnostic("noise_variance", sensing.unscaledNoise(noise));
  }

  /** Picks atoms by the {@code merit} of dᴴEd / ‖d‖², while one has a positive merit. */
  private static Outcome pursue(Sensing sensing, Loop loop, int paths, DoubleUnaryOperator merit) {
    Settings settings = loop.settings();
    // E = S at first.
    List<ComplexMatrix> residuals = sensing.blocks().stream().map(Block::covariance).toList();
    double total = norm(sensing, residuals);

    Grid grid =
        new Grid(
            sensing.layout(),
            sensing.axes(),
            GridEstimator.points(settings),
            settings.get(GRID_TYPE));
    List<Dictionary> dictionaries = Dictionary.of(sensing, grid);
    Atoms atoms = new Atoms(sensing);
    double[][] forms = grid.newMap();
    double[][] scores = grid.newMap();
    double tolerance = Math.max(EXHAUSTED, settings.find(TOLERANCE).orElse(0.0));

    List<Integer> support = new ArrayList<>();
    List<Angles> angles = List.of();
    List<Projection> fits = List.of();
    // Step 4: stop at the path count, or when the residual is small.
    while (support.size() < paths && norm(sensing, residuals) >= tolerance * total) {
      // Step 2: pick the unused atom with the largest |dᴴEd| / ‖d‖².
      score(sensing, dictionaries, residuals, merit, forms, scores);
      int pick = grid.largest(scores, support);
      if (pick < 0) {
        break;
      }
      support.add(pick);
      angles = new ArrayList<>(angles);
      angles.add(grid.angles(pick));
      angles = loop.refinement().refine(sensing, grid, support, angles);
      // Step 3: Γ = A⁺SA⁺ᴴ and E = S − AΓAᴴ.
      fits = new ArrayList<>();
      residuals = new ArrayList<>();
      for (Block block : sensing.blocks()) {
        Projection fit = new Projection(block, atoms.matrix(block, angles));
        fits.add(fit);
        residuals.add(loop.residual().apply(fit));
      }
    }
    return new Outcome(angles, fits, norm(sensing, residuals) / total);
  }

  private static void score(
      Sensing sensing,
      List<Dictionary> dictionaries,
      List<ComplexMatrix> residuals,
      DoubleUnaryOperator merit,
      double[][] forms,
      double[][] scores) {
    for (double[] row : scores) {
      Arrays.fill(row, 0);
    }
    for (int b = 0; b < dictionaries.size(); b++) {
      dictionaries.get(b).quadraticForms(Buffer.of(residuals.get(b)), forms);
      dictionaries.get(b).addNormalised(sensing.share(sensing.blocks().get(b)), forms, scores);
    }
    for (double[] row : scores) {
      for (int i = 0; i < row.length; i++) {
        row[i] = merit.applyAsDouble(row[i]);
      }
    }
  }

  private static double norm(Sensing sensing, List<ComplexMatrix> matrices) {
    double sum = 0;
    for (int b = 0; b < matrices.size(); b++) {
      sum += sensing.share(sensing.blocks().get(b)) * matrices.get(b).normSquared();
    }
    return Math.sqrt(sum);
  }
}
