package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.covlink.internal.arrays.Npz;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user's program declares, depends on and prints. */
@DisabledOnOs(OS.WINDOWS)
class ExternalProgramsTest {
  private static final String ANSWER =
      "while read -r capture result; do cp answer.npz \"$result\"; %s; done\n";

  @TempDir Path folder;

  private Path study(double scale, String reply, String keys) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("answer.npz"))) {
      Npz.write(
          Map.of("factor", NumericArray.of(ComplexMatrix.identity(128).column(0).scale(scale))),
          out);
    }
    Path script = Files.writeString(folder.resolve("mine.sh"), ANSWER.formatted(reply));
    return Files.writeString(
        folder.resolve("s.yaml"),
        "{trials: 1, estimators: [comp, {type: external, command: [sh, '%s'], %s}]}"
            .formatted(script, keys));
  }

  private Covlink run(Path study) {
    return Covlink.run("run", study, "--out", folder.resolve("out"));
  }

  @Test
  void anEditedScriptAtAnAbsolutePathNeverGetsItsOldResults() throws IOException {
    run(study(1, "echo ok", "")).succeeds();
    run(study(1, "echo ok # edited\n:", "")).refuses("have changed", "--force");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void listedFilesAreWatchedButCachesAreNot(boolean absolute) throws IOException {
    Path cache = Files.createDirectories(folder.resolve("lib/__pycache__"));
    Files.writeString(folder.resolve("lib/model.py"), "a = 1");
    Path study =
        study(1, "echo ok", "watch: ['" + (absolute ? folder.resolve("lib") : "lib") + "']");
    run(study).succeeds();
    Files.writeString(cache.resolve("model.pyc"), "compiled");
    assertThat(run(study).succeeds().out()).contains("stored results");
    Files.writeString(folder.resolve("lib/model.py"), "a = 2");
    run(study).refuses("have changed");
    run(study(1, "echo ok", "watch: [gone]")).refuses("s.yaml:1", "'gone', which does not exist");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1e100 | echo ok | cannot be scored",
        "1e200 | echo ok | cannot be scored",
        "1 | printf fitting...; echo ok | garbled: it printed 'fitting...ok'",
        "1 | printf ok | garbled"
      })
  void aWildFactorOrAGarbledAnswerFailsItsTrialAlone(double scale, String reply, String reason)
      throws IOException {
    run(study(scale, reply, "timeout_s: 600")).succeeds();
    assertThat(Covlink.table(folder.resolve("out/failures.csv")))
        .singleElement()
        .satisfies(row -> assertThat(row.get("error")).contains(reason));
    assertThat(Covlink.figure(folder.resolve("out/summary.csv"), "mean", "comp", "failed"))
        .isZero();
  }

  @Test
  void whatAProgramDoesNotDeclareIsRefused() throws IOException {
    String hop = "training.beams=hopping";
    String alone = "estimators=[{type: external, command: sh%s}]";
    Path study = study(1, "echo ok", "");
    Covlink.run("check", study, "--set", hop, "--set", alone.formatted("")).succeeds();
    Covlink.run(
            "check", study, "--set", hop, "--set", alone.formatted(", features: [hopping_beams]"))
        .succeeds();
    Covlink.run("check", study, "--set", hop, "--set", alone.formatted(", features: []"))
        .refuses("does not support hopping", "add hopping_beams");
  }
}
