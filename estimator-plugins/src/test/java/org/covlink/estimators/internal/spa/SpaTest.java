package org.covlink.estimators.internal.spa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.config.BadInputException;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.Derivatives;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.ConfiguredEstimator;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** There are 12 measurements, so 5 snapshots and 50 take the two forms of the criterion. */
class SpaTest {
  /** The beams hop in the captures of this many snapshots. */
  private static final int HOPPING = 3;

  private static final List<Source> GUESS =
      List.of(
          new Source(new Angles(0.5, 0, -0.3, 0), 5), new Source(new Angles(-0.3, 0, 0.6, 0), 2));

  private static SyntheticLink link() {
    return new SyntheticLink()
        .chains(4, 3)
        .snrDb(10)
        .path(0.513, -0.27, 0.6)
        .path(-0.34, 0.61, 0.4);
  }

  private static Criterion criterion(int snapshots) {
    return criterion(snapshots, 0.01);
  }

  private static Criterion criterion(int snapshots, double ridge) {
    SyntheticLink link = snapshots == HOPPING ? link().hopping() : link();
    return new Criterion(Sensing.pooled(link.snapshots(snapshots).capture(1)), ridge);
  }

  private static ConditionalGradient.Solution solve(Criterion criterion, int rounds) {
    Sensing sensing = criterion.sensing;
    Grid grid =
        new Grid(sensing.layout(), sensing.axes(), axis -> 4 * axis.elements(), GridAxis.Kind.COS);
    return new ConditionalGradient(criterion, grid).solve(1e-6, rounds);
  }

  private static CovarianceEstimate estimate(Capture capture) {
    return new ConfiguredEstimator(new Spa(), Map.of("ridge", 0)).estimate(capture);
  }

  /** The criterion as published: ‖Σ^(−½)(S − Σ)S^(−½)‖², or ‖Σ^(−½)(S − Σ)‖² with few snapshots. */
  private static double published(
      Sensing sensing, List<Source> sources, double noise, Block block) {
    ComplexMatrix a = new Atoms(sensing).matrix(block, Source.anglesOf(sources));
    ComplexMatrix sigma =
        a.scaleColumns(l -> sources.get(l).power())
            .timesAdjoint(a)
            .plusScaled(noise, ComplexMatrix.identity(block.size()));
    ComplexMatrix error =
        HermitianEigen.of(sigma).inverseFactor().adjointTimes(block.covariance().minus(sigma));
    return block.count() < block.size()
        ? error.normSquared()
        : error.times(HermitianEigen.of(block.covariance()).inverseFactor()).normSquared();
  }

  @ParameterizedTest
  @ValueSource(ints = {HOPPING, 5, 50})
  void isThePublishedCriterionLessAConstant(int snapshots) {
    Criterion criterion = criterion(snapshots, 0);
    Sensing sensing = criterion.sensing;
    double discount =
        0.3 * criterion.noiseCost * Criterion.NOISE_DISCOUNT / (1 - Criterion.NOISE_DISCOUNT);
    // The constant is 2·12, or 2·tr S, which scaling makes the same.
    assertThat(criterion.at(GUESS, 0.3).value + discount - 24)
        .isCloseTo(
            sensing.blocks().stream()
                .mapToDouble(block -> published(sensing, GUESS, 0.3, block))
                .average()
                .orElseThrow(),
            within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {HOPPING, 5, 50})
  void derivativesMatchDifferences(int snapshots) {
    Criterion criterion = criterion(snapshots);
    Slide slide = new Slide(criterion);
    double[] x = slide.variables(criterion.at(GUESS, 0.3));
    Derivatives.assertGradient(slide, x);

    DMatrixRMaj hessian = new DMatrixRMaj(x.length, x.length);
    slide.at(x).addDerivatives(new double[x.length], hessian);
    for (int i = 0; i < x.length; i++) {
      double[] ahead = gradient(slide, x, i, 1e-6);
      double[] behind = gradient(slide, x, i, -1e-6);
      for (int j = 0; j < x.length; j++) {
        double scale = Math.sqrt(Math.abs(hessian.get(i, i) * hessian.get(j, j)));
        assertThat(hessian.get(i, j))
            .isCloseTo((ahead[j] - behind[j]) / 2e-6, within(1e-4 * scale));
      }
    }
  }

  private static double[] gradient(Slide slide, double[] x, int moved, double step) {
    double[] at = x.clone();
    at[moved] += step;
    double[] gradient = new double[x.length];
    slide.at(at).addDerivatives(gradient, new DMatrixRMaj(x.length, x.length));
    return gradient;
  }

  @ParameterizedTest
  @ValueSource(ints = {HOPPING, 5, 50})
  void meetsTheConditionsForAGlobalMinimum(int snapshots) {
    ConditionalGradient.Solution solution = solve(criterion(snapshots), 100);
    Model model = solution.model();
    assertThat(solution.gap()).isLessThanOrEqualTo(1e-6);
    for (Source source : model.sources) {
      assertThat(model.ratio(source.angles()).value()).isCloseTo(1, within(1e-3));
    }
    double largest = 0;
    for (int i = 0; i < 250; i++) {
      for (int j = 0; j < 125; j++) {
        Angles angles = new Angles(i / 125.0 - 1, 0, j / 62.5 - 1, 0);
        largest = Math.max(largest, model.ratio(angles).value());
      }
    }
    assertThat(largest).isLessThan(1 + 1e-4);
  }

  @ParameterizedTest
  @ValueSource(ints = {HOPPING, 5, 50})
  void theGapBoundsWhatAnEarlyStopLoses(int snapshots) {
    Criterion criterion = criterion(snapshots);
    double least = solve(criterion, 100).model().value;
    for (int rounds = 0; rounds < 3; rounds++) {
      ConditionalGradient.Solution early = solve(criterion, rounds);
      assertThat(1 - least / early.model().value).isBetween(0.0, early.gap());
    }
  }

  /** S = R + σ²I is Toeplitz and fits exactly. All of σ² must then be taken for noise. */
  @Test
  void splitsAToeplitzCovarianceIntoItsPathsAndItsNoise() {
    ComplexMatrix truth =
        new SyntheticLink()
            .arrays(AntennaArray.line(1), AntennaArray.line(8))
            .path(0, 0.31, 0.5)
            .path(0, 0.45, 0.3)
            .path(0, -0.52, 0.2)
            .truth();
    ComplexMatrix r = truth.timesAdjoint(truth);
    ComplexMatrix s = r.plusScaled(0.5, ComplexMatrix.identity(8));
    CovarianceEstimate estimate =
        estimate(
            Capture.builder(AntennaArray.line(1), AntennaArray.line(8))
                .precoders(List.of(ComplexMatrix.identity(1)))
                .combiners(List.of(ComplexMatrix.identity(8)))
                .measurements(HermitianEigen.of(s).factor().scale(Math.sqrt(8)))
                .build());
    assertThat(estimate.diagnostics().get("noise_variance")).isCloseTo(0.5, within(2e-3));
    assertThat(estimate.factor().timesAdjoint(estimate.factor()).minus(r).normSquared())
        .isLessThan(1e-5 * r.normSquared());
  }

  /**
   * The beams of a DFT codebook share their nulls, where the published criterion puts huge powers.
   */
  @Test
  void keepsPowerOutOfTheNullsOfAllBeams() {
    AntennaArray array = AntennaArray.line(16);
    ComplexMatrix beams =
        array.responses(Stream.of(0.0, 0.25, 0.5, 0.75).map(Direction::of).toList());
    ComplexMatrix.Builder y = ComplexMatrix.builder(4, 3);
    Random random = new Random(1);
    for (int i = 0; i < 12; i++) {
      y.set(i % 4, i / 4, random.nextGaussian(), random.nextGaussian());
    }
    Capture capture =
        Capture.builder(AntennaArray.line(1), array)
            .combiners(List.of(beams))
            .measurements(y.build())
            .build();
    double heard = capture.measurements(0).normSquared() / 3;
    assertThat(estimate(capture).factor().normSquared()).isGreaterThan(100 * heard);
    assertThat(
            new ConfiguredEstimator(new Spa(), Map.of()).estimate(capture).factor().normSquared())
        .isLessThan(10 * heard);
  }

  @Test
  void refusesWhatItCannotTakeWithACure() {

    assertThatThrownBy(() -> estimate(link().chains(1, 1).capture(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Use more RF chains");
    SyntheticLink wide = link().arrays(AntennaArray.line(32), AntennaArray.line(8)).chains(17, 8);
    assertThatThrownBy(() -> estimate(wide.capture(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("give 136. Use fewer RF chains");
  }
}
