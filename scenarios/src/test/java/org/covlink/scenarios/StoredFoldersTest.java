package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.covlink.cli.Main;
import org.covlink.runner.Results;
import org.covlink.runner.Runner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Result folders as release 4a7b51c wrote them, and as this one does: nothing is lost or stale. */
class StoredFoldersTest {
  @TempDir Path folder;

  @BeforeEach
  void unpack() throws IOException {
    try (ZipFile zip =
        new ZipFile(Covlink.SCENARIOS.resolve("src/test/resources/format-1.zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          Files.createDirectories(folder.resolve(entry.getName()).getParent());
          Files.copy(zip.getInputStream(entry), folder.resolve(entry.getName()));
        }
      }
    }
  }

  private Covlink run(String study, String out, Object... more) {
    return Covlink.run(
        Stream.concat(
                Stream.of("run", folder.resolve(study + ".yaml"), "--out", folder.resolve(out)),
                Stream.of(more))
            .toArray());
  }

  private String text(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  @Test
  void anUntouchedFolderOpensAndGrowsIntoAFreshRunsBytes() throws IOException {
    String summary = text("untouched/summary.csv");
    String paths = text("untouched/plots/paths.svg");
    Covlink opened = run("untouched", "untouched").succeeds();
    assertThat(opened.out()).containsPattern("stored results, from 20\\d\\d-");
    assertThat(opened.err()).doesNotContain("warning");
    assertThat(text("untouched/summary.csv")).isEqualTo(summary);

    assertThat(run("untouched", "untouched", "--set", "trials=5").succeeds().out())
        .doesNotContain("stored");
    run("untouched", "fresh", "--set", "trials=5").succeeds();
    assertThat(text("untouched/trials.csv")).isEqualTo(text("fresh/trials.csv"));
    assertThat(text("untouched/plots/paths.svg")).isEqualTo(paths);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUntouchedFolderTakesAnotherEstimator(boolean wasOpened) throws IOException {
    List<Map<String, String>> times = Covlink.table(folder.resolve("untouched/timings.csv"));
    if (wasOpened) {
      run("untouched", "untouched").succeeds();
    }
    run("untouched", "untouched", "--set", "estimators=[ml, sweep, comp]").succeeds();
    run("untouched", "fresh", "--set", "estimators=[ml, sweep, comp]").succeeds();
    assertThat(text("untouched/trials.csv")).isEqualTo(text("fresh/trials.csv"));
    assertThat(text("untouched/timings.csv")).contains(times.get(0).get("seconds"));
    run("touched", "touched", "--set", "estimators=[ml, sweep, comp]").refuses("different job");
  }

  @Test
  void aTouchedFolderOpensWholeWithANoticeAndIsNeverExtended() throws IOException {
    String summary = text("touched/summary.csv");
    String paths = text("touched/plots/paths.svg");
    byte[] journal = Files.readAllBytes(folder.resolve("touched/journal.bin"));
    for (int trials : List.of(3, 6)) {
      assertThat(run("touched", "touched", "--set", "trials=" + trials).succeeds().err())
          .contains("warning:", "channel cdl from revision 1 to 2", "--force");
      assertThat(text("touched/summary.csv")).isEqualTo(summary);
      assertThat(text("touched/report.html")).contains("older than a change", paths);
      assertThat(folder.resolve("touched/journal.bin")).hasBinaryContent(journal);
    }
    assertThat(run("touched", "touched", "--force").succeeds().err()).doesNotContain("warning");
    assertThat(text("touched/summary.csv")).isNotEqualTo(summary);
  }

  @Test
  void aReleasedFolderIsRedrawnWithItsTrialsPlots() throws IOException {
    String summary = text("touched/summary.csv");
    byte[] journal = Files.readAllBytes(folder.resolve("touched/journal.bin"));
    assertThat(
            Covlink.run("report", folder.resolve("touched"), "--format", "pdf,latex")
                .succeeds()
                .err())
        .contains("older than a change");
    assertThat(text("touched/report.html")).contains("clustered delay line D", "Who won");
    assertThat(text("touched/summary.csv")).isEqualTo(summary);
    assertThat(folder.resolve("touched/journal.bin")).hasBinaryContent(journal);
    assertThat(folder.resolve("touched/plots/paths.pdf")).isNotEmptyFile();
    assertThat(text("touched/tables/summary.tex")).contains("{sweep}");
  }

  @Test
  void shardsMergeOnlyWithThoseOfTheirOwnRevision() throws IOException {
    assertThat(
            Covlink.run(
                    "merge",
                    folder.resolve("touched-0"),
                    folder.resolve("touched-1"),
                    "--out",
                    folder.resolve("old"))
                .succeeds()
                .err())
        .contains("older than a change");
    assertThat(text("old/summary.csv")).isEqualTo(text("touched/summary.csv"));

    run("touched", "new-1", "--shard", "1/2").succeeds();
    Covlink.run(
            "merge",
            folder.resolve("touched-0"),
            folder.resolve("new-1"),
            "--out",
            folder.resolve("mixed"))
        .refuses("other code computed this shard");

    run("untouched", "untouched-1", "--shard", "1/2").succeeds();
    Covlink.run(
            "merge",
            folder.resolve("untouched-0"),
            folder.resolve("untouched-1"),
            "--out",
            folder.resolve("both"))
        .succeeds();
    assertThat(text("both/summary.csv")).isEqualTo(text("untouched/summary.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"untouched", "fresh"})
  void forceKeepsWhatTheUserAddedOrEdited(String out) throws IOException {
    if (out.equals("fresh")) {
      run("untouched", out).succeeds();
    }
    List<String> own = List.of("plots/figure.svg", "plots/ber.svg", "results.mat", "timeline.csv");
    for (String name : own) {
      Files.writeString(folder.resolve(out).resolve(name), "mine");
    }
    Path copy =
        Files.copy(folder.resolve(out + "/plots/se.svg"), folder.resolve(out + "/plots/se-2.svg"));
    Files.writeString(
        folder.resolve(out + "/resolved.yaml"), "# mine\n", StandardOpenOption.APPEND);
    Files.writeString(
        folder.resolve(out + "/plots/se.svg"), "<!-- retouched -->", StandardOpenOption.APPEND);

    run("touched", out, "--force", "--format", "mat").refuses("results.mat", "Move it away");
    run("touched", out, "--force").succeeds();
    own.forEach(name -> assertThat(folder.resolve(out).resolve(name)).hasContent("mine"));
    assertThat(text(out + "/plots/se.svg")).endsWith("retouched -->");
    assertThat(copy).exists();
    assertThat(text(out + "/resolved.yaml")).endsWith("# mine\n");
    assertThat(text(out + "/resolved-run.yaml")).contains("cdl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exported", "fresh"})
  void forceNeverRemovesAnInput(String out) {
    if (out.equals("fresh")) {
      Covlink.run("export", folder.resolve("untouched.yaml"), "--out", folder.resolve(out))
          .succeeds();
    }
    Path capture = folder.resolve(out + "/captures/p000-t00000-u0.npz");
    for (int twice = 0; twice < 2; twice++) {
      Covlink.run(
              "estimate", capture, "--estimator", "comp", "--out", folder.resolve(out), "--force")
          .succeeds();
      assertThat(capture).exists();
      assertThat(folder.resolve(out + "/truth/p000-t00000-u0.npz")).exists();
    }
    Covlink.run("export", folder.resolve("untouched.yaml"), "--out", folder.resolve(out), "--force")
        .succeeds();
  }

  @Test
  void aStudyNeverReplacesItsOwnScenario() throws IOException {
    run("untouched", "untouched", "--format", "mat").succeeds();
    String resolved = text("untouched/resolved.yaml");
    run("untouched/resolved", "untouched", "--set", "seed=2", "--force").succeeds();
    assertThat(text("untouched/resolved.yaml")).isEqualTo(resolved);
    assertThat(text("untouched/resolved-run.yaml")).contains("seed: 2");
    assertThat(folder.resolve("untouched/results.mat")).doesNotExist();
  }

  @Test
  void storedEstimatesAndExportsAreReplacedWhenAsked() {
    Path capture = folder.resolve("exported/captures/p000-t00000-u0.npz");
    Covlink.run("estimate", capture, "--estimator", "comp", "--out", folder.resolve("estimates"))
        .succeeds();
    Covlink.run("estimate", capture, "--out", folder.resolve("estimates")).refuses("--force");
    Covlink.run("estimate", capture, "--out", folder.resolve("estimates"), "--force").succeeds();
    Covlink.run(
            "export",
            folder.resolve("untouched.yaml"),
            "--format",
            "mat",
            "--out",
            folder.resolve("exported"),
            "--force")
        .succeeds();
    assertThat(capture).doesNotExist();
  }

  @Test
  void resultsMatFollowsTheSummary() throws IOException {
    run("untouched", "untouched", "--format", "mat").succeeds();
    run("untouched", "untouched", "--set", "trials=4").succeeds();
    assertThat(
            EstimateTest.array(folder.resolve("untouched/results.mat"), "trials")
                .pages()
                .get(0)
                .re(0, 0))
        .isEqualTo(4);
    run("untouched", "untouched", "--set", "seed=2", "--force").succeeds();
    assertThat(folder.resolve("untouched/results.mat")).doesNotExist();
  }

  @Test
  void theLibraryReadsFormatOneAndItsExampleResumesIt() throws Exception {
    Results touched = new Runner().load(folder.resolve("touched"));
    assertThat(touched.warnings()).singleElement().asString().contains("older than a change");
    assertThat(touched.summary().get(0).mean())
        .isCloseTo(
            Covlink.figure(folder.resolve("touched/summary.csv"), "mean", "comp", "eta"),
            within(1e-11));

    List<String> command =
        Covlink.process(List.of(), folder.resolve("untouched.yaml"), folder.resolve("untouched"))
            .command();
    command.set(
        command.indexOf(Main.class.getName()),
        Covlink.ROOT.resolve("examples/library/ResumeStudy.java").toString());
    assertThat(Covlink.finish(new ProcessBuilder(command)).succeeds().out())
        .containsPattern("estimator=sweep, metric=se, .* trials=20");
  }

  @Test
  void aUserWhoFacesTheMastIsAnotherStudyThanOneAtZero() {
    run("touched", "fresh", "--set", "ue.element=tr38901").succeeds();
    run("touched", "fresh", "--set", "ue.element=tr38901", "--set", "ue.bearing_deg=0")
        .refuses("different job");
  }

  @Test
  void aReportThatTheUserAddedToIsKept() throws IOException {
    Files.writeString(
        folder.resolve("untouched/report.html"),
        text("untouched/report.html").replace("</body>", "<p>mine</p></body>"));
    run("untouched", "untouched").refuses("report.html", "Move it away");
  }
}
