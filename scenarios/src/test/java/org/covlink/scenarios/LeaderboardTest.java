package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaderboardTest {
  @TempDir Path folder;

  private void run(String name, int trials, String... settings) {
    Covlink.run(
            Stream.concat(
                    Stream.of(
                        "run", Covlink.SCENARIOS.resolve("leaderboard.yaml"), "--out", folder),
                    Stream.concat(
                            Stream.of("case=" + name, "trials=" + trials), Stream.of(settings))
                        .map(setting -> "--set=" + setting))
                .toArray())
        .succeeds();
  }

  @ParameterizedTest
  @CsvSource({
    "paper, 100, 0.98",
    "eight, 60, 0.85",
    "few, 40, 0.86",
    "low, 60, 0.32",
    "cdl, 8, 0.64",
    "hop, 16, 0.965"
  })
  void autoLeadsEveryRival(String name, int trials, double least) throws IOException {
    run(name, trials);
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "auto", "eta"))
        .isGreaterThan(least);
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "blind", "eta"))
        .isLessThan(0.2);
    Path paired = folder.resolve("paired.csv");
    for (String rival : List.of("sample", "comp", "ppcomp", "indirect", "nomp", "cl-omp")) {
      assertThat(Covlink.figure(paired, "ci_low", "auto", rival, "eta")).as(rival).isPositive();
    }
    // The lead over these is too small for so few trials to prove in every case.
    for (String rival : List.of("sbl", "spa", "ml")) {
      assertThat(Covlink.figure(paired, "mean", "auto", rival, "eta")).as(rival).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "coherent, 10, 0.6",
    "coherent-hop, 4, 0.97",
    "errors, 10, 0.7",
    "errors-hop, 1, 0.98",
    "raw-hop, 1, 0.98",
    "cdl-hop, 6, 0.9"
  })
  void autoHoldsWhereThePathModelDoesNot(String name, int trials, double least) throws IOException {
    run(name, trials, "estimators=[auto]");

    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "auto", "eta"))
        .isGreaterThan(least);
    assertThat(folder.resolve("report.html")).content().doesNotContain("lost_phase");
  }

  @Test
  void maximumLikelihoodMeetsTheCramerRaoBound() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{trials: 300, channel: {clusters: 2, rays: 1}, bs: {rf_chains: 6}, ue: {rf_chains: 4},"
                + " estimators: [ml]}");
    Covlink.run("run", scenario, "--out", folder).succeeds();
    Path summary = folder.resolve("summary.csv");
    // The median of an RMS over four Gaussian errors lies a little below their bound.
    assertThat(
            Covlink.figure(summary, "mean", "ml", "angle_error_median")
                / Covlink.figure(summary, "mean", "angle_crb_median"))
        .isBetween(0.75, 1.1);
    assertThat(folder.resolve("plots/angle_error.svg")).content().contains("Cramér–Rao bound");
  }
}
