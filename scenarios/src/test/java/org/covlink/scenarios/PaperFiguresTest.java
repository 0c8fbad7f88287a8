package org.covlink.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code covlink report}: the page's opening, the user's choices, PDF figures and LaTeX tables. */
class PaperFiguresTest {
  private static final String HOSTILE = "[a_b&5% #$\\input{x}~^<|>--";

  @TempDir static Path shared;
  @TempDir Path out;

  private static Covlink run(Path folder, String... settings) {
    return Covlink.run(
        Stream.concat(
                Stream.of("run", shared.resolve("s.yaml"), "--out", folder),
                Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
            .toArray());
  }

  @BeforeAll
  static void study() throws IOException {
    Files.writeString(
        shared.resolve("s.yaml"),
        """
        trials: 30
        bs: {antennas: 32}
        estimators: [blind, ppcomp, {type: ppcomp, label: twin}, instant]
        link: {fading_draws: 10}
        sweep: {snr_db: [10, 20], training.snapshots: [10, 20, 40]}
        """);
    run(shared.resolve("study")).succeeds();
  }

  private Covlink report(Object... options) {
    return Covlink.run(
        Stream.concat(
                Stream.of("report", shared.resolve("study"), "--out", out), Stream.of(options))
            .toArray());
  }

  private static String text(Path pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      return new PDFTextStripper().getText(document);
    }
  }

  @Test
  void thePageOpensWithWhatHoldsEverywhereAndWithWhoWon() throws IOException {
    report().succeeds();
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains(
            "A base station with 32 antennas and 4 RF chains serves one user",
            "It varies SNR per antenna over 10 and 20 dB.",
            "In spectral efficiency, no lead counts at any of the 6 sweep points.",
            "not against twin")
        .doesNotContain("The SNR per antenna is", ">snr_db<");
    report("--estimators", "blind,twin,instant").succeeds();
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains("In spectral efficiency, twin wins at each of the 6 sweep points")
        .doesNotContain(">ppcomp<");
  }

  @Test
  void aFigureHasTheChosenMetricAxisAndNamesInAnEmbeddedFont() throws IOException {
    report(
            "--format",
            "pdf",
            "--metric",
            "nmse_db",
            "--x",
            "snr_db",
            "--estimators",
            "twin,blind",
            "--name",
            "twin=" + HOSTILE)
        .succeeds();
    assertThat(out.resolve("plots/se-1.svg")).doesNotExist();
    assertThat(text(out.resolve("plots/nmse_db-3.pdf")))
        .contains("training snapshots T = 40", "SNR per antenna (dB)", HOSTILE, "blind")
        .doesNotContain("ppcomp");
    try (PDDocument document = Loader.loadPDF(out.resolve("plots/nmse_db-3.pdf").toFile())) {
      PDPage page = document.getPage(0);
      assertThat(page.getMediaBox().getWidth()).isEqualTo(3.5f * 72);
      assertThat(page.getResources().getFontNames()).hasSize(1);
      for (COSName font : page.getResources().getFontNames()) {
        assertThat(page.getResources().getFont(font).isEmbedded()).isTrue();
      }
    }
    assertThat(report("--format", "pdf", "--metric", "se", "--name", "twin=漢").succeeds().err())
        .contains("warning: The PDF font lacks '漢'");
    assertThat(out.resolve("plots/nmse_db-3.pdf")).as("an earlier choice's figure").exists();
  }

  @Test
  void theTablesHoldTheFoldersNumbersWithTheBestInBold() throws IOException {
    report("--format", "latex", "--estimators", "blind,ppcomp,instant").succeeds();
    Path study = shared.resolve("study");
    double nmse =
        Covlink.figure(study.resolve("summary.csv"), "mean", "10", "40", "ppcomp", "nmse_median");
    assertThat(firstBold("nmse_db", "40")).isCloseTo(10 * Math.log10(nmse), within(0.06));
    double gap =
        -Covlink.figure(study.resolve("paired.csv"), "mean", "10", "40", "ppcomp", "oracle", "se");
    assertThat(firstBold("gap", "40"))
        .as("a yardstick is never the best")
        .isCloseTo(gap, within(0.06));
  }

  /** Returns the first bold number under a column's title, or in the row of that title. */
  private double firstBold(String table, String step) throws IOException {
    List<String> lines = Files.readAllLines(out.resolve("tables/" + table + ".tex"));
    String cell =
        lines.stream()
            .filter(line -> line.contains("mathbf"))
            .map(
                line ->
                    line.startsWith("{ppcomp}")
                        ? line.split(" & ")[3]
                        : line.startsWith("{" + step + "}") ? line : "")
            .filter(line -> !line.isEmpty())
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(cell.replaceFirst(".*?mathbf\\{([^}]*)}.*", "$1"));
  }

  @Test
  void aTableCompilesAndItsLabelsStayText() throws Exception {
    assumeTrue(
        System.getenv("CI") != null || Covlink.onPath("pdflatex").isPresent(),
        "pdflatex is not on PATH");
    report(
            "--format",
            "latex,pdf",
            "--metric",
            "se,nmse",
            "--name",
            "blind=" + HOSTILE,
            "--name",
            "twin=*η Müller 漢")
        .succeeds();
    Files.writeString(
        out.resolve("paper.tex"),
        "\\documentclass{article}\\begin{document}\\input{tables/se}\\par\\input{tables/nmse}\\end{document}");
    Covlink latex =
        Covlink.finish(
            new ProcessBuilder(
                    "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
                .directory(out.toFile()));
    assertThat(latex.exitCode()).as(latex.out()).isZero();
    assertThat(text(out.resolve("paper.pdf")))
        .contains("b&5% #", "input{x}", "<|>--", "η", "ller ?", "±");
  }

  @Test
  void filesForAPaperGoWhenTheNumbersChange() {
    run(out, "trials=2").succeeds();
    Covlink.run("report", out, "--format", "pdf,latex", "--metric", "gap").succeeds();
    run(out, "trials=2").succeeds();
    assertThat(out.resolve("plots/gap-1.pdf")).exists();
    assertThat(run(out, "trials=3").succeeds().out()).contains("are removed");
    assertThat(out.resolve("plots/gap-1.pdf")).doesNotExist();
    assertThat(out.resolve("tables/gap.tex")).doesNotExist();
  }

  @Test
  void aWrongChoiceIsRefusedWithTheRightOnes() {
    report("--metric", "nmse_bd").refuses("--metric", "Did you mean 'nmse_db'");
    report("--x", "users").refuses("--x", "snr_db, training.snapshots");
    report("--estimators", "comp").refuses("--estimators", "ppcomp");
    report("--name", "twin").refuses("LABEL=NAME");
    assertThat(out).isEmptyDirectory();
    Covlink.run("report", out).refuses("holds no study");
  }
}
