package org.covlink.estimators.internal.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.sensing.Sensing;

/** A capture's likelihood, with the few sure paths that explain it best. */
public record PathFit(Likelihood likelihood, LikelihoodScan scan, PathSearch search, Fit fit) {
  /** 110 dB below the measurements. */
  public static final double LEAST_NOISE = 1e-11;

  private static final int MAX_PATHS = 6;

  /** A dispersion that is worth fitting the noise for. */
  private static final double LOOSE = 1.5;

  /** High enough to keep only sure paths. */
  private static final double PENALTY = 1.5;

  /** Searches a capture that is not silent. */
  public static PathFit of(Sensing sensing) {
    return of(sensing, LEAST_NOISE);
  }

  /** The same, where an unknown noise variance is at least this. */
  public static PathFit of(Sensing sensing, double leastNoise) {
    return of(sensing, leastNoise, MAX_PATHS);
  }

  /** The same, with at most so many paths. */
  public static PathFit of(Sensing sensing, double leastNoise, int maxPaths) {
    return of(sensing, leastNoise, maxPaths, sensing.isDiverse());
  }

  /** Searches by the {@linkplain PathSearch#grown shorter search}, which may miss a weak path. */
  public static PathFit rough(Sensing sensing) {
    return of(sensing, LEAST_NOISE, MAX_PATHS, true);
  }

  private static PathFit of(Sensing sensing, double leastNoise, int maxPaths, boolean rough) {
    Likelihood likelihood = new Likelihood(sensing, Math.max(LEAST_NOISE, leastNoise));
    LikelihoodScan scan = new LikelihoodScan(likelihood, Grid.points(Optional.empty(), 2));
    PathSearch search = new PathSearch(likelihood, scan, PENALTY);
    return new PathFit(
        likelihood, scan, search, rough ? search.grown(maxPaths) : search.search(maxPaths));
  }

  /**
   * Returns the strongest path alone, with all else as noise, and perhaps only {@link #rough}ly.
   */
  public static Fit strongest(Sensing sensing, boolean roughly) {
    Sensing loose = sensing.with(sensing.blocks(), OptionalDouble.empty());
    return of(loose, LEAST_NOISE, 1, roughly || sensing.isDiverse()).fit();
  }

  /** Returns the capture. */
  public Sensing sensing() {
    return likelihood.sensing();
  }

  /** Returns the fit's log-likelihood, less the price of its paths. */
  public double score() {
    return search.score(fit);
  }

  /** Returns the fit, with all that its paths leave taken for noise. */
  public Fit loosened() {
    double dispersion = dispersion();
    return dispersion < LOOSE
        ? fit
        : Fit.powers(likelihood, fit.sources(), dispersion * fit.noise());
  }

  /** Returns the log-likelihood over that of noise alone. */
  public double gain() {
    return fit.logLikelihood()
        - Fit.refine(likelihood, List.of(), likelihood.startingNoise()).logLikelihood();
  }

  /**
   * Returns whether a path stands out. Noise alone gains g at its best of about M·N·10 directions
   * with a probability of exp(−g) each, so it passes once in 100.
   */
  public boolean hasPath() {
    CaptureLayout layout = sensing().layout();
    return gain() > Math.log(1000.0 * layout.bs().size() * layout.ue().size());
  }

  /** Returns how many times more the fit leaves unexplained than its noise variance says, or 1. */
  public double dispersion() {
    likelihood.set(fit.sources(), fit.noise());
    return Math.max(1, likelihood.noiseRatio());
  }
}
