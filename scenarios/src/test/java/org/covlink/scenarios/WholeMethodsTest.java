package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Items of estimators that bring their own training and selector. */
class WholeMethodsTest {
  @TempDir Path folder;

  private Path run(String name, String yaml, Object... more) throws IOException {
    Covlink.run(
            Stream.concat(
                    Stream.of(
                        "run",
                        Files.writeString(folder.resolve(name + ".yaml"), yaml),
                        "--out",
                        folder.resolve(name)),
                    Stream.of(more))
                .toArray())
        .succeeds();
    return folder.resolve(name + "/summary.csv");
  }

  @Test
  void anItemsOwnTrainingGivesWhatTheScenariosWould() throws IOException {
    Path mixed =
        run(
            "mixed",
            """
            trials: 3
            training: {snapshots: 6, noise_known: false}
            estimators: [ml, {type: ml, label: a.b, training: hopping, selector: codebook}, {type: sweep, training: {snapshots: 3}}]
            sweep: {estimators.a.b.training.snapshots: [4, 9]}
            """);
    Path plain =
        run(
            "plain",
            "{trials: 3, estimators: [ml, sweep], training: {noise_known: false}, sweep:"
                + " {training.beams: [random, hopping], training.snapshots: [3, 6, 9]}}");
    for (String metric : List.of("se", "se_net")) {
      assertThat(mean(mixed, "9", "ml", metric))
          .isEqualTo(mean(plain, "random", "6", "ml", metric));
      assertThat(mean(mixed, "9", "a.b", metric))
          .isEqualTo(mean(plain, "hopping", "9", "ml", metric));
    }
    assertThat(mean(mixed, "9", "a.b", "angle_crb"))
        .isEqualTo(mean(plain, "hopping", "9", "oracle", "angle_crb"));
    assertThat(mean(mixed, "9", "sweep", "se_net") / mean(mixed, "9", "sweep", "se"))
        .isCloseTo(1 - 12 / 2000.0, within(1e-9));

    Covlink again =
        Covlink.run("run", folder.resolve("mixed/resolved.yaml"), "--out", mixed.getParent())
            .succeeds();
    assertThat(again.out()).contains("stored results");
    Covlink.run(
            "run",
            folder.resolve("mixed.yaml"),
            "--out",
            mixed.getParent(),
            "--set",
            "estimators.a.b.training=dft_hopping")
        .refuses("different job");
  }

  @Test
  void aKeyForAllItemsReachesTheBaselinesSlots() throws IOException {
    Path summary =
        run(
            "all",
            "{trials: 1, estimators: [ml, sweep], sweep: {estimators.training.snapshots: [5],"
                + " estimators.training.beams: [hopping]}}");
    assertThat(mean(summary, "sweep", "se_net") / mean(summary, "sweep", "se"))
        .isCloseTo(1 - 20 / 2000.0, within(1e-9));
  }

  @Test
  void aTrainingsNameKeepsItsOtherKeys() throws IOException {
    Path summary =
        run(
            "named",
            "{trials: 1, training: {snapshots: 5}, estimators: [ml, {type: ml, label: own,"
                + " training: {snapshots: 3}}], sweep: {training: [hopping]}}",
            "--set",
            "estimators.own.training=dft");
    assertThat(mean(summary, "ml", "se_net") / mean(summary, "ml", "se"))
        .isCloseTo(1 - 20 / 2000.0, within(1e-9));
    assertThat(mean(summary, "own", "se_net") / mean(summary, "own", "se"))
        .isCloseTo(1 - 12 / 2000.0, within(1e-9));
  }

  private static double mean(Path summary, String... cells) throws IOException {
    return Covlink.figure(summary, "mean", cells);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          estimators: [{type: comp, training: hopping}]        | Use dcomp
          estimators: [{type: auto, training: hoping}]         | Did you mean 'hopping'?
          estimators: [{type: auto, training: {snapshot: 3}}]  | Did you mean 'snapshots'?
          estimators: [{type: auto, training: [random]}]       | must be a map
          estimators: [{type: auto, selector: codbook}]        | Did you mean 'codebook'?
          estimators: [{type: auto, training: sweep}]          | List it under estimators
          estimators: [{type: sweep, selector: codebook}]      | Remove its selector
          estimators: [hopping]                                | {type: auto, training: hopping}
          """)
  void whatCannotWorkIsRefusedWithTheCure(String yaml, String cure) throws IOException {
    Covlink.run("check", Files.writeString(folder.resolve("s.yaml"), yaml))
        .refuses("s.yaml:1", cure);
  }
}
