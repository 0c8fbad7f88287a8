package org.covlink.estimators.internal.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.array.FrontEnd.Architecture;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhasePickerTest {
  private static final List<Double> CARRIER = List.of(1.0);

  /** 4 GHz at 28 GHz. */
  private static final List<Double> BAND =
      IntStream.range(0, 16).mapToObj(k -> 1 + (k - 7.5) / 16 * 4 / 28).toList();

  private static ComplexMatrix pick(FrontEnd end, List<Double> ratios, ComplexMatrix covariance) {
    return new PhasePicker(end, Codebook.of(end, 4), 1, ratios).pick(List.of(covariance));
  }

  /** For C = hhᴴ, no beam of constant modulus has more than ‖h‖₁²/M, on any architecture. */
  @Property(tries = 20, seed = "1")
  void reachesEqualGainCombining(@ForAll long seed, @ForAll boolean subarrays) {
    AntennaArray array = AntennaArray.line(16);
    ComplexMatrix h =
        Paths.random(3, seed)
            .factor(array)
            .times(AntennaArray.line(3).responses(List.of(Direction.of(0))));
    int chains = subarrays ? 4 : 1;
    double[] sums = new double[chains];
    for (int m = 0; m < 16; m++) {
      sums[m * chains / 16] += Math.hypot(h.re(m, 0), h.im(m, 0));
    }
    FrontEnd end =
        new FrontEnd(array, chains, subarrays ? Architecture.SUBARRAY : Architecture.FULL, 0);
    assertThat(pick(end, CARRIER, h.timesAdjoint(h)).adjointTimes(h).normSquared())
        .isCloseTo(Arrays.stream(sums).map(sum -> sum * sum).sum() * chains / 16, within(1e-6));
  }

  @Property(tries = 20, seed = "1")
  void cancelsAFactorAsItsCovariance(@ForAll long seed) {
    AntennaArray array = AntennaArray.line(12);
    Paths paths = Paths.random(4, seed);
    ComplexMatrix beam = array.responses(List.of(Direction.of(0.3)));
    Cancellation cancellation = new Cancellation(0.05);
    ComplexMatrix factor = cancellation.fromFactor(paths.factor(array), beam);
    ComplexMatrix expected = cancellation.fromCovariance(paths.covariance(array), beam);
    assertThat(factor.timesAdjoint(factor).minus(expected).normSquared()).isLessThan(1e-20);
  }

  @Property(tries = 20, seed = "1")
  void predictsTheCovarianceAtTheBandsEdge(@ForAll long seed, @ForAll boolean planar) {
    AntennaArray array = planar ? AntennaArray.planar(6, 12) : AntennaArray.line(64);
    Paths paths = Paths.random(3, seed);
    List<ComplexMatrix> factors =
        new Squint(
                FrontEnd.ideal(array, 2),
                Codebook.of(FrontEnd.ideal(array, 1), 4),
                List.of(1.0, 1.07))
            .factors(paths.covariance(array));
    assertThat(error(factors.get(0), paths.covariance(array))).isLessThan(1e-12);
    assertThat(error(factors.get(1), paths.covariance(array.atFrequency(1.07)))).isLessThan(0.05);
  }

  private static double error(ComplexMatrix factor, ComplexMatrix truth) {
    return factor.timesAdjoint(factor).minus(truth).normSquared() / truth.normSquared();
  }

  /** On a path that crosses B beamwidths, the mean gain is at most 1/B. A flat one is best. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.9, 0.55, 0.8})
  void oneChainCoversTheWholeBand(double u) {
    AntennaArray array = AntennaArray.line(64);
    Paths path = Paths.of(u, 1);
    ComplexMatrix beam = pick(FrontEnd.ideal(array, 1), BAND, path.covariance(array));
    ComplexMatrix steered = path.factor(array);
    double beamwidths = Math.abs(u) * 4 / 28 * 64 / 2;
    assertThat(geometricMeanGain(path, array, beam)).isBetween(0.7 / beamwidths, 1 / beamwidths);
    assertThat(geometricMeanGain(path, array, steered)).isLessThan(0.5 / beamwidths);
  }

  private static double geometricMeanGain(Paths path, AntennaArray array, ComplexMatrix beam) {
    return Math.exp(
        BAND.stream()
            .mapToDouble(ratio -> Math.log(path.gains(array.atFrequency(ratio), beam)[0]))
            .average()
            .orElseThrow());
  }

  @Test
  void sixteenChainsHoldSixteenPathsOnALargeArray() {
    AntennaArray array = AntennaArray.line(256);
    Paths paths = Paths.random(16, 1);
    ComplexMatrix beams = pick(FrontEnd.ideal(array, 16), CARRIER, paths.covariance(array));
    assertThat(Arrays.stream(paths.gains(array, beams)).average().orElseThrow())
        .isGreaterThan(0.95);
  }
}
