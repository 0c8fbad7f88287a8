package org.covlink.estimators.internal.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimators.internal.lanes.Stack;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModeLikelihoodTest {
  private static final Sensing SENSING =
      Sensing.withSquint(
          new SyntheticLink()
              .arrays(AntennaArray.planar(2, 3), AntennaArray.line(4))
              .chains(3, 2)
              .snapshots(3)
              .hopping()
              .subcarriers(List.of(0.9, 0.9, 1.1, 1.1))
              .snrDb(5)
              .path(0.3, -0.4, 1)
              .capture(1));

  private static Effect effect(int size, Random random) {
    return new Effect(random.doubles(size, -0.5, 0.5).toArray(), 1);
  }

  private static ModeModel model(long seed, boolean steady) {
    Random random = new Random(seed);
    return new ModeModel(
        List.of(new Angles(0.2, -0.3, 0.5, 0), new Angles(-0.6, 0.1, -0.2, 0)),
        Stream.of(6, 6, 4, 4).map(size -> effect(size, random)).toList(),
        List.of(effect(5, random), effect(5, random)),
        List.of(effect(48, random), effect(48, random)),
        -1,
        steady);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itsSlopesMatchFiniteDifferences(boolean steady) {
    ModeLikelihood likelihood = new ModeLikelihood(SENSING);
    ModeModel model = model(2, steady);
    double[] x = model.variables(SENSING.axes());
    double[] slope = likelihood.score(model, true).slope();
    for (int i = 0; i < x.length; i++) {
      double[] ahead = x.clone();
      double[] behind = x.clone();
      ahead[i] += 1e-6;
      behind[i] -= 1e-6;
      double difference =
          (likelihood.score(model.at(ahead, SENSING.axes()), true).value()
                  - likelihood.score(model.at(behind, SENSING.axes()), true).value())
              / 2e-6;
      assertThat(slope[i])
          .as("variable %d", i)
          .isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
    }
  }

  @Test
  void itsValueIsTheGaussianDensityOfTheFactorThatItReports() {
    Sensing sensing =
        Sensing.pooled(
            new SyntheticLink()
                .arrays(AntennaArray.planar(2, 3), AntennaArray.line(4))
                .chains(3, 2)
                .snapshots(3)
                .hopping()
                .path(0.3, -0.4, 1)
                .capture(1));
    ModeLikelihood likelihood = new ModeLikelihood(sensing);
    ModeModel model = model(3, false);
    ComplexMatrix factor =
        new Modes(sensing, likelihood, new ModeFit(sensing, likelihood, model, true), 0)
            .factor()
            .scale(1 / Math.sqrt(sensing.unscaledPower(1)));
    double plain = 0;
    for (Block block : sensing.blocks()) {
      ComplexMatrix heard =
          Kronecker.sandwich(
              block.combiner().toMatrix().adjoint(), factor, block.precoder().toMatrix());
      HermitianEigen sigma =
          HermitianEigen.of(
              heard
                  .timesAdjoint(heard)
                  .plusScaled(likelihood.noise(model), ComplexMatrix.identity(6)));
      plain -=
          sigma.inverseFactor().adjointTimes(block.snapshots()).normSquared()
              + IntStream.range(0, 6).mapToDouble(i -> Math.log(sigma.value(i))).sum();
    }
    assertThat(likelihood.score(model, true).value()).isCloseTo(plain, within(1e-9));
  }

  /** The amplitudes reach both of the Bessel function's series. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 3, 10})
  void aSteadyModeIsTheGaussianAveragedOverItsPhase(double amplitude) {
    ComplexMatrix columns =
        ComplexMatrix.ofRows(
            new double[][] {{amplitude, 0.2}, {0, -0.5}},
            new double[][] {{0, 0.1}, {amplitude, 0.3}});
    ComplexMatrix y =
        columns.times(
            ComplexMatrix.ofRows(new double[][] {{0.6}, {1}}, new double[][] {{0.8}, {-1}}));
    Gaussian rest = Gaussian.of(columns.column(1), 0.7);
    double mean =
        IntStream.range(0, 2000)
            .mapToObj(
                i ->
                    ComplexMatrix.builder(1, 1)
                        .set(0, 0, Math.cos(Math.PI * i / 1000), Math.sin(Math.PI * i / 1000))
                        .build())
            .mapToDouble(z -> Math.exp(rest.logLikelihood(y.minus(columns.column(0).times(z)))))
            .average()
            .orElseThrow();
    assertThat(
            BlockScore.of(Stack.of(List.of(y)), 1, Stack.of(List.of(columns)), 0.7, true).value())
        .isCloseTo(Math.log(mean), within(1e-6));
  }

  /** With one F for all, the best v is mean(q²)/F² − 1/F. */
  @Test
  void anEffectLearnsTheVarianceOfItsClosedForm() {
    double[] information = {4, 4, 4};
    assertThat(Effect.absent(3).learn(new double[] {6, -6, 6}, information, 16).variance())
        .isCloseTo(2, within(1e-9));
    assertThat(Effect.absent(3).learn(new double[] {1, -2, 1}, information, 16).variance())
        .isZero();
  }
}
