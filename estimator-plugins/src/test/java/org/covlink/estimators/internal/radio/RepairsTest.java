package org.covlink.estimators.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimators.internal.auto.Sampler;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairsTest {
  private static final SyntheticLink LINK =
      new SyntheticLink().snapshots(30).path(0.3, -0.4, 0.6).path(-0.5, 0.2, 0.4);

  /** Changes one entry of Y, given its slot and its chain. */
  private interface Fault {
    Complex apply(Complex y, int slot, int chain, double phaseOfSlot, Random random);
  }

  private static final Map<String, Fault> FAULTS =
      Map.of(
          "dead_chain", (y, slot, chain, phase, random) -> chain == 1 ? noise(0.1, random) : y,
          "noisy_chain",
              (y, slot, chain, phase, random) -> chain == 1 ? y.add(noise(2, random)) : y,
          "dc_offset",
              (y, slot, chain, phase, random) -> y.add(new Complex(1 - chain, 0.3 * chain)),
          "frequency_offset",
              (y, slot, chain, phase, random) ->
                  y.multiply(ComplexUtils.polar2Complex(1, 2.0 * slot)),
          "lost_phase",
              (y, slot, chain, phase, random) -> y.multiply(ComplexUtils.polar2Complex(1, phase)));

  private static Complex noise(double deviation, Random random) {
    return new Complex(random.nextGaussian(), random.nextGaussian())
        .multiply(deviation / Math.sqrt(2));
  }

  private static Capture with(String fault, Capture clean) {
    Random random = new Random(1);
    return Reception.copy(
            clean,
            y -> {
              ComplexMatrix.Builder faulty = ComplexMatrix.builder(y.rows(), y.columns());
              for (int t = 0; t < y.columns(); t++) {
                double[] phases = random.doubles(4, 0, 2 * Math.PI).toArray();
                for (int i = 0; i < y.rows(); i++) {
                  Complex value =
                      FAULTS
                          .get(fault)
                          .apply(
                              new Complex(y.re(i, t), y.im(i, t)),
                              i / 3,
                              i % 3,
                              phases[i / 3],
                              random);
                  faulty.set(i, t, value.getReal(), value.getImaginary());
                }
              }
              return faulty.build();
            },
            true)
        .build();
  }

  private static Repairs repairs(Capture capture) {
    return Repairs.of(capture, Sampler::typicalLogLikelihood);
  }

  private static Stream<String> topics(Capture capture) {
    Repairs quick = repairs(capture);
    return (quick.warnings().isEmpty() && !capture.layout().hopping()
            ? quick.further().orElse(quick)
            : quick)
        .warnings().stream().map(EstimateWarning::topic);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"dead_chain", "noisy_chain", "dc_offset", "frequency_offset", "lost_phase"})
  void namesEachFaultAlone(String fault) {
    assertThat(topics(with(fault, LINK.capture(1)))).containsExactly(fault);
    SyntheticLink hopping =
        new SyntheticLink().snapshots(12).hopping().noiseWithheld().path(0.3, -0.4, 1);
    assertThat(topics(with(fault, hopping.capture(1)))).containsExactly(fault);
  }

  @Test
  void findsTwoFaultsAtOnce() {
    assertThat(topics(with("dc_offset", with("noisy_chain", LINK.capture(2)))))
        .containsExactlyInAnyOrder("dc_offset", "noisy_chain");
  }

  @Test
  void leavesCleanCapturesAlone() {
    assertThat(
            IntStream.range(0, 100)
                .mapToObj(LINK::capture)
                .flatMap(capture -> repairs(capture).warnings().stream()))
        .isEmpty();
  }

  /** One beam has all the signal, and the others none. */
  @Test
  void beamsThatMissThePathAreNotDead() {
    AntennaArray array = AntennaArray.line(8);
    ComplexMatrix dft =
        array.responses(Stream.of(0.25, 0.5, -0.5, 0.0).map(Direction::of).toList());
    for (int seed = 0; seed < 10; seed++) {
      Capture digital =
          new SyntheticLink()
              .arrays(AntennaArray.line(1), array)
              .chains(1, 8)
              .path(0, 0.25, 1)
              .capture(seed);
      ComplexMatrix antennas =
          Gaussian.of(digital.combiner(0), 0)
              .precision()
              .times(digital.combiner(0))
              .times(digital.measurements(0));
      assertThat(
              repairs(
                      Capture.builder(AntennaArray.line(1), array)
                          .combiners(List.of(dft))
                          .measurements(dft.adjointTimes(antennas))
                          .build())
                  .warnings())
          .isEmpty();
    }
  }
}
