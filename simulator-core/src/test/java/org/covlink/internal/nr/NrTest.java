package org.covlink.internal.nr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.internal.link.Band;
import org.covlink.internal.random.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NrTest {
  private static final List<Scheme> SCHEMES = Scheme.table(2);
  private static final LinkAdaptation ADAPTATION = new LinkAdaptation(SCHEMES);

  private static Band band(double ghz, double mhz) {
    return new Band(ghz * 1e9, mhz * 1e6, 1, 1, false);
  }

  private static double[] flat(double decibels) {
    return new double[] {Math.pow(10, decibels / 10)};
  }

  /** The peak rates that TS 38.306 §4.1.2 gives for 256-QAM, as they are widely quoted. */
  @ParameterizedTest
  @CsvSource({"3.5, 100, 1, 4, 2337", "28, 100, 3, 2, 1078", "28, 400, 3, 2, 4310"})
  void thePeakRateIsTheStandards(double ghz, double mhz, int numerology, int layers, double mbps) {
    assertThat(Carrier.usualNumerology(band(ghz, mhz))).isEqualTo(numerology);
    assertThat(Carrier.of(band(ghz, mhz), numerology).mbps(layers * ADAPTATION.bits(flat(40))))
        .isCloseTo(mbps, within(0.6));
  }

  @Test
  void aWideOrUnlistedBandStillGetsACarrier() {
    assertThat(Carrier.usualNumerology(band(60, 800))).isEqualTo(5);
    assertThat(Carrier.of(band(28, 144), 3).resourceBlocks()).isEqualTo(95);
  }

  /** The column of spectral efficiencies in TS 38.214. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 0.2344",
    "1, 16, 2.5703",
    "1, 28, 5.5547",
    "2, 11, 2.7305",
    "2, 20, 5.3320",
    "2, 27, 7.4063"
  })
  void schemesCarryTheTabulatedBits(int table, int index, double bits) {
    assertThat(Scheme.table(table).get(index).bits()).isCloseTo(bits, within(1e-4));
  }

  /** Points of Sionna 1.2.1's simulated curves for 2000-bit code blocks. */
  @ParameterizedTest
  @CsvSource({"7, 6.05, 0.10", "17, 15.53, 0.102", "22, 20.26, 0.038", "27, 25.0, 0.15"})
  void theCurvesLieWithinFourTenthsOfADecibelOfSimulatedOnes(
      int index, double snrDb, double errors) {
    Scheme scheme = SCHEMES.get(index);
    assertThat(errors)
        .isBetween(
            Scheme.errorRate(scheme.marginDb(flat(snrDb + 0.4))),
            Scheme.errorRate(scheme.marginDb(flat(snrDb - 0.4))));
  }

  @Test
  void theEffectiveSinrIsTheExponentialMean() {
    Scheme scheme = new Scheme(1, 2, 0);
    assertThat(scheme.marginDb(new double[] {1, 5}))
        .isCloseTo(
            10 * Math.log10(-2 * Math.log((Math.exp(-0.5) + Math.exp(-2.5)) / 2)), within(1e-12));
    assertThat(scheme.marginDb(new double[] {1e9, 1e9})).isCloseTo(90, within(1e-9));
    assertThat(Scheme.errorRate(0)).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void noSchemeBeatsShannonAndNoneServesADeafUser() {
    for (double snrDb = -5; snrDb < 30; snrDb += 0.37) {
      assertThat(ADAPTATION.bits(flat(snrDb)))
          .isPositive()
          .isLessThan(Math.log1p(flat(snrDb)[0]) / Math.log(2));
    }
    assertThat(ADAPTATION.bits(flat(-10))).isZero();
    assertThat(ADAPTATION.delivered(List.of(new LinkAdaptation.Slot(1, flat(0), new double[1]))))
        .isZero();
  }

  @Test
  void theOuterLoopRemovesABiasButNotASurprise() {
    double known = delivered(0, 0);
    assertThat(delivered(9, 0)).isCloseTo(known, within(0.01 * known));
    assertThat(delivered(0, 4)).isBetween(0.5 * known, 0.8 * known);
  }

  private static double delivered(double biasDb, double surpriseDb) {
    RandomStream random = new RandomStream(1, 0, "slots");
    return ADAPTATION.delivered(
        IntStream.range(0, 500)
            .mapToObj(
                slot -> {
                  double met = 12 + 3 * random.nextGaussian();
                  return new LinkAdaptation.Slot(
                      2, flat(met + biasDb + surpriseDb * random.nextGaussian()), flat(met));
                })
            .toList());
  }
}
