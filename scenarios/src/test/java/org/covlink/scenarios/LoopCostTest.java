package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covlink.cli.Main;
import org.covlink.runner.Runner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a closed loop pays, and that its report and its trainer reach the user whole. */
class LoopCostTest {
  private static final String LINK =
      """
      trials: 3
      snr_db: 10
      bs: {antennas: 16, rf_chains: 4}
      ue: {antennas: 4, rf_chains: 2}
      channel: {clusters: 1, rays: 1}
      link: {coherence_slots: 200, fading_draws: 10}
      training: {snapshots: 12, feedback_slots: 3}
      """;

  @TempDir Path folder;

  private Path run(String yaml, String out, Object... more) throws IOException {
    Path scenario = Files.writeString(folder.resolve("s.yaml"), LINK + yaml);
    Covlink.run(
            Stream.concat(Stream.of("run", scenario, "--out", folder.resolve(out)), Stream.of(more))
                .toArray())
        .succeeds();
    return folder.resolve(out);
  }

  private static double mean(Path out, String table, String label, String metric)
      throws IOException {
    return Covlink.figure(out.resolve(table), "mean", label, metric);
  }

  private static void assertPays(Path out, String label, double sent, double feedback)
      throws IOException {
    assertThat(mean(out, "slots.csv", label, "sent_slots")).as(label).isCloseTo(sent, within(1e-9));
    assertThat(mean(out, "slots.csv", label, "feedback_slots"))
        .as(label)
        .isCloseTo(feedback, within(1e-9));
    assertThat(mean(out, "summary.csv", label, "se_net") / mean(out, "summary.csv", label, "se"))
        .as(label)
        .isCloseTo(1 - (sent + feedback) / 200, within(1e-9));
  }

  @Test
  void everyMethodPaysForEachRoundAfterItsFirst() throws IOException {
    Path out =
        run(
            """
            estimators:
              - {type: dcomp, label: each, training: adaptive}
              - {type: dcomp, label: three, training: {beams: adaptive, rounds: 3}}
              - {type: dcomp, label: one, training: {beams: adaptive, rounds: 1}}
              - {type: dcomp, label: hop, training: hopping}
              - nr
            """,
            "out");

    assertPays(out, "each", 48, 11 * 3);
    assertPays(out, "three", 48, 2 * 3);
    assertPays(out, "nr", 48, 2 * 3);
    assertPays(out, "one", 48, 0);
    assertPays(out, "hop", 48, 0);
  }

  @Test
  void trackingPaysForItsFewSnapshotsAndAimsThemByTheLastBelief() throws IOException {
    Path out =
        run(
            """
            mobility: {steps: 4, retrain_every: 1}
            estimators:
              - {type: ml, label: tracked, training: {beams: adaptive, tracking_snapshots: 2, paths: 1}}
              - {type: ml, label: afresh, training: {beams: adaptive, paths: 1}}
            """,
            "out",
            "--set",
            "channel.fading=steady",
            "--set",
            "snr_db=15",
            "--set",
            "trials=1");

    // One full training and three of two snapshots, unless a doubt sets off another search.
    double sent = mean(out, "slots.csv", "tracked", "sent_slots");
    assertThat(sent).isBetween((48 + 3 * 8) / 4.0, (2 * 48 + 2 * 8) / 4.0);
    assertPays(out, "tracked", sent, (sent / 4 - 1) * 3);
    assertPays(out, "afresh", 48, 11 * 3);
    assertThat(mean(out, "summary.csv", "tracked", "se"))
        .isGreaterThan(0.95 * mean(out, "summary.csv", "oracle", "se"));
  }

  @Test
  void shardsAResumedRunAndARedrawnReportGiveTheSamePlots() throws IOException {
    String study =
        "users: 2\n"
            + "estimators: [{type: dcomp, training: adaptive}, nr]\n"
            + "sweep: {training.snapshots: [2, 5]}";
    Path whole = run(study, "whole");
    run(study, "resumed", "--set", "trials=1");
    Path merged = folder.resolve("merged");
    Covlink.run(
            "merge",
            run(study, "0", "--shard", "0/2"),
            run(study, "1", "--shard", "1/2"),
            "--out",
            merged)
        .succeeds();
    Path resumed = run(study, "resumed");
    Files.delete(resumed.resolve("plots/belief-bs-1.svg"));
    new Runner().report(resumed);

    for (String name :
        List.of(
            "slots.csv",
            "plots/se-slots.svg",
            "plots/se_net-slots.svg",
            "plots/se_net-slots-trial.svg",
            "plots/belief-bs-1.svg",
            "plots/probes-ue-2.svg")) {
      assertThat(merged.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
      assertThat(resumed.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
    }
  }

  @Test
  void theTrainersExampleFindsItsPathAndFollowsIt() throws Exception {
    List<String> command = Covlink.process(List.of()).command();
    command.set(
        command.indexOf(Main.class.getName()),
        Covlink.ROOT.resolve("examples/library/TrainRadio.java").toString());
    List<MatchResult> lines =
        Pattern.compile(
                "(\\d+) snapshots: the path leaves at (\\S+) degrees, and is found at (\\S+)")
            .matcher(Covlink.finish(new ProcessBuilder(command)).succeeds().out())
            .results()
            .toList();

    assertThat(lines).extracting(line -> line.group(1)).hasSize(4).startsWith("20").contains("3");
    lines.forEach(
        line ->
            assertThat(Double.parseDouble(line.group(3)))
                .isCloseTo(Double.parseDouble(line.group(2)), within(1.0)));
  }
}
