package org.covlink.estimators.internal.spa;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimators.internal.grid.FineGrid;
import org.covlink.estimators.internal.grid.GridEstimator;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Footprint;
import org.covlink.estimators.internal.sensing.Look;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * The sparse and parametric approach (Yang, Xie and Zhang, 2014): gridless covariance fitting. It
 * minimises the {@link Criterion} over Σ = Φ·R·Φᴴ + σ²I, where R = Σ p·ψψᴴ has any number of paths
 * in any directions, and σ² is at least a known value.
 *
 * <p>Along one half-wavelength axis, those R are exactly the positive semidefinite Toeplitz
 * matrices, so this is the authors' semidefinite program. Along several, they are the positive
 * semidefinite multilevel Toeplitz matrices that have a Vandermonde decomposition. On any other
 * array, R is no Toeplitz matrix, but the criterion is as convex.
 */
public final class Spa extends GridEstimator {
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "the most rounds of adding and moving paths", 1, 10_000)
          .withDefault(100);
  private static final Parameter<Double> TOLERANCE =
      Parameter.real(
              "tolerance", "stop once the duality gap is this share of the criterion", 1e-8, 1)
          .withDefault(1e-4);

  private static final Parameter<Double> RIDGE =
      Parameter.real(
              "ridge",
              "a small cost on all power, which keeps it out of the beams' nulls; 0 is as"
                  + " published",
              0,
              1)
          .withDefault(0.01);

  /** The paths grow in number with the measurements, and a Newton step costs their cube. */
  private static final int MAX_MEASUREMENTS = 128;

  /** For Guice. */
  public Spa() {}

  @Override
  public String name() {
    return "spa";
  }

  @Override
  public String description() {
    return "gridless Toeplitz covariance fitting: the sparse and parametric approach";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FineGrid.POINTS, ITERATIONS, TOLERANCE, RIDGE);
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.of(Feature.LOST_PHASES, Feature.POWERS_ALONE);
    features.addAll(super.features());
    return features;
  }

  @Override
  public void check(CaptureLayout whole, Settings settings) {
    CaptureLayout layout = Look.layout(whole);
    if (layout.measurements() == 1 && !layout.hopping()) {
      throw new BadInputException(
          "spa cannot tell a path from noise in one measurement through fixed beams. Use more RF"
              + " chains, or hopping beams.");
    }
    if (layout.measurements() > MAX_MEASUREMENTS) {
      throw new BadInputException(
          "spa takes at most "
              + MAX_MEASUREMENTS
              + " measurements a snapshot, and these RF chains give "
              + layout.measurements()
              + ". Use fewer RF chains, or ml or nomp.");
    }
    FineGrid.check(layout, settings);
  }

  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return super.memory(layout, squint, settings) + Footprint.ofFactor(layout, 60);
  }

  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    Sensing sensing = Sensing.pooled(capture);
    if (sensing.isSilent()) {
      return sensing.nothing();
    }
    ConditionalGradient.Solution solution =
        new ConditionalGradient(
                new Criterion(sensing, settings.get(RIDGE)), FineGrid.of(sensing, settings))
            .solve(settings.get(TOLERANCE), settings.get(ITERATIONS));
    return Source.estimate(sensing, solution.model().sources, solution.model().noise)
        .withDiagnostic("duality_gap", solution.gap())
        .withDiagnostic("iterations", solution.rounds());
  }
}
