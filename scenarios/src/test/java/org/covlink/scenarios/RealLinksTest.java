package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covlink.estimate.Capture;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealLinksTest {
  @TempDir Path folder;

  private Path scenario(String yaml) throws IOException {
    return Files.writeString(folder.resolve("s.yaml"), yaml);
  }

  @Test
  void planarArraysFitInASmallHeap() throws Exception {
    Path scenario =
        scenario(
            "{trials: 10, bs: {antennas: [8, 8], rf_chains: 8}, ue: {antennas: [4, 4], rf_chains:"
                + " 4}}");
    Covlink.finish(Covlink.process(List.of("-Xmx512m"), "run", scenario, "--out", folder))
        .succeeds();
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "auto", "eta"))
        .isGreaterThan(0.95);
  }

  @Test
  void noPathIsLostAmongTheFalsePeaksOfAHugeGrid() throws Exception {
    Path scenario =
        scenario(
            "{trials: 6, bs: {antennas: [16, 16], rf_chains: 8}, ue: {antennas: [8, 8], rf_chains:"
                + " 4}, estimators: [ml]}");
    Covlink.finish(Covlink.process(List.of("-Xmx512m"), "run", scenario, "--out", folder))
        .succeeds();
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "ml", "eta"))
        .isGreaterThan(0.99);
  }

  @Test
  void subcarriersMakeUpForFewSnapshots() throws IOException {
    Covlink.run(
            "run",
            Covlink.SCENARIOS.resolve("links/wideband.yaml"),
            "--set",
            "trials=6",
            "--set",
            "estimators=[auto]",
            "--set",
            "sweep.band.pilots=[64, 1]",
            "--out",
            folder)
        .succeeds();
    Path summary = folder.resolve("summary.csv");
    assertThat(Covlink.figure(summary, "ci_low", "64", "auto", "eta"))
        .isGreaterThan(Covlink.figure(summary, "mean", "1", "auto", "eta") + 0.1);
    assertThat(Covlink.figure(summary, "mean", "64", "auto", "eta")).isGreaterThan(0.68);
  }

  @Test
  void beamsAgeBetweenTrainingsAndRecoverAtEach() throws IOException {
    Covlink.run(
            "run",
            scenario(
                "{trials: 30, estimators: [ml], mobility: {steps: 6, retrain_every: 3, step_ms:"
                    + " 1000, drift_deg_per_s: 12}}"),
            "--out",
            folder)
        .succeeds();
    Path timeline = folder.resolve("timeline.csv");
    double stale = Covlink.figure(timeline, "mean", "2000", "ml");
    assertThat(Covlink.figure(timeline, "mean", "0", "ml")).isGreaterThan(stale + 2);
    assertThat(Covlink.figure(timeline, "mean", "3000", "ml")).isGreaterThan(stale + 2);
    assertThat(folder.resolve("plots/se-time-1.svg")).content().contains("time (ms)");
  }

  @Test
  void everyPartWorksWithTheOthersAndWithEveryEstimator() throws IOException {
    Path scenario =
        scenario(
            """
            trials: 1
            users: 2
            bs: {antennas: [2, 4], rf_chains: 4, phase_bits: 3, element: tr38901, downtilt_deg: 10, spacing: [0.7, 0.5]}
            ue: {antennas: [2, 2], rf_chains: 2, gain_error_db: 1, phase_error_deg: 5}
            band: {bandwidth_mhz: 2000, subcarriers: 16, pilots: 4}
            mobility: {speed_mps: 2, steps: 3, retrain_every: 2, drift_deg_per_s: 5}
            training: {snapshots: 4, noise_known: false}
            link: {modulation: qam16, coherence_slots: 500, fading_draws: 16}
            estimators: [dcomp, ppcomp, indirect, cl-omp, sbl, ml, auto, sample, nomp, sweep, nr, instant,
              {type: music, training: random, selector: phase}, {type: spa, iterations: 5, training: random, selector: omp}]
            sweep:
              training.beams: [random, dft_hopping]
              place:
                cdl: {channel: {model: cdl, profile: D, random_turn: true}, budget.path_loss_db: 90}
                room: {channel: {model: qd, file: '%s'}, budget.tx_power_dbm: 30}
            """
                .formatted(Covlink.SCENARIOS.resolve("traces/room.json")));
    Covlink.run("run", scenario, "--out", folder).succeeds();
    assertThat(Covlink.table(folder.resolve("failures.csv"))).isEmpty();
    assertThat(Covlink.table(folder.resolve("summary.csv")))
        .filteredOn(row -> List.of("sum_se", "se_net", "se_user_1").contains(row.get("metric")))
        .hasSize(4 * 16 * 3)
        .allSatisfy(row -> assertThat(Double.parseDouble(row.get("mean"))).isPositive());
    Path summary = folder.resolve("summary.csv");
    for (String place : List.of("cdl", "room")) {
      double best = Covlink.figure(summary, "mean", "dft_hopping", place, "oracle", "se");
      assertThat(Covlink.figure(summary, "mean", "dft_hopping", place, "auto", "se"))
          .isBetween(0.8 * best, 1.1 * best);
    }
  }

  @Test
  void subarraysShowInTrainingAndInData() throws IOException {
    Path scenario =
        scenario(
            "{trials: 20, estimators: [ml], channel: {clusters: 1, rays: 1}, link: {streams: 1},"
                + " snr_db: 20, bs: {antennas: 32, architecture: subarray}, ue: {rf_chains: 2,"
                + " architecture: subarray}}");
    ComplexMatrix f =
        new Trial(
                ScenarioLoader.load(scenario, Map.of(), Plugins.load()).points().get(0).scenario(),
                0)
            .captures()
            .get(0)
            .precoder(0);
    for (int i = 0; i < 128; i++) {
      assertThat(Math.hypot(f.re(i % 32, i / 32), f.im(i % 32, i / 32)))
          .isCloseTo(i % 32 / 8 == i / 32 ? Math.sqrt(1 / 8.0) : 0, within(1e-12));
    }
    Covlink.run("run", scenario, "--out", folder).succeeds();
    Path summary = folder.resolve("summary.csv");
    assertThat(Covlink.figure(summary, "mean", "oracle", "se"))
        .isLessThan(Covlink.figure(summary, "mean", "digital", "se"));
  }

  @Test
  void trainingBeamsComeFromTheUsersFile() throws IOException {
    Path scenario = scenario("training: {file: '" + EstimateTest.CAPTURE + "'}");
    Capture capture =
        new Trial(
                ScenarioLoader.load(scenario, Map.of(), Plugins.load()).points().get(0).scenario(),
                5)
            .captures()
            .get(0);
    assertThat(
            capture
                .precoder(0)
                .minus(EstimateTest.array(EstimateTest.CAPTURE, "F").pages().get(0))
                .normSquared())
        .isLessThan(1e-25);
    Covlink.run("check", scenario, "--set", "ue.antennas=10")
        .refuses("capture.npz: array W", "Give 10×3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {ue: {architecture: subarray}}                 | a divisor of 8
          {users: 5}                                      | only 4 RF chains
          {users: 4, link: {streams: 2}}                 | Use at most 1
          {band: {subcarriers: 4, pilots: 8}}            | more than the 4 subcarriers
          {band: {bandwidth_mhz: 400000}}                | in MHz
          {snr_db: 5, budget: {path_loss_db: 90}}        | Remove one
          {budget: {tx_power_dbm: 20}}                   | Add budget.path_loss_db
          {training: {beams: file}}                      | Add training.file
          {training: {beams: hopping}, estimators: comp} | Use dcomp
          """)
  void impossibleSettingsAreRefused(String yaml, String cure) throws IOException {
    Covlink.run("run", scenario(yaml), "--out", folder.resolve("out")).refuses("s.yaml:1", cure);
  }

  @Test
  void theLongestSweepFitsInASmallHeap() throws Exception {
    Covlink.finish(
            Covlink.process(
                List.of("-Xmx256m"),
                "run",
                scenario("{trials: 1, estimators: [sweep], training: {snapshots: 100000}}"),
                "--out",
                folder))
        .succeeds();
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "sweep", "failed")).isZero();
  }
}
