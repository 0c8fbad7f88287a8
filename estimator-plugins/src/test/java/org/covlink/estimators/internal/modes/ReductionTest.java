package org.covlink.estimators.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReductionTest {
  private static SyntheticLink paths(int count) {
    SyntheticLink link = new SyntheticLink().noiseWithheld();
    IntStream.range(0, count).forEach(l -> link.path(0.4 * l - 0.7, 0.6 - 0.35 * l, 1.0 / count));
    return link;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void keepsAModeForEachPathAndLearnsTheNoise(int count) {
    List<Sensing> captures =
        IntStream.range(0, 40)
            .mapToObj(seed -> Sensing.pooled(paths(count).capture(seed)))
            .toList();
    assertThat(
            captures.stream()
                .filter(capture -> Reduction.of(capture).sensing().count() == count)
                .count())
        .isGreaterThan(35);
    assertThat(
            captures.stream()
                .mapToDouble(
                    capture -> capture.unscaledNoise(Reduction.of(capture).receiverNoise()))
                .average()
                .orElseThrow())
        .isCloseTo(0.01, within(0.0004));
  }

  /**
   * With one mode, p(Y) is the mean over z on the sphere of p(Y·conj z) times the noise's density
   * beside it.
   */
  @Test
  void itsEvidenceMatchesMonteCarloOverTheModesGains() {
    Sensing whole =
        Sensing.pooled(
            new SyntheticLink().chains(2, 2).snapshots(2).snrDb(12).path(0.3, -0.4, 1).capture(4));
    Reduction reduction = Reduction.of(whole);
    assertThat(reduction.sensing().count()).isEqualTo(1);
    Fit paths = reduction.fit().fit();
    Block block = whole.blocks().get(0);
    double noise = reduction.receiverNoise();
    ComplexMatrix heard = paths.heard(new Atoms(whole), block);
    Gaussian draw = Gaussian.of(heard.scale(Math.sqrt(2)), noise);
    Random random = new Random(1);
    double sum = 0;
    int draws = 200_000;
    for (int i = 0; i < draws; i++) {
      ComplexMatrix z =
          ComplexMatrix.builder(2, 1)
              .set(0, 0, random.nextGaussian(), random.nextGaussian())
              .set(1, 0, random.nextGaussian(), random.nextGaussian())
              .build();
      ComplexMatrix along = block.snapshots().times(z).scale(1 / Math.sqrt(z.normSquared()));
      sum +=
          Math.exp(
              draw.logLikelihood(along)
                  - (block.snapshots().normSquared() - along.normSquared()) / noise
                  - 4 * Math.log(noise));
    }
    double laplace =
        Gaussian.of(heard, reduction.noise())
                .logLikelihood(reduction.sensing().blocks().get(0).snapshots())
            + reduction.logEvidence();
    assertThat(laplace).isCloseTo(Math.log(sum / draws), within(0.3));
  }

  @Test
  void wrongPathsDoNotOverruleWhatEveryAntennaSaw() {
    SyntheticLink link =
        paths(2).arrays(AntennaArray.line(3), AntennaArray.line(4)).chains(3, 4).snrDb(60);
    Sensing whole = Sensing.pooled(link.capture(1));
    Reduction reduction = Reduction.of(whole);
    Fit wrong = new Fit(List.of(new Source(new Angles(0.9, 0, -0.8, 0), 1)), 0.5, 0);
    ComplexMatrix factor =
        ChannelMean.factor(
            reduction.sensing(), List.of(wrong), new double[] {1}, reduction.noise());
    assertThat(link.eta(CovarianceEstimate.ofFactor(factor))).isGreaterThan(0.999);
  }

  @Test
  void reweightingKeepsEnoughSamples() {
    assertThat(ChannelMean.importance(new double[] {0, Math.log(3)}))
        .containsExactly(new double[] {0.25, 0.75}, within(1e-12));
    double[] weights =
        ChannelMean.importance(IntStream.range(0, 100).mapToDouble(i -> 50.0 * i).toArray());
    assertThat(1 / Arrays.stream(weights).map(w -> w * w).sum()).isBetween(15.0, 20.0);
  }
}
