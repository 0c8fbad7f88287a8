package org.covlink.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.covlink.cli.Main;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkClusterTest {
  private static final Path TRACE =
      Path.of(System.getProperty("covlink.root"), "scenarios/traces/room.json");

  @TempDir Path folder;

  private int run(String out, String... more) {
    String[] arguments =
        Stream.concat(
                Stream.of(
                    "run",
                    folder.resolve("s.yaml").toString(),
                    "--out",
                    folder.resolve(out).toString()),
                Stream.of(more))
            .toArray(String[]::new);
    return Main.execute(
        arguments, new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter()));
  }

  @BeforeEach
  void writeStudy() throws IOException {
    Files.copy(TRACE, folder.resolve("trace.json"));
    Files.writeString(
        folder.resolve("s.yaml"),
        """
        channel: {model: qd, file: trace.json}
        estimators: [comp, ml, sweep]
        stop: {metric: se, half_width: 0.2, min_trials: 10}
        sweep: {snr_db: [0, 10]}
        """);
  }

  @Test
  void localModeGivesTheSameBytesAsThreads() {
    assertThat(run("threads")).isZero();
    assertThat(run("spark", "--spark", "local[2]")).isZero();
    assertThat(folder.resolve("spark/summary.csv"))
        .hasSameBinaryContentAs(folder.resolve("threads/summary.csv"));
    assertThat(run("nowhere", "--spark", "lcoal")).isEqualTo(2);
  }

  @Test
  void aClosedLoopsPlotsComeBackFromTheExecutors() throws IOException {
    Files.writeString(
        folder.resolve("s.yaml"),
        "{trials: 2, training: {beams: adaptive, snapshots: 4}, estimators: [dcomp, nr]}");

    assertThat(run("threads")).isZero();
    assertThat(run("spark", "--spark", "local[2]")).isZero();
    for (String plot : List.of("belief-bs-1.svg", "se_net-slots.svg", "se_net-slots-trial.svg")) {
      assertThat(folder.resolve("spark/plots").resolve(plot))
          .hasSameBinaryContentAs(folder.resolve("threads/plots").resolve(plot));
    }
  }

  @Test
  void aCellsUsersComeBackFromTheExecutors() throws IOException {
    Files.writeString(
        folder.resolve("s.yaml"),
        "{trials: 2, channel: tr38901, cell: {sites: 1, users_per_sector: 2}, link: {fading_draws:"
            + " 8}, estimators: [nr]}");

    assertThat(run("threads")).isZero();
    assertThat(run("spark", "--spark", "local[2]")).isZero();
    assertThat(folder.resolve("spark/users.csv"))
        .hasSameBinaryContentAs(folder.resolve("threads/users.csv"));
  }
}
