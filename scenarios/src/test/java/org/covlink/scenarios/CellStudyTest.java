package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.Results;
import org.covlink.runner.Runner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trains a cell's users, and compares what they get with closed forms. */
class CellStudyTest {
  /** Lone antennas and direct rays, so that a user's SINR follows from its row in links.csv. */
  private static final String PLAIN =
      """
      trials: 1
      channel: {model: tr38901, line_of_sight: true, fast_fading: false, fading: steady}
      cell: {sites: 7, users_per_sector: 8, indoor_share: 0, scheduler: round_robin}
      bs: {antennas: 1, element: tr38901}
      ue: {antennas: 1}
      budget: {tx_power_dbm: 25}
      link: {fading_draws: 8}
      training: {snapshots: 400}
      estimators: [{type: sample, training: {snapshots: 14}}]
      """;

  private static final String SMALL =
      """
      trials: 3
      channel: {model: tr38901, fading: steady}
      cell: {sites: 1, users_per_sector: 2, indoor_share: 0}
      bs: {antennas: [2, 4], rf_chains: 4, polarization: dual, element: tr38901}
      ue: {antennas: 2, rf_chains: 2, polarization: dual}
      budget: {tx_power_dbm: 40}
      mobility: {speed_mps: 3}
      link: {fading_draws: 16}
      training: {snapshots: 4}
      estimators: [nr, {type: sample, training: adaptive}]
      """;

  private static final double NOISE_DBM = -173.975 + 80 + 7;

  /** 66 blocks of 12 subcarriers, 112,000 symbols a second, and 18% overhead. */
  private static final double MEGASYMBOLS = 66 * 12 * 0.112 * 0.82;

  @TempDir Path folder;

  /** Reports what a lone antenna hears: the steady part over the rest, and the rest's power. */
  private static final class Listener implements SpatialCovarianceEstimator {
    @Override
    public String name() {
      return "listener";
    }

    @Override
    public String description() {
      return "measures the training's SINR";
    }

    @Override
    public CovarianceEstimate estimate(Capture capture, Settings settings) {
      ComplexMatrix heard = capture.measurements(0);
      int count = heard.columns();
      double re = IntStream.range(0, count).mapToDouble(t -> heard.re(0, t)).sum() / count;
      double im = IntStream.range(0, count).mapToDouble(t -> heard.im(0, t)).sum() / count;
      double steady = re * re + im * im;
      double rest = heard.normSquared() / count - steady;
      return CovarianceEstimate.ofFactor(ComplexMatrix.identity(1))
          .withDiagnostic("heard_db", 10 * Math.log10(steady / rest))
          .withDiagnostic("told", capture.noiseVariance().orElseThrow() / rest);
    }
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("cell.yaml"), text);
  }

  private double[] expectedSinrsDb(Path scenario) throws IOException {
    Covlink.run("links", scenario, "--out", folder.resolve("links")).succeeds();
    return Covlink.table(folder.resolve("links/links.csv")).stream()
        .mapToDouble(
            link -> {
              double snrDb = 25 + Double.parseDouble(link.get("coupling_gain_db")) - NOISE_DBM;
              double sirDb = Double.parseDouble(link.get("sir_db"));
              return -10 * Math.log10(Math.pow(10, -snrDb / 10) + Math.pow(10, -sirDb / 10));
            })
        .toArray();
  }

  @Test
  void eachUserGetsTheSinrOfItsLinksAndItsShareOfTheSlots() throws IOException {
    Path scenario = write(PLAIN);
    double[] expected = expectedSinrsDb(scenario);
    Results results = new Runner().run(scenario, folder.resolve("run"));
    Map<Boolean, List<Results.User>> users =
        results
            .users()
            .collect(Collectors.partitioningBy(user -> user.estimator().equals("oracle")));

    assertThat(users.get(true)).hasSize(168);
    for (Results.User user : users.get(true)) {
      List<Results.User> mates =
          users.get(true).stream().filter(other -> other.sector() == user.sector()).toList();
      long served = mates.stream().filter(other -> other.throughputMbps() > 0).count();
      assertThat(user.sinrDb()).isCloseTo(expected[user.user()], within(0.01));
      if (user.sinrDb() > 0 && user.sinrDb() < 24) {
        assertThat(user.throughputMbps() * served / MEGASYMBOLS)
            .isBetween(0.8 * bits(user.sinrDb() - 4), bits(user.sinrDb() - 1));
      }
      assertThat(users.get(false).get(user.user()).throughputMbps())
          .isCloseTo(user.throughputMbps() * (1 - 14.0 * mates.size() / 11_200), within(1e-6));
    }
  }

  private static double bits(double snrDb) {
    return Math.log1p(Math.pow(10, snrDb / 10)) / Math.log(2);
  }

  @Test
  void neighboursInterfereWithTheTrainingToo() throws IOException {
    Path scenario = write(PLAIN);
    double expected = StatUtils.mean(expectedSinrsDb(scenario));
    Map<String, Double> heard =
        new Runner()
            .plugins(plugins -> plugins.with(new Listener()))
            .set("estimators", "[listener]")
            .run(scenario, folder.resolve("run"))
            .diagnostics()
            .collect(Collectors.toMap(Results.Value::name, Results.Value::value));

    assertThat(heard.get("heard_db")).isCloseTo(expected, within(0.1));
    assertThat(heard.get("told")).isCloseTo(1, within(0.02));
  }

  @Test
  void threadsShardsAndResumingGiveTheSameBytes() throws IOException {
    Path scenario = write(SMALL);
    Covlink.run("run", scenario, "--threads=1", "--out", folder.resolve("one")).succeeds();
    Covlink.run(
            "run",
            folder.resolve("one/resolved.yaml"),
            "--set=trials=1",
            "--threads=3",
            "--out",
            folder.resolve("grown"))
        .succeeds();
    Covlink.run("run", scenario, "--threads=3", "--out", folder.resolve("grown")).succeeds();
    for (int shard = 0; shard < 2; shard++) {
      Covlink.run("run", scenario, "--shard=" + shard + "/2", "--out", folder.resolve("s" + shard))
          .succeeds();
    }
    Covlink.run(
            "merge", folder.resolve("s0"), folder.resolve("s1"), "--out", folder.resolve("merged"))
        .succeeds();

    assertThat(folder.resolve("one/users.csv"))
        .content()
        .startsWith("trial,estimator,user,sector,x_m,y_m,sinr_db,throughput_mbps\n")
        .hasLineCount(1 + 3 * 3 * 6);
    for (String other : List.of("grown", "merged")) {
      for (String file :
          List.of("summary.csv", "users.csv", "plots/map-1.svg", "plots/sinr-distribution.svg")) {
        assertThat(folder.resolve(other).resolve(file))
            .hasSameBinaryContentAs(folder.resolve("one").resolve(file));
      }
    }
  }

  @Test
  void oldKnowledgeCostsThroughputAndSharingTheSlotsGainsSome() throws IOException {
    Path scenario =
        write(
            SMALL
                + """
                sweep:
                  case:
                    fresh: {}
                    old: {link.csi_delay_ms: 5}
                    alone: {cell.scheduler: {type: proportional_fair, users_at_once: 1}}
                """);
    Covlink.run(
            "run",
            scenario,
            "--set=estimators=[nr]",
            "--set=trials=6",
            "--set=cell.users_per_sector=4",
            "--out",
            folder.resolve("run"))
        .succeeds();
    Path summary = folder.resolve("run/summary.csv");
    double fresh = Covlink.figure(summary, "mean", "fresh", "oracle", "throughput_mbps");

    assertThat(Covlink.figure(summary, "mean", "old", "oracle", "throughput_mbps"))
        .isLessThan(0.9 * fresh);
    assertThat(Covlink.figure(summary, "mean", "alone", "oracle", "throughput_mbps"))
        .isLessThan(0.95 * fresh);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cell", "nr"})
  void anAxisOfCasesMayHaveTheNameOfACellsSection(String axis) throws IOException {
    Path scenario =
        write(
            "{trials: 2, estimators: [comp], sweep: {"
                + axis
                + ": {near: {snr_db: 20}, far: {snr_db: 0}}}}");
    Covlink.run("run", scenario, "--set", axis + "=far", "--out", folder.resolve("run")).succeeds();

    assertThat(Covlink.table(folder.resolve("run/summary.csv")))
        .extracting(row -> row.get(axis))
        .containsOnly("far");
  }
}
