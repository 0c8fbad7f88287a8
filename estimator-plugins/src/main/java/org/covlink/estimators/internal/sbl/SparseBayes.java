package org.covlink.estimators.internal.sbl;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.comp.Projection;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.LikelihoodEstimator;
import org.covlink.estimators.internal.likelihood.LikelihoodScan;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.likelihood.Spectrum;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Footprint;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * Multi-snapshot sparse Bayesian learning (Gerstoft, Mecklenbräuker, Xenaki and Nannuru, 2016).
 * Every grid point has a power γ, and the fixed point γ ← γ·‖YᴴΣ⁻¹d‖²/(T·dᴴΣ⁻¹d) drives most of
 * them to 0.
 */
public final class SparseBayes extends LikelihoodEstimator {
  private static final Parameter<Integer> PATHS =
      Parameter.integer(
              "paths", "the peaks to report, and to fit the noise variance around", 1, 256)
          .withDefault(4);
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "the most fixed-point steps", 1, 100_000).withDefault(500);
  private static final Parameter<Double> TOLERANCE =
      Parameter.real("tolerance", "stop once a step changes γ by less than this share", 0, 1)
          .withDefault(1e-3);

  /** Powers this far below the total change no result; zeroing them also avoids slow denormals. */
  private static final double NEGLIGIBLE = 1e-30;

  private static final double SMALLEST_SHARE_KEPT = 1e-6;

  /** For Guice. */
  public SparseBayes() {
    super(Sensing::pooled);
  }

  @Override
  public String name() {
    return "sbl";
  }

  @Override
  public String description() {
    return "multi-snapshot sparse Bayesian learning, on a grid";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(Grid.POINTS, PATHS, ITERATIONS, TOLERANCE);
  }

  /** Its factor has many columns. */
  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return super.memory(layout, squint, settings) + Footprint.ofFactor(layout, 100);
  }

  @Override
  protected CovarianceEstimate estimate(
      Likelihood likelihood, LikelihoodScan scan, Settings settings) {
    Sensing sensing = likelihood.sensing();
    Grid grid = scan.grid();
    double leastNoise = Math.max(Likelihood.MIN_NOISE, sensing.noise().orElse(0));
    double noise = likelihood.startingNoise();
    double[][] gamma = beamformerPowers(likelihood, scan);

    int steps = 0;
    double change = Double.POSITIVE_INFINITY;
    for (; steps < settings.get(ITERATIONS) && change >= settings.get(TOLERANCE); steps++) {
      likelihood.set(scan.dictionaries(), gamma, noise);
      // As published, the estimate also soaks up what the peaks miss. It never falls below a known
      // σ².
      noise = Math.max(leastNoise, nextNoise(likelihood, grid, gamma, noise, settings.get(PATHS)));
      change = update(scan, gamma);
    }
    return result(sensing, grid, gamma, settings.get(PATHS))
        .withDiagnostic("noise_variance", sensing.unscaledNoise(noise))
        .withDiagnostic("iterations", steps);
  }

  /** The start is the conventional beamformer's spectrum, dᴴSd/‖d‖². */
  private static double[][] beamformerPowers(Likelihood likelihood, LikelihoodScan scan) {
    likelihood.set(List.of(), 1);
    return Arrays.stream(scan.ratios()).map(double[]::clone).toArray(double[][]::new);
  }

  /** Takes one step, and returns ‖Δγ‖₁/‖γ‖₁. */
  private static double update(LikelihoodScan scan, double[][] gamma) {
    double[][] heard = scan.grid().newMap();
    double[][] expected = scan.grid().newMap();
    scan.scan(
        (count, precisions, energies) -> {
          for (int row = 0; row < gamma.length; row++) {
            for (int i = 0; i < gamma[row].length; i++) {
              heard[row][i] += energies[row][i];
              expected[row][i] += count * precisions[row][i];
            }
          }
        });
    double change = 0;
    double total = Double.MIN_NORMAL;
    for (int row = 0; row < gamma.length; row++) {
      for (int i = 0; i < gamma[row].length; i++) {
        double next =
            expected[row][i] > NEGLIGIBLE ? gamma[row][i] * heard[row][i] / expected[row][i] : 0;
        change += Math.abs(next - gamma[row][i]);
        total += gamma[row][i];
        gamma[row][i] = next > NEGLIGIBLE ? next : 0;
      }
    }
    return change / total;
  }

  /**
   * The published rule is the power outside the span of the peaks' atoms. It needs more
   * measurements than peaks; with fewer, the noise takes the same fixed-point step as the powers.
   */
  private static double nextNoise(
      Likelihood likelihood, Grid grid, double[][] gamma, double noise, int paths) {
    Sensing sensing = likelihood.sensing();
    if (paths >= sensing.size()) {
      return noise * likelihood.noiseRatio();
    }
    List<Angles> peaks = grid.peaks(gamma, paths).stream().map(grid::angles).toList();
    Atoms atoms = new Atoms(sensing);
    return sensing.blocks().stream()
        .mapToDouble(
            block ->
                sensing.share(block)
                    * new Projection(block, atoms.matrix(block, peaks)).noiseOutside())
        .sum();
  }

  /** R̂ holds every grid point that kept some power; the paths are the peaks among them. */
  private static CovarianceEstimate result(
      Sensing sensing, Grid grid, double[][] gamma, int paths) {
    double total = Arrays.stream(gamma).flatMapToDouble(Arrays::stream).sum();
    IntFunction<Source> source =
        point -> new Source(grid.angles(point), grid.valueAt(gamma, point));
    List<Source> active =
        IntStream.range(0, grid.size())
            .filter(point -> grid.valueAt(gamma, point) > SMALLEST_SHARE_KEPT * total)
            .mapToObj(source)
            .toList();
    List<Source> peaks = grid.peaks(gamma, paths).stream().map(source::apply).toList();
    return Spectrum.estimate(sensing, active, peaks);
  }
}
