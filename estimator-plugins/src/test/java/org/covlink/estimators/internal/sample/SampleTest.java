package org.covlink.estimators.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.config.BadInputException;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.random.RandomStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.ConfiguredEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
  private static ComplexMatrix factor(Capture capture, Map<String, ?> settings) {
    return new ConfiguredEstimator(new Sample(), settings).estimate(capture).factor();
  }

  private static ComplexMatrix outer(ComplexMatrix factor) {
    return factor.timesAdjoint(factor);
  }

  private static double error(ComplexMatrix actual, ComplexMatrix expected) {
    return actual.minus(expected).normSquared() / expected.normSquared();
  }

  private static double trace(ComplexMatrix a) {
    return IntStream.range(0, a.rows()).mapToDouble(i -> a.re(i, i)).sum();
  }

  private static ComplexMatrix kronecker(ComplexMatrix a, ComplexMatrix b) {
    return ComplexMatrix.sideBySide(
        IntStream.range(0, a.columns() * b.columns())
            .mapToObj(j -> a.column(j / b.columns()).khatriRao(b.column(j % b.columns())))
            .toList());
  }

  /** The equations, with Φ and R̂ in full and the coloured noise left unwhitened. */
  private static ComplexMatrix plainly(Capture capture) {
    int antennas = capture.layout().bs().size() * capture.layout().ue().size();
    int size = capture.layout().measurements();
    double noise = capture.noiseVariance().orElse(0);
    List<ComplexMatrix> phis = new ArrayList<>();
    List<ComplexMatrix> colours = new ArrayList<>();
    List<ComplexMatrix> snapshots = new ArrayList<>();
    double above = 0;
    double gain = 0;
    for (int t = 0; t < capture.layout().snapshots(); t++) {
      ComplexMatrix w = capture.combiner(t);
      phis.add(kronecker(capture.precoder(t).transpose(), w.adjoint()));
      colours.add(
          kronecker(ComplexMatrix.identity(capture.layout().bsChains()), w.adjointTimes(w)));
      int at = t;
      snapshots.add(
          ComplexMatrix.sideBySide(
                  IntStream.range(0, capture.layout().subcarriers())
                      .mapToObj(k -> capture.measurements(k).column(at))
                      .toList())
              .scale(1 / Math.sqrt(capture.layout().subcarriers())));
      ComplexMatrix whitener = HermitianEigen.of(colours.get(t)).inverseFactor();
      above += whitener.adjointTimes(snapshots.get(t)).normSquared() - size * noise;
      gain += whitener.adjointTimes(phis.get(t)).normSquared();
    }
    ComplexMatrix sum = ComplexMatrix.zeros(antennas, antennas);
    double passed = 0;
    for (int t = 0; t < phis.size(); t++) {
      ComplexMatrix model = outer(phis.get(t)).plusScaled(noise * gain / above, colours.get(t));
      ComplexMatrix g = phis.get(t).adjointTimes(outer(HermitianEigen.of(model).inverseFactor()));
      sum =
          sum.plus(
              g.times(outer(snapshots.get(t)).plusScaled(-noise, colours.get(t))).timesAdjoint(g));
      passed += g.times(phis.get(t)).normSquared();
    }
    ComplexMatrix positive = outer(HermitianEigen.of(sum).factor());
    return positive.scale(antennas * trace(sum) / passed / trace(positive));
  }

  @Test
  void isTheSampleCovarianceOfADigitalCapture() {
    ComplexMatrix y = new RandomStream(1, 0, "y").complexGaussian(12, 30, 3);
    Capture capture =
        Capture.builder(AntennaArray.line(3), AntennaArray.planar(2, 2))
            .measurements(y.columnRange(0, 15), 0.99)
            .measurements(y.columnRange(15, 30), 1.01)
            .noiseVariance(0.1)
            .build();
    ComplexMatrix s = outer(y).scale(1.0 / 30);
    assertThat(error(outer(factor(capture, Map.of())), s)).isLessThan(1e-20);
    ComplexMatrix less = s.plusScaled(-0.1, ComplexMatrix.identity(12));
    assertThat(error(outer(factor(capture, Map.of("subtract_noise", true))), less))
        .isLessThan(1e-20);
  }

  @Test
  void undoesAnyBeamsThatSpanTheAntennas() {
    SyntheticLink link =
        new SyntheticLink()
            .arrays(AntennaArray.line(4), AntennaArray.line(3))
            .chains(5, 3)
            .snrDb(Double.POSITIVE_INFINITY)
            .path(0.3, -0.6, 1);
    assertThat(link.eta(CovarianceEstimate.ofFactor(factor(link.capture(2), Map.of()))))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void capturesAllThatRepeatedBeamsSpan() {
    SyntheticLink link =
        new SyntheticLink().chains(6, 4).repeatedBeams().snrDb(40).path(0.5, -0.25, 1);
    Capture capture = link.capture(1);
    ComplexMatrix beams = kronecker(capture.precoder(0).conjugate(), capture.combiner(0));
    ComplexMatrix span = beams.times(HermitianEigen.of(beams.adjointTimes(beams)).inverseFactor());
    assertThat(link.eta(CovarianceEstimate.ofFactor(factor(capture, Map.of()))))
        .isCloseTo(span.adjointTimes(link.truth()).normSquared() / 128, within(1e-4));
  }

  /** The rows take fixed beams, the whole space, and the span of few snapshots. */
  @ParameterizedTest
  @CsvSource({
    "6, false, true",
    "6, false, false",
    "6, true, true",
    "6, true, false",
    "34, true, false"
  })
  void followsItsEquations(int bsAntennas, boolean hopping, boolean noiseKnown) {
    SyntheticLink link =
        new SyntheticLink()
            .arrays(AntennaArray.line(bsAntennas), AntennaArray.line(4))
            .chains(2, 2)
            .snapshots(20)
            .subcarriers(List.of(0.999, 1.001))
            .snrDb(5)
            .amplitude(3)
            .path(0.3, -0.6, 0.4)
            .path(-0.2, 0.1, 0.3)
            .path(0.8, 0.5, 0.2)
            .path(-0.7, 0.9, 0.1);
    link = hopping ? link.hopping() : link;
    Capture capture = (noiseKnown ? link : link.noiseWithheld()).capture(3);
    // With fixed beams the negative part is dropped before G, which here changes little.
    assertThat(error(outer(factor(capture, Map.of())), plainly(capture)))
        .isLessThan(noiseKnown && !hopping ? 1e-4 : 1e-16);
  }

  @Test
  void keepsTheLeadingModesOfManySnapshots() {
    SyntheticLink link =
        new SyntheticLink()
            .arrays(AntennaArray.line(24), AntennaArray.line(8))
            .chains(4, 3)
            .snapshots(50)
            .subcarriers(List.of(0.999, 0.9995, 1.0005, 1.001))
            .hopping()
            .path(0.3, -0.6, 1);
    Capture capture = link.capture(4);
    ComplexMatrix factor = factor(capture, Map.of());
    ComplexMatrix expected = HermitianEigen.of(plainly(capture)).factor();
    assertThat(factor.columns()).isLessThanOrEqualTo(128);
    assertThat(error(outer(factor), outer(expected))).isLessThan(1e-3);
  }

  @Test
  void refusesToSubtractAnUnknownNoise() {
    Capture capture = new SyntheticLink().noiseWithheld().capture(0);
    assertThatThrownBy(() -> factor(capture, Map.of("subtract_noise", true)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Give the noise variance");
  }
}
