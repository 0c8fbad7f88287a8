package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed loop against its rivals, on the same channels and slots. */
class AdaptiveLoopTest {
  private static final String LINK =
      """
      bs: {antennas: 32, rf_chains: 4}
      ue: {antennas: 8, rf_chains: 2}
      training: {snapshots: 12, beams: adaptive}
      link: {fading_draws: 20}
      """;

  @TempDir Path folder;

  private Covlink run(String yaml, String... settings) throws IOException {
    Path scenario = Files.writeString(folder.resolve("s.yaml"), LINK + yaml);
    return Covlink.run(
        Stream.concat(
                Stream.<Object>of("run", scenario, "--out", folder.resolve("out")),
                Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
            .toArray());
  }

  private double mean(String table, String label, String metric) throws IOException {
    return Covlink.figure(folder.resolve("out").resolve(table), "mean", label, metric);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "training.rounds=4",
        "bs.phase_bits=2",
        "bs.antennas=[4, 8]",
        "band={subcarriers: 16, pilots: 2}"
      })
  void leadsHoppingBeamsAndTheFlatSweep(String setting) throws IOException {
    run(
            "trials: 12\n"
                + "snr_db: -3\n"
                + "estimators: [{type: ml, label: loop}, {type: ml, label: hop, training: hopping},"
                + " sweep]",
            setting)
        .succeeds();

    assertThat(mean("summary.csv", "loop", "se"))
        .isGreaterThan(mean("summary.csv", "hop", "se") + 0.3)
        .isGreaterThan(mean("summary.csv", "sweep", "se") + 0.3);
  }

  @Test
  void aTrackedTrainingsBeliefTakesTheEstimatorsPlace() throws IOException {
    String yaml =
        """
        trials: 3
        snr_db: 0
        mobility: {drift_deg_per_s: 5, steps: 6, retrain_every: 1}
        estimators: [{type: blind, training: {tracking_snapshots: 2}}]
        """;

    assertThat(run(yaml).succeeds().err())
        .contains("warning: blind warned in 3 of 3 trials (replaced_by_belief in 3)");
    Path timeline = folder.resolve("out/timeline.csv");
    double best = Covlink.figure(timeline, "mean", "oracle", "500");
    assertThat(Covlink.figure(timeline, "mean", "blind", "0")).isLessThan(0.5 * best);
    assertThat(Covlink.figure(timeline, "mean", "blind", "500")).isGreaterThan(0.85 * best);
  }

  @Test
  void refusesLostPhasesBeforeTheFirstTrial() throws IOException {
    run("", "training.phases=none").refuses("adaptive", "powers without phases");
  }
}
