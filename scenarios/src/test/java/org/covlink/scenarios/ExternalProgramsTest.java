package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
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
    run(study(1, "echo ok # edited\n:", "")).refuses("have changed", "--rerun", "--force");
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

  @Test
  void parametersAreSweptAndReachTheProgram() throws IOException {
    Path study =
        study(
            1,
            "cp \"$capture\" seen-$((n += 1)).npz; echo ok",
            "parameters: {Lambda: 1e-3, paths: 1}");
    Covlink.run(
            "run",
            study,
            "--set",
            "sweep={estimators.external.parameters.paths: [2, 5]}",
            "--threads",
            1,
            "--out",
            folder.resolve("out"))
        .succeeds();
    assertThat(EstimateTest.array(folder.resolve("seen-1.npz"), "param_paths").re(0)).isEqualTo(2);
    assertThat(EstimateTest.array(folder.resolve("seen-2.npz"), "param_paths").re(0)).isEqualTo(5);
    assertThat(EstimateTest.array(folder.resolve("seen-2.npz"), "param_Lambda").re(0))
        .isEqualTo(1e-3);
    Covlink.run("check", study, "--set", "estimators.parameters.paths=many")
        .refuses("each to a number");
  }

  @Test
  void aProgramsOwnBeamsAreFormedAndUsedAndItsDiagnosticsKept() throws IOException {
    Files.writeString(
        folder.resolve("ray.csv"),
        "power_db,delay_ns,aod_deg,zod_deg,aoa_deg,zoa_deg\n0,0,30,90,0,90");
    Path study = study(1, "echo ok", "");
    try (OutputStream out = Files.newOutputStream(folder.resolve("answer.npz"))) {
      Npz.write(
          Map.of(
              "factor",
              NumericArray.of(ComplexMatrix.zeros(128, 1)),
              "F_rf",
              NumericArray.of(
                  AntennaArray.line(16).responses(List.of(Direction.of(0.5))).scale(1000)),
              "wrf",
              NumericArray.of(AntennaArray.line(8).responses(List.of(Direction.of(0)))),
              "diagnostic_steps",
              NumericArray.scalar(7)),
          out);
    }
    Covlink.run(
            "run",
            study,
            "--set",
            "channel={model: csv, file: ray.csv}",
            "--set",
            "estimators=[{type: external, command: [sh, mine.sh]}, {type: external, label:"
                + " overruled, command: [sh, mine.sh], selector: codebook}]",
            "--out",
            folder.resolve("out"))
        .succeeds();
    Path summary = folder.resolve("out/summary.csv");
    double best = Covlink.figure(summary, "mean", "digital", "se");
    assertThat(Covlink.figure(summary, "mean", "external", "se")).isCloseTo(best, within(1e-6));
    assertThat(Covlink.figure(summary, "mean", "overruled", "se")).isLessThan(best - 1);
    assertThat(Covlink.figure(folder.resolve("out/diagnostics.csv"), "value", "external", "steps"))
        .isEqualTo(7);
  }

  /** Takes away what format 1 did not record, and dates the trials before the script. */
  private void asFormatOneBeforeAnEdit(Path shard) throws IOException {
    Path manifest = shard.resolve("manifest.txt");
    Files.writeString(manifest, Files.readString(manifest).replaceAll("watched .*\n", ""));
    Files.setLastModifiedTime(shard.resolve("journal.bin"), FileTime.fromMillis(0));
  }

  @Test
  void aScriptThatFormatOneDidNotRecordIsTrustedOnlyAloud() throws IOException {
    Path study = study(1, "echo ok", "");
    run(study).succeeds();
    asFormatOneBeforeAnEdit(folder.resolve("out"));
    Files.setLastModifiedTime(folder.resolve("mine.sh"), FileTime.fromMillis(0));
    assertThat(run(study).succeeds().err()).contains("no checksum of", "mine.sh");
  }

  @Test
  void shardsFromBeforeAnEditJoinNoLaterTrial() throws IOException {
    Path study = study(1, "echo ok", "");
    for (int shard = 0; shard < 2; shard++) {
      Covlink.run(
              "run",
              study,
              "--set",
              "trials=2",
              "--shard",
              shard + "/2",
              "--out",
              folder.resolve("s" + shard))
          .succeeds();
    }
    Object[] merge = {
      "merge", folder.resolve("s0"), folder.resolve("s1"), "--out", folder.resolve("out")
    };
    asFormatOneBeforeAnEdit(folder.resolve("s0"));
    Covlink.run(merge).refuses("newer than the trials");

    asFormatOneBeforeAnEdit(folder.resolve("s1"));
    assertThat(Covlink.run(merge).succeeds().err()).contains("newer than the trials");
    assertThat(
            Covlink.run("run", study, "--set", "trials=4", "--out", folder.resolve("out"))
                .succeeds()
                .out())
        .contains("Nothing was computed");
  }

  @Test
  void aWatchedFolderMayHoldTheResults() throws IOException {
    Path study = study(1, "echo ok", "watch: [.]");
    run(study).succeeds();
    assertThat(run(study).succeeds().out()).contains("stored results");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "estimators: [{type: external, command: [sh, mine.sh]}], sweep:"
            + " {estimators.parameters.paths: [2, 4]}",
        "sweep: {method: {mine: {estimators: [{type: external, command: [sh, mine.sh]}]}, usual:"
            + " {estimators: [comp]}}}"
      })
  void aSweptProgramKeepsItsFolderInTheResolvedScenario(String keys) throws IOException {
    run(Files.writeString(study(1, "echo ok", ""), "{trials: 1, " + keys + "}")).succeeds();
    assertThat(run(folder.resolve("out/resolved.yaml")).succeeds().out())
        .contains("stored results");
  }
}
