package org.covlink.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.covlink.array.AntennaArray;
import org.covlink.beams.AnalogBeams;
import org.covlink.channel.Ray;
import org.covlink.internal.Fixtures;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.link.Link;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.trial.Outcome;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataLinkTest {
  private static final TrialSeeds SEEDS = new TrialSeeds(1, 0, 0);
  private static final ComplexMatrix ONE = ComplexMatrix.identity(1);

  private static Map<Metric, Double> outcome(Scenario scenario, int trial, String label) {
    return new Trial(scenario, trial).run().get(scenario.labels().indexOf(label)).values();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void matchedBeamsGiveTheArrayGainHoweverOftenABeamIsRepeated(int copies) {
    Channel channel = Fixtures.channel(Fixtures.scenario("", Fixtures.ray(23, -41)), 0);
    ComplexMatrix combiner =
        AntennaArray.line(8).responses(Collections.nCopies(copies, channel.paths().get(0).ue()));
    double[] snrs =
        Baseband.modeSnrs(
            channel
                .through(AnalogBeams.basis(channel.departures()), AnalogBeams.basis(combiner))
                .apply(ONE),
            1,
            0.1);
    assertThat(Baseband.equalPowerRate(snrs, 1)).isCloseTo(10.3231, within(5e-5));
    assertThat(Baseband.waterFillingRate(snrs)).isCloseTo(10.3231, within(5e-5));
  }

  @Test
  void aRepeatedBeamChangesNoRate() {
    Scenario scenario = Fixtures.scenario("{}");
    DataLink link =
        new DataLink(
            scenario.environment(),
            scenario.link(),
            SEEDS,
            List.of(new RayPropagation(scenario.environment(), SEEDS, 0)));
    ComplexMatrix precoder = Matrices.random(16, 4, 1);
    ComplexMatrix beam = Matrices.random(8, 1, 2);
    double once = link.hybrid(new AnalogBeams(precoder, List.of(beam))).get(Metric.SE);
    assertThat(
            link.hybrid(
                    new AnalogBeams(
                        precoder, List.of(ComplexMatrix.sideBySide(List.of(beam, beam)))))
                .get(Metric.SE))
        .isCloseTo(once, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"8, 1, 0.9375, 0.0625", "2, 0.25, 1, 0"})
  void waterFillingMatchesTheClosedForm(double strong, double weak, double first, double second) {
    double[] snrs = {strong, weak};
    assertThat(Math.pow(2, Baseband.waterFillingRate(snrs)))
        .isCloseTo((1 + first * strong) * (1 + second * weak), within(1e-10));
    assertThat(Math.pow(2, Baseband.equalPowerRate(snrs, 2)))
        .isCloseTo((1 + strong / 2) * (1 + weak / 2), within(1e-10));
  }

  @Property(tries = 25, seed = "1")
  void hybridNeverBeatsDigitalNorEqualPowerWaterFilling(
      @ForAll @IntRange(min = 2, max = 16) int bsChains,
      @ForAll @IntRange(min = 2, max = 8) int ueChains,
      @ForAll @IntRange(max = 1000) int trial) {
    Scenario scenario =
        Fixtures.scenario(
            "{channel: {clusters: 3, rays: 2}, bs: {rf_chains: %d}, ue: {rf_chains: %d}}"
                .formatted(bsChains, ueChains));
    Map<Metric, Double> oracle = outcome(scenario, trial, "oracle");
    assertThat(oracle.get(Metric.SE))
        .isLessThanOrEqualTo(oracle.get(Metric.SE_WATERFILL) + 1e-9)
        .isLessThanOrEqualTo(outcome(scenario, trial, "digital").get(Metric.SE) + 1e-9);
  }

  @Property(tries = 25, seed = "2")
  void zeroForcingPutsANullAtTheOtherUsers(@ForAll long seed) {
    List<ComplexMatrix> channels =
        List.of(
            Matrices.random(1, 5, seed),
            Matrices.random(1, 5, seed + 1),
            Matrices.random(1, 5, seed + 2));
    ComplexMatrix precoder = Baseband.precoder(channels, 1, 1e-14);
    assertThat(precoder.normSquared()).isCloseTo(1, within(1e-12));
    for (int user = 0; user < 3; user++) {
      ComplexMatrix received = channels.get(user).times(precoder);
      assertThat(
              received.columnNormSquared((user + 1) % 3)
                  + received.columnNormSquared((user + 2) % 3))
          .isLessThan(1e-20 * received.columnNormSquared(user));
    }
  }

  @Property(tries = 25, seed = "3")
  void zeroForcingForOneUserIsPrecodingAlongTheSingularVectors(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int streams) {
    ComplexMatrix channel = Matrices.random(3, 4, seed);
    double rate =
        Baseband.rateAmongOthers(
            channel.times(Baseband.precoder(List.of(channel), streams, 0.1)), 0, streams, 0.1);
    assertThat(rate)
        .isCloseTo(
            Baseband.equalPowerRate(Baseband.modeSnrs(channel, streams, 0.1), streams),
            within(1e-9));
  }

  @Test
  void interferenceCountsAsNoise() {
    ComplexMatrix received = ComplexMatrix.ofRows(new double[][] {{2, 0}}, new double[][] {{0, 1}});
    assertThat(Math.pow(2, Baseband.rateAmongOthers(received, 0, 1, 0.5)))
        .isCloseTo(1 + 4 / 1.5, within(1e-12));
  }

  @Test
  void usersRatesAddUp() {
    Map<Metric, Double> rates = outcome(Fixtures.scenario("users: 3"), 0, "oracle");
    double[] each =
        IntStream.range(0, 3).mapToDouble(user -> rates.get(Metric.rateOfUser(user))).toArray();
    assertThat(each).doesNotHaveDuplicates();
    assertThat(rates.get(Metric.SUM_SE))
        .isCloseTo(Arrays.stream(each).sum(), within(1e-9))
        .isCloseTo(3 * rates.get(Metric.SE), within(1e-9));
  }

  /** The exact rate of Gray-mapped square QAM (Cho and Yoon, 2002), for any law of the gain. */
  private static double grayBer(int bitsPerAxis, double snr, DoubleUnaryOperator meanErfcOfRoot) {
    int levels = 1 << bitsPerAxis;
    double sum = 0;
    for (int k = 1; k <= bitsPerAxis; k++) {
      for (int i = 0; i < levels - (levels >> k); i++) {
        double position = (double) i * (1 << (k - 1)) / levels;
        double weight =
            Math.pow(-1, Math.floor(position)) * ((1 << (k - 1)) - Math.floor(position + 0.5));
        sum +=
            weight
                * meanErfcOfRoot.applyAsDouble(
                    (2 * i + 1) * (2 * i + 1) * 1.5 * snr / (levels * levels - 1))
                / levels;
      }
    }
    return sum / bitsPerAxis;
  }

  @ParameterizedTest
  @CsvSource({"QPSK, 6", "QAM16, 0", "QAM16, 12", "QAM64, 18", "QAM256, 24"})
  void bitErrorsInWhiteNoiseMatchTheClosedForm(Link.Modulation modulation, double snrDb) {
    double snr = Math.pow(10, snrDb / 10);
    BitErrors counter = new BitErrors(modulation, 200_000, 1 / snr, SEEDS);
    counter.send(List.of(ComplexMatrix.ofRows(new double[][] {{0.6}}, new double[][] {{-0.8}})), 1);
    assertThat(counter.rate())
        .isCloseTo(
            grayBer(modulation.bitsPerAxis(), snr, x -> Erf.erfc(Math.sqrt(x))),
            withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"QPSK, -16", "QAM16, -8", "QAM256, 2"})
  void bitErrorsThroughTheHybridLinkMatchRayleighFading(Link.Modulation modulation, double snrDb) {
    Scenario scenario =
        Fixtures.scenario(
            "snr_db: %s\nlink: {streams: 1, fading_draws: 10000, symbols: 8, modulation: %s}"
                .formatted(snrDb, modulation),
            Fixtures.ray(30, 0));
    double expected =
        grayBer(
            modulation.bitsPerAxis(),
            128 * Math.pow(10, snrDb / 10),
            x -> 1 - Math.sqrt(x / (1 + x)));
    double measured =
        IntStream.range(0, 6)
            .mapToDouble(trial -> outcome(scenario, trial, "oracle").get(Metric.BER))
            .average()
            .orElseThrow();
    assertThat(measured).isCloseTo(expected, withinPercentage(2));
  }

  @Test
  void aLinkWithNoPathHasNoRateNoEtaAndGuessesItsBits() {
    for (Outcome outcome :
        new Trial(Fixtures.scenario("users: 2\nlink: {modulation: qpsk}", new Ray[0]), 0).run()) {
      assertThat(outcome.values())
          .containsEntry(Metric.SE, 0.0)
          .doesNotContainKeys(Metric.ETA, Metric.NMSE);
      assertThat(outcome.values().get(Metric.BER)).isCloseTo(0.5, within(0.02));
    }
  }
}
