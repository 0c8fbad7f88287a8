package org.covlink.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.likelihood.Probe;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.likelihood.Spectrum;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** The sets of paths that a {@link Sampler} drew, from the fit at which it started. */
final class Posterior {
  private static final int STATES_SURVEYED = 4;

  /** More paths than this have no sharp peak to climb to, and a step costs their square. */
  private static final int CROWD = 20;

  private final PathFit start;
  private final List<Sample> samples;
  private @Nullable Fit best;

  /**
   * One sweep.
   *
   * @param state where it ended
   * @param visits each place that a path passed, with its share of the path's power
   */
  record Sample(Fit state, List<Source> visits) {}

  Posterior(PathFit start, List<Sample> samples) {
    this.start = start;
    this.samples = samples;
  }

  PathFit start() {
    return start;
  }

  Sensing sensing() {
    return start.sensing();
  }

  List<Fit> states() {
    return samples.stream().map(Sample::state).toList();
  }

  /** Returns this many states, evenly spread. */
  List<Fit> someStates(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> samples.get((i + 1) * samples.size() / count - 1).state())
        .toList();
  }

  /** Returns the best fit's paths, with their intervals. */
  List<PathEstimate> paths(ToDoubleFunction<Boolean> phaseSpread) {
    return Intervals.of(start.likelihood(), best(), states(), phaseSpread);
  }

  /** Returns the factor of the weighted mean of Σ p·ψψᴴ. */
  ComplexMatrix factor() {
    return Spectrum.factor(sensing(), cloud(), mean(Fit::noise));
  }

  /** Returns the same with each path's power in this very capture for p. */
  ComplexMatrix heardFactor() {
    Likelihood likelihood = start.likelihood();
    Probe probe = likelihood.newProbe();
    double[] weights = weights();
    List<Source> cloud = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      Fit state = samples.get(i).state();
      likelihood.set(state.sources(), state.noise());
      for (Source source : state.sources()) {
        cloud.add(
            new Source(
                source.angles(),
                weights[i] * likelihood.probe(source.angles(), probe).heardPower(source.power())));
      }
    }
    return Spectrum.factor(sensing(), cloud, mean(Fit::noise));
  }

  double mean(ToDoubleFunction<Fit> figure) {
    return states().stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Returns the single fit with the best penalised likelihood. */
  Fit best() {
    if (best == null) {
      Fit drawn = Collections.max(states(), Comparator.comparingDouble(start.search()::score));

      boolean isCrowd = drawn.sources().size() > CROWD && sensing().isDiverse();
      if (start.search().score(drawn) <= start.score()) {
        best = start.fit();
      } else {
        best = isCrowd ? drawn : Fit.refine(start.likelihood(), drawn.sources(), drawn.noise());
      }
    }
    return best;
  }

  /**
   * A path in a null of the training beams can have almost any power, and one such sample would
   * rule a plain mean. η and NMSE are relative to the size of R, so a sample whose total power is
   * above the median has the weight (median/total)². The weights add up to 1.
   */
  double[] weights() {
    double[] totals =
        samples.stream()
            .mapToDouble(sample -> Arrays.stream(Source.powersOf(sample.visits())).sum())
            .toArray();
    double median = Arrays.stream(totals).sorted().toArray()[totals.length / 2];
    double[] weights =
        Arrays.stream(totals).map(total -> Math.pow(Math.min(1, median / total), 2)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** Returns the sources whose Σ p·ψψᴴ is the weighted mean over the samples. */
  private List<Source> cloud() {
    double[] weights = weights();
    Aim aim = new Aim(sensing());
    double faintBelow =
        sensing().layout().hopping()
            ? aim.faintBelow(
                someStates(Math.min(STATES_SURVEYED, samples.size())).stream()
                    .flatMap(fit -> fit.sources().stream())
                    .toList())
            : 0;
    List<Source> cloud = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      // A visit has only its share of the path's power, so the noise is shared alike.
      double noise = samples.get(i).state().noise() / Chain.NUDGES;
      for (Source source : samples.get(i).visits()) {
        double trust = faintBelow > 0 ? aim.trust(source, faintBelow, noise) : 1;
        cloud.add(new Source(source.angles(), source.power() * weights[i] * trust));
      }
    }
    return cloud;
  }
}
