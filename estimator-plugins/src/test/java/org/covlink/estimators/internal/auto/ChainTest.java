package org.covlink.estimators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.LikelihoodScan;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Sensing;
import org.junit.jupiter.api.Test;

class ChainTest {
  private static Chain chain(Sensing sensing) {
    Likelihood likelihood = new Likelihood(sensing);
    return new Chain(
        likelihood,
        new LikelihoodScan(likelihood, axis -> 8),
        new Draws(3),
        new Fit(List.of(), likelihood.startingNoise(), 0));
  }

  private static SyntheticLink small() {
    return new SyntheticLink().arrays(AntennaArray.line(1), AntennaArray.line(4)).chains(1, 3);
  }

  /** Any error in a proposal's density, or in the odds of a birth, would bend these laws. */
  @Test
  void withoutTheLikelihoodItSamplesThePrior() {
    Chain chain = chain(Sensing.pooled(small().path(0, 0.4, 1).capture(1)));
    int sweeps = 60_000;
    double few = 0;
    double nearBroadside = 0;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      chain.sweep(0, Chain.Reach.values()[sweep % 3], source -> {});
      List<Source> sources = chain.state().sources();
      few += sources.size() <= 4 ? 1 : 0;
      nearBroadside +=
          sources.stream().filter(source -> Math.abs(source.angles().ueU()) < 0.5).count()
              / (double) sources.size();
    }
    // P(K) ∝ 1/K up to 64, and u = 0.5 is x = (√3 − 1)/2.
    double harmonic = IntStream.rangeClosed(1, 64).mapToDouble(k -> 1.0 / k).sum();
    assertThat(few / sweeps).isCloseTo(25.0 / 12 / harmonic, within(0.07));
    assertThat(nearBroadside / sweeps).isCloseTo((Math.sqrt(3) - 1) / 2, within(0.015));
  }

  @Test
  void keepsTheLikelihoodOfACrowdWithoutSettingItAfresh() {
    Sensing sensing = Sensing.pooled(small().snapshots(20).hopping().path(0, 0.4, 1).capture(1));
    Chain chain = chain(sensing);
    int crowds = 0;
    for (int sweep = 0; sweep < 400; sweep++) {
      chain.sweep(0, Chain.Reach.BLIND, source -> {});
      Fit state = chain.state();
      crowds += state.sources().size() > Chain.CROWD ? 1 : 0;
      assertThat(state.logLikelihood())
          .isCloseTo(new Likelihood(sensing).set(state.sources(), state.noise()), within(1e-6));
    }
    assertThat(crowds).isGreaterThan(20);
  }

  /** Given one path, the posterior is a two-dimensional integral that quadrature can do. */
  @Test
  void itsOnePathStatesMatchQuadrature() {
    Sensing sensing = Sensing.pooled(small().snapshots(4).snrDb(3).path(0, 0.4, 1).capture(5));
    Likelihood likelihood = new Likelihood(sensing);
    double noise = likelihood.startingNoise();
    double least = 0.5 * Math.min(1, noise) * Math.sqrt(3.0 / 4);
    double[] exact = new double[4];
    for (double x = -0.9975; x < 1; x += 0.005) {
      for (double logPower = Math.log(least) + 0.025; logPower < Math.log(3000); logPower += 0.05) {
        Source source =
            new Source(new Angles(0, 0, x * Math.sqrt(2 - x * x), 0), Math.exp(logPower));
        accumulate(exact, source, Math.exp(likelihood.set(List.of(source), noise)));
      }
    }
    Chain chain = chain(sensing);
    double[] sampled = new double[4];
    for (int sweep = 0; sweep < 60_000; sweep++) {
      chain.sweep(1, Chain.Reach.values()[sweep % 3], source -> {});
      if (chain.state().sources().size() == 1) {
        accumulate(sampled, chain.state().sources().get(0), 1);
      }
    }
    assertThat(sampled[0]).isGreaterThan(3000);
    for (int moment = 1; moment < 4; moment++) {
      assertThat(sampled[moment] / sampled[0])
          .isCloseTo(exact[moment] / exact[0], within(moment == 3 ? 0.04 : 0.012));
    }
  }

  private static void accumulate(double[] moments, Source source, double weight) {
    moments[0] += weight;
    moments[1] += weight * Math.cos(Math.PI * source.angles().ueU());
    moments[2] += weight * Math.sin(Math.PI * source.angles().ueU());
    moments[3] += weight * Math.log(source.power());
  }
}
