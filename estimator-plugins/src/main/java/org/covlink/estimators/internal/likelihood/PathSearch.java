package org.covlink.estimators.internal.likelihood;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimators.internal.likelihood.Polisher.Candidate;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.plugin.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Finds the set of paths with the best penalised likelihood: it adds paths while they pay, re-seats
 * each given the others, and drops those that no longer pay. Every change is refined jointly.
 */
public final class PathSearch {

  /**
   * A large grid has many false peaks, which can outrank a true one that lies between its points.
   */
  private static final int POINTS_PER_PEAK_POLISHED = 512;

  private static final int RESEAT_ROUNDS = 2;

  private final Likelihood likelihood;
  private final LikelihoodScan scan;
  private final double price;

  /**
   * How many of a scan's peaks are polished, and how many of those are then refined with all the
   * paths, and to what tolerance.
   */
  private record Care(int leastPolished, int refined, double tolerance) {
    static final Care FULL = new Care(8, 3, Fit.TOLERANCE);
    static final Care QUICK = new Care(3, 1, 0.5);
  }

  /**
   * Prepares a search that starts new paths from the peaks of a scan.
   *
   * @param penalty a path's price in log-likelihood, as a multiple of ln(2·snapshots·M·N). The
   *     higher it is, the more seldom noise passes for a path
   */
  public PathSearch(Likelihood likelihood, LikelihoodScan scan, double penalty) {
    this.likelihood = likelihood;
    this.scan = scan;
    CaptureLayout layout = likelihood.sensing().layout();
    price =
        penalty
            * Math.log(
                2.0 * likelihood.sensing().count() * layout.bs().size() * layout.ue().size());
  }

  /**
   * Returns the best model found with at most this many paths, and with one if any gains at all.
   */
  public Fit search(int maxPaths) {
    Fit fit =
        grow(Fit.refine(likelihood, List.of(), likelihood.startingNoise()), maxPaths, Care.FULL);
    for (int round = 0; round < RESEAT_ROUNDS; round++) {
      Fit before = fit;
      fit = prune(reseat(fit));
      if (score(fit) < score(before) + 1) {
        break;
      }
      fit = grow(fit, maxPaths, Care.FULL);
    }
    return fit;
  }

  /**
   * A shorter search, for beams that leave no doubt where a path is. It refines only the best place
   * for each, roughly until the last is in, and re-seats none.
   */
  public Fit grown(int maxPaths) {
    Fit rough =
        grow(Fit.refine(likelihood, List.of(), likelihood.startingNoise()), maxPaths, Care.QUICK);
    return Fit.refine(likelihood, rough.sources(), rough.noise());
  }

  /** Returns a model's log-likelihood, less the price of its paths. */
  public double score(Fit fit) {
    return fit.logLikelihood() - price * fit.sources().size();
  }

  private Fit grow(Fit start, int maxPaths, Care care) {
    Fit fit = start;
    try (Steps steps = Steps.of(maxPaths)) {
      while (fit.sources().size() < maxPaths) {
        steps.next();
        Optional<Fit> larger = withOneMore(fit.sources(), fit.noise(), null, care);
        if (larger.isEmpty() || (score(larger.get()) < score(fit) && !fit.sources().isEmpty())) {
          break;
        }
        fit = larger.get();
      }
    }
    return fit;
  }

  private Fit reseat(Fit start) {
    Fit fit = start;
    for (int i = fit.sources().size() - 1; i >= 0; i--) {
      Optional<Fit> moved =
          withOneMore(fit.without(i), fit.noise(), fit.sources().get(i).angles(), Care.FULL);
      if (moved.isPresent() && score(moved.get()) > score(fit)) {
        fit = moved.get();
      }
    }
    return fit;
  }

  private Fit prune(Fit fit) {
    if (fit.sources().size() < 2) {
      return fit;
    }
    Fit smaller =
        IntStream.range(0, fit.sources().size())
            .mapToObj(i -> Fit.refine(likelihood, fit.without(i), fit.noise()))
            .max(Comparator.comparingDouble(Fit::logLikelihood))
            .orElseThrow();
    return score(smaller) > score(fit) ? prune(smaller) : fit;
  }

  /** Tries the most promising places for one more path, but for one that is known already. */
  private Optional<Fit> withOneMore(
      List<Source> others, double noise, @Nullable Angles known, Care care) {
    likelihood.set(others, noise);
    List<Integer> peaks =
        scan.grid()
            .peaks(
                scan.ratios(),
                Math.max(care.leastPolished(), scan.grid().size() / POINTS_PER_PEAK_POLISHED));
    return Polisher.polish(likelihood, scan.grid(), peaks).stream()
        .filter(place -> place.gain() > 0 && (known == null || !isNear(place.angles(), known)))
        .sorted(Comparator.comparingDouble(Candidate::gain).reversed())
        .limit(care.refined())
        .map(
            candidate ->
                Fit.refine(
                    likelihood,
                    Stream.concat(
                            others.stream(),
                            Stream.of(new Source(candidate.angles(), candidate.power())))
                        .toList(),
                    noise,
                    care.tolerance()))
        .max(Comparator.comparingDouble(Fit::logLikelihood));
  }

  private boolean isNear(Angles a, Angles b) {
    return likelihood.sensing().axes().stream()
        .allMatch(axis -> Math.abs(Axis.wrap(a.get(axis) - b.get(axis))) < axis.beamwidth() / 8);
  }
}
