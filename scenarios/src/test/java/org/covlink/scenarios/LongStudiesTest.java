package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.text.Numbers;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.study.Journal;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kills, resumes, shards and merges a study, with real processes. All must give one summary. */
@DisabledOnOs(OS.WINDOWS)
class LongStudiesTest {
  @TempDir static Path shared;
  private static Path scenario;
  private static Path expected;

  @TempDir Path folder;

  @BeforeAll
  static void runOnce() throws IOException {
    Files.copy(Covlink.SCENARIOS.resolve("traces/room.json"), shared.resolve("trace.json"));
    scenario =
        Files.writeString(
            shared.resolve("s.yaml"),
            "{trials: 400, estimators: [comp, ppcomp], channel: {model: qd, file: trace.json},"
                + " sweep: {snr_db: [0, 10]}}");
    Covlink.run("run", scenario, "--out", shared.resolve("whole")).succeeds();
    expected = shared.resolve("whole/summary.csv");
  }

  /** Starts the study in a process, and returns once it has journalled more trials. */
  private Process startAndLetRun(String... more) throws Exception {
    File journal = folder.resolve("journal.bin").toFile();
    long before = journal.length();
    Process process =
        Covlink.process(
                List.of(),
                Stream.concat(
                        Stream.of("run", scenario, "--out", folder, "--threads", 1),
                        Stream.of(more))
                    .toArray())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    while (journal.length() < before + 30_000 && process.isAlive()) {
      Thread.sleep(5);
    }
    return process;
  }

  /** The timings tell a trial that was kept from one that was run again. */
  private void assertResumes() throws IOException {
    List<Double> kept = new ArrayList<>();
    try (Journal.Cursor cursor =
        new Journal.Cursor(
            folder.resolve("journal.bin"),
            ScenarioLoader.outline(folder.resolve("resolved.yaml"), Plugins.load()))) {
      for (; cursor.head() != null; cursor.advance()) {
        kept.add(
            Double.valueOf(Numbers.format(cursor.head().outcomes().get("comp").seconds(), 12)));
      }
    }
    Covlink.run("run", scenario, "--out", folder).succeeds();
    assertThat(folder.resolve("summary.csv")).hasSameBinaryContentAs(expected);
    assertThat(kept).hasSizeBetween(5, 799);
    assertThat(Covlink.table(folder.resolve("timings.csv")))
        .extracting(row -> Double.valueOf(row.get("seconds")))
        .containsAll(kept);
  }

  @Test
  void resumesAfterKillsAndRefusesASecondRunMeanwhile() throws Exception {
    Process first = startAndLetRun("--set", "trials=1e6");
    Covlink.run("run", scenario, "--out", folder, "--force").refuses("another covlink is running");
    first.destroyForcibly().waitFor();
    startAndLetRun().destroyForcibly().waitFor();
    assertResumes();
  }

  @ParameterizedTest
  @CsvSource({"-7, -1", "4096, -1", "0, 20000"})
  void resumesAfterATornPaddedOrDamagedJournalAndKeepsTrialsWhenTheyAreRaised(
      int growth, int damagedByte) throws IOException {
    Covlink.run("run", scenario, "--out", folder, "--set", "trials=30").succeeds();
    try (RandomAccessFile journal =
        new RandomAccessFile(folder.resolve("journal.bin").toFile(), "rw")) {
      journal.setLength(journal.length() + growth);
      if (damagedByte >= 0) {
        journal.seek(damagedByte);
        journal.writeLong(0x5555);
      }
    }
    assertResumes();
  }

  @Test
  void resumesAfterTheDiskFills() throws Exception {
    // A limit on the size of a file fails a write midway, as a full disk does.
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", "ulimit -f 40; exec \"$@\"", "bash"));
    command.addAll(
        Covlink.process(List.of("-XX:-UsePerfData"), "run", scenario, "--out", folder).command());
    Covlink failed = Covlink.finish(new ProcessBuilder(command));
    assertThat(failed.exitCode()).isEqualTo(1);
    assertThat(failed.err()).contains("journal.bin", "free space").doesNotContain("\tat ");
    assertResumes();
  }

  /**
   * SIGTERM takes the same path as Ctrl-C, whose signal a background job may inherit as ignored.
   */
  @Test
  void anInterruptedRunLeavesAReportOfWhatIsDone() throws Exception {
    Process process = startAndLetRun();
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("This study is unfinished", "<svg");
    assertResumes();
  }

  @Test
  void aChangedScenarioOrInputIsRefusedButAMovedOneIsNot() throws IOException {
    Path trace = Files.copy(shared.resolve("trace.json"), folder.resolve("trace.json"));
    Path moved = Files.copy(scenario, folder.resolve("s.yaml"));
    Path out = folder.resolve("out");
    Covlink.run("run", scenario, "--out", out, "--set", "trials=2").succeeds();
    Covlink.run("run", moved, "--out", out, "--set", "trials=3", "--set", "bs.antennas=16")
        .succeeds();
    Covlink.run("run", moved, "--out", out, "--set", "estimators.grid=20").refuses("have changed");
    Files.writeString(trace, Files.readString(trace).replaceFirst("-7", "-8"));
    Covlink.run("run", moved, "--out", out).refuses("have changed");
  }

  private Path shard(String name, String shard, String setting) {
    Covlink.run("run", scenario, "--out", folder.resolve(name), "--shard", shard, "--set", setting)
        .succeeds();
    return folder.resolve(name);
  }

  @Test
  void shardsMergeToTheSameBytesAndStraysAreNamed() {
    Path a = shard("a", "0/3", "trials=400");
    Path b = shard("b", "1/3", "trials=5");
    Path c = shard("c", "2/3", "trials=400");
    Path out = folder.resolve("merged");
    Covlink.run("merge", a, c, "--out", out).refuses("missing 1 shard: 1/3");
    Covlink.run("merge", a, b, c, a, "--out", out).refuses("shard 0/3 is repeated");
    Covlink.run("merge", shard("x", "1/3", "sweep.snr_db=[3]"), a, c, "--out", out)
        .refuses("x: this shard (1/3) is foreign");
    Covlink.run("merge", a, b, c, shared.resolve("whole"), "--out", out)
        .refuses("whole: this is no shard");
    Covlink.run("merge", b, a, c, "--out", out).refuses("b: shard 1/3 is unfinished");
    Covlink.run("run", scenario, "--out", a, "--shard", "1/3").refuses("different job");
    Covlink.run("run", scenario, "--out", a, "--shard", "3/3").refuses("Count from 0");
    shard("b", "1/3", "trials=400");
    Covlink.run("merge", c, a, b, "--out", b, "--force").refuses("one of the shards");
    Covlink.run("merge", c, a, b, "--out", out).succeeds();
    assertThat(out.resolve("summary.csv")).hasSameBinaryContentAs(expected);
  }

  @Test
  void eachPointStopsAtTheFirstTrialThatIsPreciseEnough() throws IOException {
    String stop = "stop={metric: se, half_width: 0.2}";
    Path summary = folder.resolve("one/summary.csv");
    Covlink.run("run", scenario, "--out", summary.getParent(), "--set", stop, "--threads", 1)
        .succeeds();
    Covlink.run("run", scenario, "--out", folder.resolve("seven"), "--set", stop, "--threads", 7)
        .succeeds();
    Covlink.run(
            "merge",
            shard("a", "0/2", stop),
            shard("b", "1/2", stop),
            "--out",
            folder.resolve("merged"))
        .succeeds();
    assertThat(folder.resolve("seven/summary.csv")).hasSameBinaryContentAs(summary);
    assertThat(folder.resolve("merged/summary.csv")).hasSameBinaryContentAs(summary);

    int trials = (int) Covlink.figure(summary, "trials", "10", "comp", "se");
    assertThat(trials).isBetween(31, 399);
    assertThat(widest(summary)).isLessThanOrEqualTo(0.2);
    Covlink.run("run", scenario, "--out", summary.getParent(), "--set", "trials=" + (trials - 1))
        .succeeds();
    assertThat(widest(summary)).isGreaterThan(0.2);
  }

  private static double widest(Path summary) throws IOException {
    return Covlink.table(summary).stream()
        .filter(
            row ->
                row.get("snr_db").equals("10")
                    && row.get("metric").equals("se")
                    && row.get("estimator").endsWith("comp"))
        .mapToDouble(
            row -> Double.parseDouble(row.get("ci_high")) - Double.parseDouble(row.get("mean")))
        .max()
        .orElseThrow();
  }

  /** The folder was written by format 1, and must open in every later release. */
  @Test
  void aStoredFolderOpensWhole() throws IOException {
    Path stored = Covlink.SCENARIOS.resolve("src/test/resources/format-1");
    for (String name : List.of("manifest.txt", "journal.bin", "resolved.yaml")) {
      Files.copy(stored.resolve(name), folder.resolve(name));
    }
    Covlink.run("run", folder.resolve("resolved.yaml"), "--out", folder).succeeds();
    assertThat(folder.resolve("journal.bin")).hasSameBinaryContentAs(stored.resolve("journal.bin"));
    assertThat(Files.readAllLines(folder.resolve("summary.csv")))
        .containsAll(Files.readAllLines(stored.resolve("summary.csv")));
  }
}
