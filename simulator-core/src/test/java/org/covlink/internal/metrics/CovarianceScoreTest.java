package org.covlink.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covlink.array.Direction;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.Fixtures;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Covariance;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;

class CovarianceScoreTest {
  private static Covariance of(ComplexMatrix factor) {
    return new FactorCovariance(factor, factor.rows(), 1);
  }

  private static final ComplexMatrix DIAGONAL =
      ComplexMatrix.identity(4).scaleColumns(i -> Math.sqrt(new double[] {4, 2, 1, 0}[i]));

  @Test
  void etaIsARatioOfTraces() {
    ComplexMatrix estimate =
        ComplexMatrix.sideBySide(List.of(DIAGONAL.column(0), DIAGONAL.column(2)));
    assertThat(new CovarianceScore(of(DIAGONAL), 2).eta(of(estimate)))
        .isCloseTo(5.0 / 6, within(1e-14));
  }

  @Test
  void anEstimateOfLowRankUsesTheVectorsThatItHas() {
    CovarianceScore score = new CovarianceScore(of(DIAGONAL), 2);
    assertThat(
            score.eta(
                of(ComplexMatrix.sideBySide(List.of(DIAGONAL.column(1), DIAGONAL.column(1))))))
        .isCloseTo(2.0 / 6, within(1e-14));
    assertThat(score.eta(of(ComplexMatrix.zeros(4, 0)))).isZero();
    assertThat(score.eta(of(ComplexMatrix.zeros(4, 100)))).isZero();
    assertThat(score.nmse(ComplexMatrix.zeros(4, 0))).isEqualTo(1);
  }

  @Property(tries = 25, seed = "1")
  void matchesTheDenseDefinitions(
      @ForAll @IntRange(min = 1, max = 60) int rays,
      @ForAll @IntRange(min = 4, max = 120) int width) {
    Channel channel =
        ((RayPropagation)
                new Trial(
                        Fixtures.scenario(
                            "{bs: {antennas: [2, 4]}, ue: {antennas: 5}, channel: {clusters: 3,"
                                + " rays: "
                                + rays
                                + "}}"),
                        width)
                    .users()
                    .get(0))
            .atCarrier();
    ComplexMatrix truth = channel.departures().conjugate().khatriRao(channel.arrivals());
    ComplexMatrix estimate = Matrices.random(40, width, rays);
    ComplexMatrix r = truth.timesAdjoint(truth);
    ComplexMatrix guess = estimate.timesAdjoint(estimate);
    double best = Arrays.stream(HermitianEigen.valuesOf(r)).limit(3).sum();
    double eta =
        HermitianEigen.of(guess).vectors().columnRange(0, 3).adjointTimes(truth).normSquared()
            / best;

    CovarianceScore score = new CovarianceScore(channel, 3);
    assertThat(score.eta(of(estimate))).isCloseTo(eta, within(1e-6));
    assertThat(score.nmse(estimate))
        .isCloseTo(guess.minus(r).normSquared() / r.normSquared(), withinPercentage(1e-8));
  }

  @Test
  void findsRepeatedEigenvaluesOfAWideFactor() {
    ComplexMatrix factor = ComplexMatrix.identity(100).scaleColumns(i -> i < 4 ? 2 : 1);
    assertThat(LeadingModes.of(of(factor), 4).power()).isCloseTo(16, within(1e-9));
  }

  @Test
  void angleErrorWrapsAtEndfireAndIgnoresSurplusGuesses() {
    CaptureLayout layout = Fixtures.scenario("{}").layout();
    PathEstimate truth = new PathEstimate(Direction.of(0.99), Direction.of(0), 1);
    PathEstimate near = new PathEstimate(Direction.of(-0.99), Direction.of(0.02), 2);
    assertThat(AngleError.of(layout, List.of(truth), List.of(near, truth)))
        .isCloseTo(0.02, within(1e-12));
    assertThat(AngleError.of(layout, List.of(truth), List.of())).isNaN();
  }
}
