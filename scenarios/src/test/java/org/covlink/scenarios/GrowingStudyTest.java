package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder takes further estimators, and changed ones, and keeps the trials of the rest. */
class GrowingStudyTest {
  private static final String ADAPTIVE = "{type: auto, label: loop, training: adaptive}";

  @TempDir Path folder;

  private Covlink run(String out, String estimators, Object... more) throws IOException {
    Path study = folder.resolve("study.yaml");
    if (!Files.exists(study)) {
      Files.writeString(
          study,
          "{trials: 6, bs: {antennas: 16, rf_chains: 2}, ue: {antennas: 4, rf_chains: 2},"
              + " training: {snapshots: 8}, sweep: {snr_db: [0, 10]}}");
    }
    return Covlink.run(
        Stream.concat(
                Stream.of(
                    "run",
                    study,
                    "--out",
                    folder.resolve(out),
                    "--set",
                    "estimators=[" + estimators + "]"),
                Stream.of(more))
            .toArray());
  }

  /** A time is never the same twice, so equal times show that nothing ran again. */
  private List<Map<String, String>> times(String out, String label) throws IOException {
    List<Map<String, String>> rows =
        Covlink.table(folder.resolve(out).resolve("timings.csv")).stream()
            .filter(row -> row.get("estimator").equals(label))
            .toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private Map<String, String> results(String out) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder.resolve(out))) {
      for (Path file :
          all.filter(path -> path.toString().matches(".*\\.(csv|svg|yaml)")).toList()) {
        files.put(folder.resolve(out).relativize(file).toString(), Files.readString(file));
      }
    }
    files.keySet().removeIf(name -> name.matches(".*(timings|seconds|time).*"));
    assertThat(files).containsKeys("summary.csv", "trials.csv");
    return files;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trials=6",
        "stop={metric: eta, half_width: 0.25, min_trials: 3}",
        "users=2",
        "mobility={speed_mps: 3, steps: 3, retrain_every: 2}"
      })
  void anAddedEstimatorRunsAloneAndGivesAFreshRunsBytes(String setting) throws IOException {
    run("grown", "comp, sweep", "--set", setting).succeeds();
    List<Map<String, String>> before = times("grown", "comp");
    String more = "{type: ml, training: hopping}, comp, sweep, instant";
    assertThat(run("grown", more, "--set", setting).succeeds().out())
        .contains("'comp', 'sweep' are kept");
    assertThat(times("grown", "comp")).containsAll(before);
    run("fresh", more, "--set", setting).succeeds();
    assertThat(results("grown")).isEqualTo(results("fresh"));
  }

  @Test
  void estimatorsCanBeAddedWithoutNamingTheOthers() throws IOException {
    run("added", "comp", "--set", "estimators+=[sweep, ml]").succeeds();
    run("listed", "comp, sweep, ml").succeeds();
    assertThat(results("added")).isEqualTo(results("listed"));
  }

  @Test
  void theShownTrialFollowsALoopThatComesAndGoes() throws IOException {
    run("grown", "comp").succeeds();
    Map<String, String> alone = results("grown");
    List<Map<String, String>> before = times("grown", "comp");
    run("grown", "comp, " + ADAPTIVE).succeeds();
    assertThat(times("grown", "comp")).filteredOn(row -> !before.contains(row)).hasSize(1);
    run("fresh", "comp, " + ADAPTIVE).succeeds();
    assertThat(results("grown")).isEqualTo(results("fresh"));
    run("grown", "comp").succeeds();
    assertThat(results("grown")).isEqualTo(alone);
  }

  @Test
  void aChangedEstimatorRunsAgainOnlyWhenAsked() throws IOException {
    run("grown", "comp, ml").succeeds();
    List<Map<String, String>> before = times("grown", "ml");
    byte[] journal = Files.readAllBytes(folder.resolve("grown/journal.bin"));
    String changed = "{type: comp, paths: 2}, ml";
    run("grown", changed).refuses("'comp' have changed", "--rerun");
    run("grown", "{type: ppcomp, label: COMP}, ml").refuses("'COMP' have changed");
    run("grown", changed, "--rerun", "cmop").refuses("Did you mean 'comp'");
    run("grown", changed, "--rerun", "comp", "--set", "seed=5").refuses("different job", "--force");
    assertThat(folder.resolve("grown/journal.bin")).hasBinaryContent(journal);

    run("grown", changed, "--rerun", "comp").succeeds();
    assertThat(times("grown", "ml")).isEqualTo(before);
    run("fresh", changed).succeeds();
    assertThat(results("grown")).isEqualTo(results("fresh"));
  }

  @Test
  void anEstimatorThatWasLeftOutComesBackAsItWasOrNotAtAll() throws IOException {
    run("grown", "comp, ml").succeeds();
    List<Map<String, String>> before = times("grown", "ml");
    assertThat(run("grown", "comp", "--set", "trials=8").succeeds().out())
        .contains("'ml' are left out");
    run("grown", "comp, {type: ppcomp, label: ml}").refuses("'ml' have changed");
    run("grown", "comp, ml", "--set", "trials=9").succeeds();
    assertThat(times("grown", "ml")).containsAll(before);
    run("fresh", "comp, ml", "--set", "trials=9").succeeds();
    assertThat(results("grown")).isEqualTo(results("fresh"));
  }

  @Test
  void aGrowthThatIsCutShortGoesOn() throws IOException {
    run("grown", "comp").succeeds();
    long whole = Files.size(folder.resolve("grown/journal.bin"));
    List<Map<String, String>> before = times("grown", "comp");
    run("grown", "comp, ml").succeeds();
    try (FileChannel journal =
        FileChannel.open(folder.resolve("grown/journal.bin"), StandardOpenOption.WRITE)) {
      journal.truncate((whole + journal.size()) / 2);
    }
    run("grown", "comp, ml, ppcomp").succeeds();
    assertThat(times("grown", "comp")).isEqualTo(before);
    run("fresh", "comp, ml, ppcomp").succeeds();
    assertThat(results("grown")).isEqualTo(results("fresh"));
  }

  @Test
  void shardsGrowAndMergeAgain() throws IOException {
    for (String estimators : List.of("comp", "comp, ml")) {
      run("a", estimators, "--shard", "0/2").succeeds();
      run("b", estimators, "--shard", "1/2").succeeds();
      Covlink.run(
              "merge", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("grown"))
          .succeeds();
    }
    run("fresh", "comp, ml").succeeds();
    assertThat(results("grown")).isEqualTo(results("fresh"));
  }

  @Test
  void aCellGrows() throws IOException {
    Files.writeString(
        folder.resolve("study.yaml"),
        "{trials: 1, channel: {model: tr38901}, cell: {sites: 1, users_per_sector: 2}, band:"
            + " {carrier_ghz: 28, bandwidth_mhz: 100}, bs: {antennas: [4, 2]}, ue: {antennas: 4},"
            + " training: {snapshots: 8}}");
    run("grown", "comp").succeeds();
    List<Map<String, String>> before = times("grown", "comp");
    run("grown", "nr, comp").succeeds();
    assertThat(times("grown", "comp")).isEqualTo(before);
    run("fresh", "nr, comp").succeeds();
    assertThat(results("grown")).isEqualTo(results("fresh"));
  }
}
