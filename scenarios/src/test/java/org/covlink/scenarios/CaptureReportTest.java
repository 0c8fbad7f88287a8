package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.covlink.scenarios.CaptureFiles.check;
import static org.covlink.scenarios.CaptureFiles.sample;
import static org.covlink.scenarios.CaptureFiles.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covlink.internal.arrays.NumericArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands say how they read a capture, and warn where that is in doubt. */
class CaptureReportTest {
  @TempDir Path folder;

  @Test
  void saysHowEachFileWasReadAndWarnsOfTheDoubtfulOneAlone() throws IOException {
    Path doubtful = sample("snapshots-in-rows.npz");
    Covlink run =
        Covlink.run("estimate", EstimateTest.CAPTURE, doubtful, "--out", folder).succeeds();
    assertThat(run.out().lines().limit(2))
        .containsExactly(
            EstimateTest.CAPTURE
                + ": read as 16×8 antennas, 4×3 RF chains, 20 snapshots, 1 subcarrier, fixed beams,"
                + " known noise variance; used Y (12×20), F (16×4), W (8×3), noise_variance;"
                + " ignored comp_factor, ppcomp_factor.",
            doubtful
                + ": read as 1×30 antennas, 1×30 RF chains, 3 snapshots, 1 subcarrier, fixed beams,"
                + " unknown noise variance; used Y (30×3); ignored nothing.");
    List<Map<String, String>> rows = Covlink.table(folder.resolve("estimates.csv"));
    assertThat(rows.get(0).get("warnings")).isEmpty();
    assertThat(rows.get(1).get("warnings")).contains("30 antennas and only 3 snapshots");
    List<String> warnings =
        run.err()
            .lines()
            .filter(line -> line.startsWith("warning:"))
            .map(line -> line.replace("warning: " + doubtful + ": ", ""))
            .toList();
    assertThat(String.join(" ", warnings)).isEqualTo(rows.get(1).get("warnings"));
  }

  @Test
  void warnsOfReservedNamesThatChangeTheResult() throws IOException {

    NumericArray y = EstimateTest.array(sample("circle.npz"), "Y");
    Path lone = save(folder, Map.of("H", y));
    assertThat(check(lone, "").succeeds().err()).contains("H is taken as", "--array Y=H");
    assertThat(check(lone, "--array Y=H").succeeds().err()).isEmpty();
    Path beside = save(folder, Map.of("Y", y, "H", y, "P", NumericArray.scalar(2)));
    assertThat(check(beside, "").succeeds().err()).isEmpty();
  }

  @Test
  void aLoneSnapshotIsNotInDoubt() {
    Covlink run = check(Covlink.publicData("mat/radar-ula86.mat"), "").succeeds();
    assertThat(run.out()).contains("1×86 antennas", "1 snapshot,", "used Y=bv_final (1×86)");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void readsYBesideMatlabsOwnObjects() {
    Covlink run = check(Covlink.publicData("mat/with-matlab-objects.mat"), "").succeeds();
    assertThat(run.out()).contains("used Y (4×9); ignored s.");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void namesVersion4() {
    check(sample("version-4.mat"), "").refuses("version 4", "save -v7");
  }

  @Test
  void noneMeansAbsent() {
    assertThat(check(sample("none.npz"), "").succeeds().out())
        .contains("1×4 antennas", "unknown noise variance", "W (empty), noise_variance (empty)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bs: {antennas: 1, rf_chains: 1}, ue: {antennas: 8, rf_chains: 8}, training: {snapshots:"
            + " 2}",
        "ue: {antennas: 1, rf_chains: 1}, training: {snapshots: 2, beams: hopping}",
        "bs: {rf_chains: 1}, ue: {rf_chains: 1}, training: {beams: dft_hopping}",
        "bs: {antennas: 2, rf_chains: 1}, ue: {rf_chains: 1}, training: {beams: dft}",
        "bs: {antennas: [2, 4]}, band: {subcarriers: 2}, training: {snapshots: 1}"
      })
  void anExportReadsClean(String keys) throws IOException {
    Path scenario = Files.writeString(folder.resolve("s.yaml"), "{trials: 1, " + keys + "}");
    for (String format : List.of("npz", "mat")) {
      Path out = folder.resolve(format);
      Covlink.run("export", scenario, "--format", format, "--out", out).succeeds();
      Path capture = out.resolve(Covlink.table(out.resolve("index.csv")).get(0).get("capture"));
      Covlink run = check(capture, "").succeeds();
      assertThat(run.out()).hasLineCount(2).contains("ignored nothing", "MB of memory");
      assertThat(run.err()).isEmpty();
    }
  }
}
