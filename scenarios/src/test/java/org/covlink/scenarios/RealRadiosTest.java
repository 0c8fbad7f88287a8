package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.estimate.Capture;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.internal.metrics.CovarianceScore;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code auto} makes of faulty radios and measured data, with its default settings. */
class RealRadiosTest {
  @TempDir Path folder;

  private Covlink estimate(String name) {
    return Covlink.run(
            "estimate",
            Covlink.SCENARIOS.resolve("src/test/resources/faults/" + name + ".npz"),
            "--out",
            folder)
        .succeeds();
  }

  private NumericArray result(String name, String array) throws IOException {
    return EstimateTest.array(folder.resolve(name + ".npz"), array);
  }

  @ParameterizedTest
  @CsvSource({
    "dead-chain, 0, 0.4, RF chain 3 (index 2) looks dead",
    "noisy-chain, 0, 0.4, RF chain 3 (index 2) looks noisy",
    "dc-offset, 0, 0.4, constant offset",
    "slot-phase, 0.3, -0.4, 45° further"
  })
  void aFaultIsNamedAndUndone(String name, double bs, double ue, String warning)
      throws IOException {
    assertThat(estimate(name).err().lines().filter(line -> line.startsWith("warning:")))
        .singleElement()
        .asString()
        .contains(warning);
    assertThat(result(name, "u_bs").reals(1)[0]).isCloseTo(bs, within(0.003));
    assertThat(result(name, "u_ue").reals(1)[0]).isCloseTo(ue, within(0.003));
  }

  @Test
  void oneSourceOverTwoPathsHasRankOne() throws IOException {
    assertThat(estimate("coherent").err()).doesNotContain("warning");
    assertThat(result("coherent", "u_ue").reals(2))
        .containsExactly(new double[] {-0.3, 0.2}, within(0.002));
    assertThat(result("coherent", "factor").size()).isEqualTo(16);
  }

  @Test
  void aPathEightyDecibelsDownIsFoundAndKept() throws IOException {
    assertThat(estimate("range-80db").err()).doesNotContain("warning");
    assertThat(result("range-80db", "u_ue").reals(2))
        .containsExactly(new double[] {-0.2, 0.45}, within(0.002));
    assertThat(result("range-80db", "diagnostic_noise_variance").reals(1)[0])
        .isCloseTo(0.09, within(0.005));
    ComplexMatrix factor = result("range-80db", "factor").pages().get(0);
    assertThat(HermitianEigen.valuesOf(factor.adjointTimes(factor))[1]).isBetween(10.0, 20.0);
  }

  @Test
  void oneSnapshotsSpectrumIsThatOfTheSnapshot() throws IOException {
    Path file = Covlink.publicData("mat/radar-ula86.mat");
    Covlink.run("estimate", file, "--out", folder).succeeds();
    ComplexMatrix beams =
        AntennaArray.line(86)
            .responses(IntStream.range(0, 86).mapToObj(i -> Direction.of(i / 43.0 - 1)).toList());
    ComplexMatrix measured =
        EstimateTest.array(file, "bv_final").pages().get(0).transpose().adjointTimes(beams);
    ComplexMatrix estimated = result("radar-ula86", "factor").pages().get(0).adjointTimes(beams);
    // Paths add in power here, and in amplitude there, so the two are compared over five beams.
    for (int i = 0; i + 5 <= 86; i++) {
      assertThat(
              estimated.columnRange(i, i + 5).normSquared()
                  / measured.columnRange(i, i + 5).normSquared())
          .as("beam %d", i)
          .isLessThan(Math.pow(10, 0.6));
    }
  }

  /** Returns a range bin of the radar frame, as 8 antennas × 128 chirps. */
  private static ComplexMatrix rangeBin(NumericArray cube, int bin) {
    ComplexMatrix.Builder h = ComplexMatrix.builder(8, 128);
    for (int at = 0; at < cube.size(); at++) {
      int sample = at / 1024;
      double window = Math.pow(Math.sin(Math.PI * sample / 127), 2);
      double cos = window * Math.cos(Math.PI * bin * sample / 64);
      double sin = window * Math.sin(Math.PI * bin * sample / 64);
      short re = (short) (int) cube.re(at);
      short im = (short) (int) cube.im(at);
      h.add(at / 128 % 8, at % 128, re * cos + im * sin, im * cos - re * sin);
    }
    return h.build();
  }

  @Test
  void theRadarFramesMainModeIsFoundDigitallyAndBehindTwoHoppingChains() throws IOException {
    Path archive = folder.resolve("cube.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.putNextEntry(new ZipEntry("cube.npy"));
      Files.copy(Covlink.publicData("measured/radar-cube.npy"), zip);
    }
    NumericArray cube = EstimateTest.array(archive, "cube");
    ConfiguredEstimator auto = new ConfiguredEstimator(Plugins.load().estimator("auto"), Map.of());
    RandomStream random = new TrialSeeds(1, 0, 0).stream("beams", 0);
    FrontEnd radio = FrontEnd.ideal(AntennaArray.line(8), 2);
    double behindBeams = 0;
    for (int bin : List.of(43, 46, 49, 60, 83, 90, 93, 107)) {
      ComplexMatrix h = rangeBin(cube, bin);
      CovarianceScore score = new CovarianceScore(new FactorCovariance(h, 1, 8), 1);
      ToDoubleFunction<Capture.Builder> eta =
          capture -> score.eta(new FactorCovariance(auto.estimate(capture.build()).factor(), 1, 8));
      assertThat(
              eta.applyAsDouble(
                  Capture.builder(AntennaArray.line(1), radio.array()).measurements(h)))
          .as("bin %d", bin)
          .isGreaterThan(0.99);
      List<ComplexMatrix> beams =
          Stream.generate(() -> radio.form(random.complexGaussian(8, 2, 1))).limit(128).toList();
      behindBeams +=
          eta.applyAsDouble(
                  Capture.builder(AntennaArray.line(1), radio.array())
                      .combiners(beams)
                      .measurements(
                          ComplexMatrix.sideBySide(
                              IntStream.range(0, 128)
                                  .mapToObj(t -> beams.get(t).adjointTimes(h.column(t)))
                                  .toList())))
              / 8;
    }
    assertThat(behindBeams).isGreaterThan(0.97);
  }

  private Path study(String yaml) throws IOException {
    Covlink.run(
            "run",
            Files.writeString(folder.resolve("study.yaml"), yaml),
            "--out",
            folder.resolve("out"))
        .succeeds();
    return folder.resolve("out/summary.csv");
  }

  @Test
  void oneSteadyPathIsFoundFromTwentyFourPowers() throws IOException {
    Path summary =
        study(
            "{trials: 100, estimators: [auto], bs: {antennas: 1}, ue: {antennas: 32, rf_chains: 1},"
                + " channel: {clusters: 1, rays: 1, fading: steady}, training: {beams: hopping,"
                + " snapshots: 24, phases: none}}");
    assertThat(Covlink.figure(summary, "mean", "auto", "eta")).isGreaterThan(0.985);
  }

  @Test
  void cleanCapturesGetNoWarningAndIntervalsThatCover() throws IOException {
    Path summary = study("{trials: 150, estimators: [auto], channel: {clusters: 3, rays: 1}}");
    assertThat(Covlink.figure(summary, "mean", "auto", "coverage")).isBetween(0.92, 0.99);
    assertThat(Covlink.figure(summary, "mean", "auto", "power_coverage")).isBetween(0.9, 0.99);
    assertThat(folder.resolve("out/warnings.csv")).doesNotExist();
  }

  /** Each slot hears other rays, so the slots are as unrelated as with a lost phase. */
  @ParameterizedTest
  @CsvSource({"adaptive, 64, 0, 2", "dft, 16, 10, 12"})
  void narrowBeamsOnADenseChannelAreNoFault(String beams, int antennas, int snrDb, int trials)
      throws IOException {
    Path summary =
        study(
            """
            {trials: %d, snr_db: %d, estimators: [auto], bs: {antennas: %d}, ue: {rf_chains: 2},
             channel: {model: cdl}, training: {beams: %s, snapshots: 20}}
            """
                .formatted(trials, snrDb, antennas, beams));

    assertThat(Covlink.figure(summary, "mean", "auto", "failed")).isZero();
    assertThat(folder.resolve("out/warnings.csv")).doesNotExist();
  }

  @Test
  void noiseAloneListsNoPathAndSaysSo() throws IOException {
    Path summary =
        study("{trials: 50, estimators: [auto], snr_db: -100, training: {noise_known: false}}");
    assertThat(Covlink.figure(folder.resolve("out/warnings.csv"), "warned", "only_noise"))
        .isGreaterThan(47);
    assertThat(Covlink.table(summary).stream().filter(row -> row.containsValue("coverage")).count())
        .isLessThan(2);
  }
}
