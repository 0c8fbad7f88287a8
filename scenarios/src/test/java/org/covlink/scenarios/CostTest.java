package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covlink.Study;
import org.covlink.config.BadInputException;
import org.covlink.runner.Cost;
import org.covlink.runner.Monitor;
import org.covlink.runner.Runner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostTest {
  private static final String LONG_HOP = "training: {beams: hopping, snapshots: 80000}";

  @TempDir Path folder;

  private Path scenario(String... lines) throws Exception {
    return Files.write(folder.resolve("study.yaml"), List.of(lines));
  }

  private static Covlink inHeap(long megabytes, Object... arguments) throws Exception {
    return Covlink.finish(Covlink.process(List.of("-Xmx" + megabytes + "m"), arguments));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LONG_HOP,
        "bs.antennas: 1024\nue.antennas: 1024",
        """
        bs: {antennas: 256, rf_chains: 32}
        ue: {antennas: 16, rf_chains: 2}
        users: 32
        link: {streams: 1}
        training: {beams: adaptive, snapshots: 10}
        estimators: [sample]\
        """
      })
  void whatCannotFitIsRefusedWithTheHeapToGive(String sizes) throws Exception {
    Path study = scenario("trials: 1", sizes);
    Path out = folder.resolve("out");

    inHeap(512, "run", study, "--out", out).refuses("study.yaml", "GB of memory", "-Xmx");
    assertThat(out).doesNotExist();

    String advice = inHeap(512, "check", study, "--quick").succeeds().out();
    Matcher heap = Pattern.compile("too little. Set JAVA_OPTS=-Xmx(\\d+)g").matcher(advice);
    assertThat(heap.find()).as(advice).isTrue();
    assertThat(inHeap(1024 * Long.parseLong(heap.group(1)), "check", study, "--quick").out())
        .contains("GB of memory")
        .doesNotContain("-Xmx");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "training: {beams: hopping, snapshots: 6000}\nestimators: [dcomp]",
        "bs.antennas: 1024\nue.antennas: 128\nestimators: [comp]",
        """
        bs: {antennas: 256, rf_chains: 12}
        band: {carrier_ghz: 28, bandwidth_mhz: 4000, subcarriers: 64}
        link: {fading_draws: 2}
        training: {beams: adaptive, snapshots: 1}
        estimators: [sample]\
        """
      })
  void aStudyRunsInThreeTimesTheMemoryThatItIsSaidToTake(String sizes) throws Exception {
    Path study = scenario("trials: 1", sizes);
    long megabytes = (long) new Runner().cost(study, false).bytes() >> 20;

    assertThat(megabytes).isBetween(50L, 200L);
    inHeap(3 * megabytes, "run", study, "--out", folder.resolve("out")).succeeds();
  }

  @Test
  void aTimedCheckStartsNoTrainingThatCannotFit() throws Exception {
    Path study =
        scenario(
            "trials: 1",
            "bs: {antennas: 512, rf_chains: 32}",
            "ue.antennas: 64",
            "users: 32",
            "link: {streams: 1}",
            "training: {beams: adaptive, snapshots: 10}",
            "estimators: [sample]");

    assertThat(inHeap(128, "check", study).succeeds().out()).contains("too little", "-Xmx");
  }

  @Test
  void theLibraryRefusesToo() throws Exception {
    Study study =
        Study.load(
            scenario(
                "trials: 1",
                "users: 64",
                "link: {streams: 1}",
                "bs: {antennas: 1024, rf_chains: 64}",
                "ue.antennas: 1024"));

    assertThatThrownBy(study::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("study.yaml", "-Xmx");
  }

  @Test
  void aCaptureThatCannotFitIsRefused() throws Exception {
    Path study =
        scenario("trials: 1", "training: {beams: hopping, snapshots: 6000}", "estimators: [dcomp]");
    Covlink.run("export", study, "--out", folder.resolve("export")).succeeds();
    Path capture;
    try (Stream<Path> files = Files.walk(folder.resolve("export"))) {
      capture =
          files
              .filter(file -> file.toString().endsWith(".npz"))
              .max(Comparator.comparingLong(file -> file.toFile().length()))
              .orElseThrow();
    }

    inHeap(128, "estimate", capture, "--out", folder.resolve("out")).refuses("of memory", "-Xmx1g");
  }

  @Test
  void aHeapForOneTrialRunsOneAtATime() throws Exception {
    Path study =
        scenario("trials: 2", "training: {beams: hopping, snapshots: 6000}", "estimators: [dcomp]");

    assertThat(
            inHeap(220, "run", study, "--threads", 2, "--out", folder.resolve("out"))
                .succeeds()
                .out())
        .contains("takes 1 of 2 threads");
  }

  @Test
  void checkTimesAStudyButStartsNoProgramAndWritesNothing() throws Exception {
    Path study =
        scenario(
            "trials: 3",
            "estimators: [comp, {type: external, label: mine, command: [touch, started]}]");

    Cost cost = new Runner().cost(study, true);

    assertThat(cost.seconds()).isPresent();
    assertThat(cost.description())
        .containsPattern("about .* and .* MB")
        .contains("leaves out mine");
    assertThat(folder.toFile().list()).containsExactly("study.yaml");
  }

  @Test
  void progressMovesWithinATrialAndCancellingEndsIt() throws Exception {
    Path study = scenario("trials: 1", "mobility: {steps: 5000}", "estimators: [auto]");
    List<Double> shares = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void underway(double more) {
            shares.add(more);
          }

          @Override
          public boolean isCancelled() {
            return shares.stream().distinct().count() > 3;
          }
        };

    new Runner().monitor(monitor).run(study, folder.resolve("out"));

    assertThat(shares).isSorted().allMatch(share -> share >= 0 && share < 0.5);
    assertThat(shares.stream().distinct()).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        bs: {antennas: 8, rf_chains: 2}
        ue: {antennas: 4, rf_chains: 2}
        users: 2
        training: {beams: hopping, snapshots: 2100}
        estimators: [{type: auto, effort: 0.1}, dcomp]\
        """,
        """
        bs: {antennas: 16, rf_chains: 8}
        ue: {antennas: 8, rf_chains: 6}
        channel: {model: cluster, clusters: 1}
        training: {beams: hopping, snapshots: 128}
        estimators: [ml]\
        """,
        """
        bs: {antennas: 128, rf_chains: 8}
        ue: {antennas: 16, rf_chains: 4}
        band: {carrier_ghz: 28, bandwidth_mhz: 4000, subcarriers: 32}
        estimators: [ml]\
        """,
        """
        bs: {antennas: 128, rf_chains: 34}
        ue: {antennas: 32, rf_chains: 8}
        channel: {model: cluster, clusters: 1}
        estimators: [ml]\
        """,
        """
        bs: {antennas: 256, rf_chains: 8}
        ue: {antennas: 16, rf_chains: 4}
        training: {beams: adaptive, snapshots: 4}
        estimators: [dcomp]\
        """
      })
  void helpWithOneLargeTrialChangesNoByte(String sizes) throws Exception {
    Path study = scenario("trials: 1", "link: {streams: 1, fading_draws: 2}", sizes);

    for (int threads : List.of(1, 4)) {
      Covlink.run("run", study, "--threads", threads, "--out", folder.resolve("on" + threads))
          .succeeds();
    }

    assertThat(folder.resolve("on4/trials.csv"))
        .hasSameBinaryContentAs(folder.resolve("on1/trials.csv"));
  }
}
