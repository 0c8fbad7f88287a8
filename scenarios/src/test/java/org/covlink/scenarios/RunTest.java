package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covlink.Statistic;
import org.covlink.Study;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RunTest {
  @TempDir Path folder;

  private Path run(String name, String yaml, Object... more) throws IOException {
    Path out = folder.resolve(name);
    Path scenario = Files.writeString(folder.resolve(name + ".yaml"), yaml);
    Covlink.run(Stream.concat(Stream.of("run", scenario, "--out", out), Stream.of(more)).toArray())
        .succeeds();
    return out;
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Covlink.SCENARIOS, 2)) {
      return files
          .filter(file -> file.toString().endsWith(".yaml") && !file.toString().contains("target"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleRunsWithoutAFailure(Path scenario) throws IOException {
    assumeFalse(scenario.getParent().endsWith("calibration"), "CellTest draws their links");
    assumeFalse(scenario.endsWith("street.yaml"), "street-one-site.yaml is a part of it");
    assumeFalse(scenario.endsWith("leaderboard.yaml"), "LeaderboardTest runs its cases");
    Covlink.run("run", scenario, "--set=trials=1", "--set=training.snapshots=5", "--out", folder)
        .succeeds();
    assertThat(Covlink.table(folder.resolve("failures.csv"))).isEmpty();
    assertThat(folder.resolve("report.html")).content().contains("<svg").doesNotContain("NaN");
  }

  @Test
  void reachesThePrototypesFigures() throws IOException {
    Covlink.run(
            "run",
            Covlink.QUICKSTART,
            "--set",
            "training.snapshots=50",
            "--set",
            "trials=600",
            "--out",
            folder)
        .succeeds();
    Path summary = folder.resolve("summary.csv");
    assertThat(summary)
        .content()
        .startsWith("training.snapshots,estimator,metric,mean,ci_low,ci_high,trials\n");
    assertThat(Covlink.figure(summary, "mean", "comp", "eta")).isCloseTo(0.80, within(0.03));
    assertThat(Covlink.figure(summary, "mean", "ppcomp", "eta")).isCloseTo(0.85, within(0.03));
    assertThat(Covlink.figure(summary, "mean", "ppcomp", "se")).isCloseTo(14.2, within(0.25));
    assertThat(Covlink.figure(summary, "mean", "oracle", "se")).isCloseTo(14.7, within(0.2));
    assertThat(Covlink.figure(folder.resolve("paired.csv"), "ci_low", "ppcomp", "comp", "eta"))
        .isPositive();
  }

  @Test
  void numbersDependOnNeitherThreadsNorCompany() throws IOException {
    String yaml = "trials: 30\nestimators: [ppcomp]\nsweep: {snr_db: [0, 10]}";
    Path one = run("one", yaml, "--threads", 1).resolve("summary.csv");
    assertThat(run("five", yaml, "--threads", 5).resolve("summary.csv"))
        .hasSameBinaryContentAs(one);
    Path more =
        run(
            "more",
            yaml,
            "--set",
            "estimators=[comp, ppcomp]",
            "--set",
            "sweep.snr_db=[-5, 10, 0]");
    assertThat(Files.readAllLines(more.resolve("summary.csv")))
        .containsAll(Files.readAllLines(one));
    assertThat(Files.readString(run("seed", yaml, "--set", "seed=2").resolve("summary.csv")))
        .isNotEqualTo(Files.readString(one));
  }

  @Test
  void theJavaApiAndTheResolvedScenarioGiveTheSameNumbers() throws IOException {
    Path out = run("first", "{trials: 5, estimators: [comp]}");
    Statistic eta = Study.load(out.resolve("resolved.yaml")).run().get(0);
    assertThat(eta.mean())
        .isCloseTo(
            Covlink.figure(out.resolve("summary.csv"), "mean", "comp", "eta"), within(1e-11));
  }

  @Test
  void otherResultsAreReplacedOnlyWhenAsked() throws IOException {
    Path out =
        run("study", "{trials: 2, estimators: [comp], sweep: {snr_db: [0, 5], seed: [1, 2]}}");
    Path scenario = folder.resolve("study.yaml");
    String summary = Files.readString(out.resolve("summary.csv"));
    Files.writeString(out.resolve("notes.txt"), "mine");
    Covlink.run("run", scenario, "--out", out).succeeds();
    Covlink.run("run", scenario, "--out", out, "--set", "seed=3")
        .refuses(out.toString(), "--force");
    assertThat(out.resolve("summary.csv")).hasContent(summary);
    Covlink.run("run", scenario, "--out", out, "--set", "seed=3", "--force").succeeds();
    assertThat(out.resolve("plots/eta-1.svg")).doesNotExist();
    assertThat(out.resolve("notes.txt")).hasContent("mine");
    String timings = Files.readString(out.resolve("timings.csv"));
    Covlink.run("run", scenario, "--out", out, "--set", "seed=3", "--force").succeeds();
    assertThat(Files.readString(out.resolve("timings.csv")))
        .as("the trials ran again")
        .isNotEqualTo(timings);
  }

  @Test
  void aStrangersFilesAreKept() throws IOException {
    Files.writeString(folder.resolve("summary.csv"), "theirs");
    Covlink.run("run", Covlink.QUICKSTART, "--out", folder).refuses("summary.csv", "--force");
    assertThat(folder.resolve("summary.csv")).hasContent("theirs");
  }

  @Test
  void badInputLeavesNoFolder() {
    Path out = folder.resolve("out");
    Covlink.run("run", Covlink.QUICKSTART, "--out", out, "--set", "ue.rf_chains=9")
        .refuses("--set ue.rf_chains", "quickstart.yaml", "at most 8");
    Covlink.run("run", Covlink.QUICKSTART, "--out", out, "--threads", 0).refuses("--threads");
    Covlink.run("run", Covlink.QUICKSTART, "--out", out, "--set", "trials").refuses("KEY=VALUE");
    Covlink.run("run", folder.resolve("gone.yaml"), "--out", out)
        .refuses("gone.yaml: no such file");
    Covlink.run("run").refuses("SCENARIO");
    assertThat(out).doesNotExist();
  }

  @Test
  void listsPluginsAndChecksScenarios() {
    assertThat(Covlink.run("list").succeeds().out())
        .contains(
            "ppcomp:", "one of newton, gradient; default newton", "cluster:", "spread_deg", "qd:");
    assertThat(Covlink.run("check", Covlink.QUICKSTART).succeeds().out())
        .contains("5 sweep points, 500 trials");
  }

  @ParameterizedTest
  @CsvSource({
    "CityBlock/qdOutput.json, 16, 0",
    "ConferenceRoom/qdOutput.json, 6, 0",
    "L-Room/qdOutput.json, 400, 0",
    "L-Room-text/Tx0Rx1.txt, 200, 29",
    "OpenAreaHotspot/qdOutput.json, 240, 32",
    "StreetCanyon/qdOutput.json, 60, 0"
  })
  void everyPublicTraceRunsAndEmptyStepsAreCounted(String trace, int steps, int empty)
      throws IOException {
    Covlink.run(
            "run",
            Covlink.QUICKSTART,
            "--out",
            folder,
            "--set",
            "training.snapshots=20",
            "--set",
            "trials=" + steps,
            "--set",
            "channel=qd",
            "--set",
            "channel.file=" + Covlink.publicData("qd/" + trace))
        .succeeds();
    Path summary = folder.resolve("summary.csv");
    assertThat(summary).content().doesNotContain("NaN");
    assertThat(Covlink.figure(summary, "trials", "ppcomp", "eta")).isEqualTo(steps - empty);
    assertThat(Covlink.figure(summary, "trials", "ppcomp", "se")).isEqualTo(steps);
    assertThat(Covlink.figure(summary, "mean", "oracle", "no_path") * steps)
        .isCloseTo(empty, within(1e-6));
  }

  @Test
  void aLargeLinkFitsInASmallHeap() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("large.yaml"),
            "{trials: 1, bs: {antennas: 256, rf_chains: 16}, ue: {antennas: 64, rf_chains: 8},"
                + " estimators: [comp, ppcomp, auto]}");
    Covlink.finish(Covlink.process(List.of("-Xmx512m"), "run", scenario, "--out", folder))
        .succeeds();
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "ppcomp", "eta"))
        .isGreaterThan(0.9);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aResolvedScenarioGivesItsOutline(Path scenario) throws IOException {
    StudyPlan plan = ScenarioLoader.load(scenario, Map.of(), Plugins.load());
    assertThat(
            ScenarioLoader.outline(
                Files.writeString(folder.resolve("resolved.yaml"), plan.resolvedYaml()),
                Plugins.load()))
        .isEqualTo(plan.outline());
  }
}
