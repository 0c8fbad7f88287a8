package org.covlink.estimators.internal.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.config.BadInputException;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.Derivatives;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.internal.random.RandomStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.ConfiguredEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MusicTest {
  private static final AntennaArray ONE = AntennaArray.line(1);

  private static CovarianceEstimate music(Capture capture, Map<String, ?> settings) {
    return new ConfiguredEstimator(new Music(), settings).estimate(capture);
  }

  private static ComplexMatrix gaussian(int rows, int columns, double variance, int seed) {
    return new RandomStream(seed, 0, "music").complexGaussian(rows, columns, variance);
  }

  private static double[] arrivals(CovarianceEstimate estimate, int strongest) {
    return estimate.paths().stream()
        .limit(strongest)
        .mapToDouble(p -> p.ue().u())
        .sorted()
        .toArray();
  }

  @Test
  void isExactOffTheGridWithoutNoise() {
    Capture capture =
        new SyntheticLink()
            .snrDb(Double.POSITIVE_INFINITY)
            .noiseWithheld()
            .path(0.411, 0.203, 0.5)
            .path(0.452, 0.267, 0.3)
            .path(-0.7, -0.331, 0.2)
            .capture(1);
    CovarianceEstimate estimate = music(capture, Map.of());
    assertThat(estimate.paths()).hasSize(3);
    assertThat(arrivals(estimate, 3))
        .containsExactly(new double[] {-0.331, 0.203, 0.267}, within(1e-6));
  }

  @Test
  void findsThePeaksOfAPlainScan() {
    AntennaArray array = AntennaArray.line(12);
    Capture capture =
        new SyntheticLink()
            .arrays(ONE, array)
            .chains(1, 6)
            .path(0, 0.21, 0.5)
            .path(0, -0.43, 0.5)
            .capture(2);
    ComplexMatrix w = capture.combiner(0);
    ComplexMatrix whitener = HermitianEigen.of(w.adjointTimes(w)).inverseFactor();
    ComplexMatrix y = whitener.adjointTimes(capture.measurements(0));
    ComplexMatrix noise = HermitianEigen.of(y.timesAdjoint(y)).vectors().columnRange(2, 6);
    double[] peaks = {-0.43, 0.21};
    for (int l = 0; l < 2; l++) {
      double centre = peaks[l];
      double highest = 0;
      for (int i = -3000; i <= 3000; i++) {
        double u = centre + 1e-5 * i;
        ComplexMatrix d =
            w.times(whitener).adjointTimes(array.responses(List.of(new Direction(u, 0))));
        double spectrum = d.normSquared() / noise.adjointTimes(d).normSquared();
        peaks[l] = spectrum > highest ? u : peaks[l];
        highest = Math.max(highest, spectrum);
      }
    }
    assertThat(arrivals(music(capture, Map.of("paths", 2)), 4))
        .containsExactly(peaks, within(1e-5));
  }

  @Test
  void gradientMatchesDifferences() {
    Sensing sensing = Sensing.pooled(new SyntheticLink().path(0.4, 0.2, 1).capture(3));
    ComplexMatrix signal =
        HermitianEigen.of(sensing.blocks().get(0).covariance()).vectors().columnRange(0, 3);
    Derivatives.assertGradient(new NullSpectrum(sensing, signal), new double[] {0.33, -0.1});
  }

  /** Three paths with one gain, two of them 0.6 beamwidths apart. */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "40, 0.5", "40, 0.7"})
  void smoothingResolvesCoherentPaths(int snapshots, double verticalSpacing) {
    AntennaArray array = new AntennaArray(1, 16, verticalSpacing, 0.5);
    double[] cosines = {-0.5, 0.1, 0.175};
    ComplexMatrix h = ComplexMatrix.zeros(16, 1);
    for (double u : cosines) {
      h = h.plusScaled(4, array.responses(List.of(new Direction(u, 0))));
    }
    ComplexMatrix y = h.times(gaussian(1, snapshots, 1, 4)).plus(gaussian(16, snapshots, 1e-4, 5));
    Capture capture = Capture.builder(ONE, array).measurements(y).build();
    CovarianceEstimate estimate = music(capture, Map.of());
    assertThat(arrivals(estimate, 3)).containsExactly(cosines, within(0.005));
    // R̂ keeps their phases: all its power lies along h.
    assertThat(h.adjointTimes(estimate.factor()).normSquared() / h.normSquared())
        .isCloseTo(y.normSquared() / snapshots, within(0.01 * y.normSquared() / snapshots));
    assertThat(music(capture, Map.of("smoothing", false)).paths()).hasSizeLessThan(3);
  }

  /** Beams that span the antennas are undone: at both ends, at the user, or at the base station. */
  @ParameterizedTest
  @CsvSource({"12, 6", "4, 6", "12, 3"})
  void smoothsThroughBeamsOnAPlanarArray(int bsChains, int ueChains) {
    AntennaArray bs = AntennaArray.planar(3, 4);
    AntennaArray ue = AntennaArray.line(6);
    ComplexMatrix channel =
        ue.responses(List.of(new Direction(0.1, 0), new Direction(0.35, 0)))
            .timesAdjoint(
                bs.responses(List.of(new Direction(0.3, -0.2), new Direction(-0.1, 0.4))));
    ComplexMatrix f = gaussian(12, bsChains, 1, 6);
    ComplexMatrix w = gaussian(6, ueChains, 1, 7);
    ComplexMatrix y = w.adjointTimes(channel).times(f).reshape(bsChains * ueChains, 1);
    CovarianceEstimate estimate =
        music(
            Capture.builder(bs, ue)
                .precoders(List.of(f))
                .combiners(List.of(w))
                .measurements(y)
                .noiseVariance(0)
                .build(),
            Map.of());
    assertThat(arrivals(estimate, 4)).containsExactly(new double[] {0.1, 0.35}, within(1e-5));
    ComplexMatrix h = channel.reshape(72, 1);
    assertThat(
            estimate
                .factor()
                .timesAdjoint(estimate.factor())
                .minus(h.timesAdjoint(h))
                .normSquared())
        .isLessThan(1e-6);
  }

  @Test
  void smoothedNoiseIsWhiteAtItsStatedVariance() {
    Capture capture =
        new SyntheticLink()
            .arrays(AntennaArray.line(6), AntennaArray.line(4))
            .chains(6, 4)
            .snapshots(4000)
            .capture(8);
    Sensing smoothed = Smoothing.of(Sensing.pooled(capture)).orElseThrow().sensing();
    for (double value : HermitianEigen.valuesOf(smoothed.blocks().get(0).covariance())) {
      assertThat(value / smoothed.noise().orElseThrow()).isCloseTo(1, within(0.12));
    }
  }

  @ParameterizedTest
  @CsvSource({"200, true", "200, false", "8, true", "8, false"})
  void countsThePaths(int snapshots, boolean noiseKnown) {
    SyntheticLink link =
        new SyntheticLink()
            .chains(6, 4)
            .snapshots(snapshots)
            .snrDb(20)
            .path(0.5, 0.2, 0.4)
            .path(-0.3, 0.7, 0.3)
            .path(0.1, -0.6, 0.3);
    SyntheticLink heard = noiseKnown ? link : link.noiseWithheld();
    assertThat(
            IntStream.range(0, 20)
                .filter(seed -> music(heard.capture(seed), Map.of()).paths().size() == 3)
                .count())
        .isGreaterThanOrEqualTo(15);
  }

  @Test
  void refusesWhatItCannotTake() {
    assertRefused(new SyntheticLink().hopping(), Map.of(), "Use fixed beams");
    assertRefused(new SyntheticLink().chains(8, 1), Map.of(), "at least 2 RF chains");
    assertRefused(new SyntheticLink().chains(2, 2), Map.of("paths", 3), "2 paths at most");
    Capture repeated = new SyntheticLink().chains(2, 4).repeatedBeams().capture(0);
    assertThatThrownBy(() -> music(repeated, Map.of())).hasMessageContaining("different beams");
  }

  private static void assertRefused(SyntheticLink link, Map<String, ?> settings, String cure) {
    assertThatThrownBy(
            () -> new ConfiguredEstimator(new Music(), settings).check(link.capture(0).layout()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }
}
