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

class PolarisationTest {
  private static final String DUAL =
      "bs: {antennas: 16, polarization: dual}, ue: {antennas: 4, polarization: dual}";

  @TempDir Path folder;

  private Path scenario(String keys) throws IOException {
    return Files.writeString(folder.resolve("dual.yaml"), "{trials: 2, " + keys + "}");
  }

  @Test
  void everyKindOfMethodFindsBothStreamsOfOnePath() throws IOException {
    Path scenario =
        scenario(
            DUAL
                + ", channel: {clusters: 1, rays: 1}, training: {snapshots: 20}, band:"
                + " {subcarriers: 2}, estimators: [{type: auto, training: adaptive}, {type: ml,"
                + " training: hopping, selector: phase}, nr, instant]");
    Covlink.run("run", scenario, "--out", folder.resolve("out")).succeeds();
    Path summary = folder.resolve("out/summary.csv");

    // One stream cannot have more than log₂(1 + 10·16·4·2·(1 + 1/κ)) = 10.5 bit/s/Hz.
    for (String label : List.of("auto", "ml", "nr", "instant")) {
      assertThat(Covlink.figure(summary, "mean", label, "se")).as(label).isGreaterThan(13);
    }
    assertThat(Covlink.figure(summary, "mean", "auto", "paths")).isEqualTo(1);
    assertThat(Covlink.figure(summary, "mean", "auto", "nmse")).isLessThan(0.1);
  }

  @Test
  void anExportedCaptureKeepsItsPolarisations() throws IOException {
    Covlink.run("export", scenario(DUAL), "--out", folder.resolve("out")).succeeds();
    Covlink read =
        Covlink.run("check", folder.resolve("out/captures/p000-t00000-u0.npz")).succeeds();

    assertThat(read.out() + read.err())
        .contains("16×4 antennas of 2×2 polarisations, 2×2 beams, 50 snapshots, 1 subcarrier");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bs: {polarization: dual, rf_chains: 3} | each beam takes a pair of chains. Use 4",
        "users: 3, " + DUAL + " | only 2 pairs of RF chains",
        "estimators: [{type: external, command: [sh]}], "
            + DUAL
            + " | add dual_polarization to its features"
      })
  void refusesWithTheCure(String keys, String cure) throws IOException {
    Covlink.run("run", scenario(keys), "--out", folder.resolve("out")).refuses(cure);
  }

  @Test
  void aTraceHasNoPolarisation() {
    Covlink.run(
            "check", Covlink.SCENARIOS.resolve("ray-trace.yaml"), "--set", "ue.polarization=dual")
        .refuses("rays have no polarisation");
  }
}
