package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaderboardTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "paper, 200, 0.98",
    "eight, 60, 0.85",
    "few, 60, 0.86",
    "low, 60, 0.32",
    "cdl, 12, 0.64",
    "hop, 8, 0.965"
  })
  void autoLeadsEveryRival(String name, int trials, double least) throws IOException {
    Covlink.run(
            "run",
            Covlink.SCENARIOS.resolve("leaderboard.yaml"),
            "--set",
            "case=" + name,
            "--set",
            "trials=" + trials,
            "--out",
            folder)
        .succeeds();
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "auto", "eta"))
        .isGreaterThan(least);
    Path paired = folder.resolve("paired.csv");
    for (String rival : List.of("comp", "ppcomp", "indirect", "cl-omp")) {
      assertThat(Covlink.figure(paired, "ci_low", "auto", rival, "eta")).as(rival).isPositive();
    }
    // The lead over these two is too small for so few trials to prove in every case.
    for (String rival : List.of("sbl", "ml")) {
      assertThat(Covlink.figure(paired, "mean", "auto", rival, "eta")).as(rival).isPositive();
    }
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
