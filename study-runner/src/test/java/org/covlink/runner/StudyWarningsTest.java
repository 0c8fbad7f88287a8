package org.covlink.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyWarningsTest {
  private static final String HOSTILE = "=1+1 <script>alert(1)</script>\u001b[2J σ²";
  private static final String STUDY =
      "{trials: 12, estimators: [%s], link: {fading_draws: 1}, sweep: {snr_db: [-20, 20]}}";

  @TempDir Path folder;
  private final List<String> loud = new ArrayList<>();
  private final List<String> calm = new ArrayList<>();

  private record Wary(Function<Capture, List<EstimateWarning>> doubts)
      implements SpatialCovarianceEstimator {
    @Override
    public String name() {
      return "wary";
    }

    @Override
    public String description() {
      return "warns";
    }

    @Override
    public CovarianceEstimate estimate(Capture capture, Settings settings) {
      return new CovarianceEstimate(
          ComplexMatrix.zeros(128, 0),
          List.of(),
          Map.of(),
          Optional.empty(),
          Optional.empty(),
          doubts.apply(capture));
    }
  }

  /** The message differs from trial to trial, so a mixed-up order would show. */
  private static List<EstimateWarning> whenNoisy(Capture capture) {
    return capture.noiseVariance().orElseThrow() > 1
        ? List.of(
            new EstimateWarning(
                "only_noise",
                HOSTILE + " " + capture.measurements(0).re(0, 0) + "!".repeat(70_000)),
            new EstimateWarning("only_noise", "again"))
        : List.of();
  }

  private Runner runner(Function<Capture, List<EstimateWarning>> doubts) {
    return new Runner()
        .threads(1)
        .plugins(all -> all.with(new Wary(doubts)))
        .monitor(
            new Monitor() {
              @Override
              public void warning(String line) {
                loud.add(line);
              }

              @Override
              public void note(String line) {
                calm.add(line);
              }
            });
  }

  private Path scenario(String yaml) throws IOException {
    return Files.writeString(folder.resolve("s.yaml"), yaml);
  }

  @Test
  void countsEachTopicAtEachPointAndShowsOneMessageAsText() throws IOException {
    Results results =
        runner(StudyWarningsTest::whenNoisy)
            .run(scenario(STUDY.formatted("wary, sample")), folder.resolve("out"));
    assertThat(results.warningCounts())
        .singleElement()
        .extracting(
            row -> row.point().get("snr_db"),
            Results.WarningCount::estimator,
            Results.WarningCount::topic,
            Results.WarningCount::warned,
            Results.WarningCount::trials)
        .containsExactly("-20", "wary", "only_noise", 12, 12);
    assertThat(loud)
        .isEqualTo(results.warnings())
        .singleElement()
        .asString()
        .startsWith("wary warned in 12 of 24 trials (only_noise in 12)")
        .contains("trial 0 at SNR per antenna = -20 dB", "σ²")
        .hasSizeLessThan(1200);
    assertThat(Files.readAllLines(folder.resolve("out/warnings.csv")))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("-20,wary,only_noise,12,12,0,'=1+1");
    assertThat(Files.readString(results.report()))
        .contains("12 of 12", "&lt;script&gt;")
        .doesNotContain("<script", "\u001b");
  }

  @Test
  void resumingShardsAndTheJournalAloneGiveTheSameBytes() throws IOException {
    Path scenario = scenario(STUDY.formatted("sample, wary"));
    Runner runner = runner(StudyWarningsTest::whenNoisy);
    Results whole = runner.run(scenario, folder.resolve("whole"));
    runner(StudyWarningsTest::whenNoisy)
        .set("trials", "5")
        .run(scenario, folder.resolve("resumed"));
    runner.run(scenario, folder.resolve("resumed"));
    runner.runShard(scenario, 0, 2, folder.resolve("0"));
    runner.runShard(scenario, 1, 2, folder.resolve("1"));
    runner.merge(List.of(folder.resolve("1"), folder.resolve("0")), folder.resolve("merged"));
    for (String other : List.of("resumed", "merged")) {
      assertThat(folder.resolve(other + "/warnings.csv"))
          .hasSameBinaryContentAs(folder.resolve("whole/warnings.csv"));
    }
    assertThat(new Runner().report(whole.folder()).warningCounts())
        .isNotEmpty()
        .isEqualTo(whole.warningCounts());
  }

  @Test
  void oneWarningInTwoHundredTrialsIsOnlyNoted() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    Results results =
        runner(
                capture ->
                    calls.incrementAndGet() == 8
                        ? List.of(new EstimateWarning("misfit", "Odd."))
                        : List.of())
            .run(
                scenario("{trials: 200, estimators: [wary], link: {fading_draws: 1}}"),
                folder.resolve("out"));
    assertThat(loud).isEmpty();
    assertThat(results.warnings()).isEmpty();
    assertThat(calm).singleElement().asString().contains("1 of 200 trials", "chance");
    assertThat(results.warningCounts())
        .extracting(Results.WarningCount::firstTrial)
        .containsExactly(7);
    assertThat(Files.readString(results.report()))
        .contains("Odd.")
        .doesNotContain("class=\"warning\"");
  }

  @Test
  void theTableGoesWithTheWarnings() throws IOException {
    Path scenario = scenario(STUDY.formatted("wary"));
    Path out = folder.resolve("out");
    runner(StudyWarningsTest::whenNoisy).run(scenario, out);
    Results quiet = runner(capture -> List.of()).force(true).run(scenario, out);
    assertThat(out.resolve("warnings.csv")).doesNotExist();
    assertThat(Files.readString(quiet.report())).doesNotContain("warnings");
  }
}
