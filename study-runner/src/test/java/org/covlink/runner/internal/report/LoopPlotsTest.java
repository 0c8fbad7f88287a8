package org.covlink.runner.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.trial.Glimpse;
import org.covlink.internal.trial.Outcome;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.study.TrialBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads the values back from the plots of a closed loop. */
class LoopPlotsTest {
  private static final String RIVALS =
      """
      trials: 1
      snr_db: 0
      link: {coherence_slots: 100, fading_draws: 10}
      training: {feedback_slots: 3}
      estimators: [{type: ppcomp, training: adaptive}, {type: dcomp, training: hopping}, sweep, nr]
      """;

  private static final Pattern STRIPE =
      Pattern.compile("<path d=\"M64.0 ([\\d.]+)([^\"]*)\" stroke=\"#(\\w+)\"");
  private static final Pattern RUN = Pattern.compile("m(\\d+) 0h(\\d+)");

  @TempDir Path folder;

  private StudyPlan plan(String yaml) throws IOException {
    return ScenarioLoader.load(
        Files.writeString(folder.resolve("s.yaml"), yaml), Map.of(), Plugins.load());
  }

  private static Map<String, String> plots(StudyResults results) {
    return new Report(results, Choice.ALL, List.of(), List.of())
        .figures().stream().collect(Collectors.toMap(Figure::name, Figure::svg));
  }

  private static List<Double> numbers(String pattern, String svg) {
    return Pattern.compile(pattern)
        .matcher(svg)
        .results()
        .map(found -> Double.valueOf(found.group(1)))
        .toList();
  }

  /** Returns whether a pixel has the darkest tint of a stripe, counted from the top. */
  private static boolean isDarkest(String svg, int stripe, double pixel) {
    List<MatchResult> tints = STRIPE.matcher(svg).results().toList();
    String height =
        tints.stream()
            .map(tint -> tint.group(1))
            .distinct()
            .sorted(Comparator.comparingDouble(Double::parseDouble))
            .toList()
            .get(stripe);
    MatchResult darkest =
        tints.stream()
            .filter(tint -> tint.group(1).equals(height))
            .min(Comparator.comparing(tint -> tint.group(3)))
            .orElseThrow();
    int end = 64;
    for (MatchResult run : RUN.matcher(darkest.group(2)).results().toList()) {
      int start = end + Integer.parseInt(run.group(1));
      end = start + Integer.parseInt(run.group(2));
      if (pixel >= start && pixel <= end) {
        return true;
      }
    }
    return false;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "antennas: 32 | 1",
        "antennas: 16, field_deg: [-10, 70] | 1",
        "antennas: [4, 6] | 2",
        "antennas: [4, 4], field_deg: [-50, 50] | 2",
        "antennas: [8, 1] | 1",
        "positions: [[1, 0, 0], [0.5, 0.8, 0], [-0.5, 0.8, 0], [-1, 0, 0], [-0.4, -0.7, 0], [0.5,"
            + " -0.8, 0], [0, 0, 0.5]] | 2"
      })
  void theLastBeliefAndTheTruthAreDarkestAtTheMarkOfThePath(String array, int coordinates)
      throws IOException {
    Map<String, String> plots =
        plots(
            StudyResults.run(
                plan(
                    """
                    trials: 1
                    snr_db: 15
                    channel: {clusters: 1, rays: 1}
                    bs: {%s}
                    ue: {antennas: 1}
                    training: {beams: adaptive, snapshots: 12, paths: 1}
                    estimators: [{type: sbl}]
                    """
                        .formatted(array)),
                1));
    plots.keySet().removeIf(name -> !name.startsWith("belief-"));

    assertThat(plots).hasSize(coordinates);
    plots.forEach(
        (name, svg) -> {
          double mark = numbers("translate\\(([\\d.]+) [\\d.]+\\) scale", svg).get(0);
          assertThat(isDarkest(svg, 0, mark)).as("the truth in " + name).isTrue();
          assertThat(isDarkest(svg, 1, mark)).as("the belief in " + name).isTrue();
          assertThat(IntStream.range(64, 392).filter(pixel -> isDarkest(svg, 1, pixel)).count())
              .as(name)
              .isLessThan(200);
        });
  }

  @Test
  void eachRungIsTheTrialOfAStudyWithThatManySnapshots() throws IOException {
    List<PointResults> points =
        StudyResults.run(plan(RIVALS + "sweep: {training.snapshots: [1, 2, 4, 6, 8]}"), 1).points();

    for (String label : List.of("ppcomp", "dcomp", "sweep", "nr")) {
      assertThat(
              points
                  .get(4)
                  .series(label)
                  .flatMap(Series::glimpse)
                  .orElseThrow()
                  .getValue()
                  .ladder())
          .isEqualTo(
              points.stream()
                  .map(point -> point.series(label).orElseThrow())
                  .map(
                      series ->
                          new Glimpse.Rung(
                              (int) series.value(Metric.SENT_SLOTS, 0),
                              (long) series.value(Metric.FEEDBACK_SLOTS, 0),
                              series.value(Metric.SE, 0),
                              series.value(Metric.SE_NET, 0)))
                  .toList());
    }
  }

  @Test
  void feedbackMovesAMethodAlongTheNetAxisAlone() throws IOException {
    Map<String, String> plots =
        plots(StudyResults.run(plan(RIVALS + "sweep: {training.snapshots: [4, 10]}"), 1));
    String firstPoints = "<polyline points=\"([\\d.]+),";

    // The loop, hopping, the sweep and nr, each with 16 slots and 3, 0, 0 and 2 feedbacks.
    assertSlots(numbers(firstPoints, plots.get("se-slots")), 40, 16, 16, 16, 16);
    assertSlots(numbers(firstPoints, plots.get("se_net-slots")), 40 + 9 * 3, 25, 16, 16, 22);
  }

  private static void assertSlots(List<Double> pixels, int largest, int... slots) {
    for (int i = 0; i < slots.length; i++) {
      assertThat((pixels.get(i) - 64) / 328 * 1.08 * largest).isCloseTo(slots[i], within(0.05));
    }
  }

  @Test
  void onlySlotsThatDifferAreDrawn() throws IOException {
    assertThat(
            plots(
                    StudyResults.run(
                        plan("{trials: 1, estimators: [comp, sweep], sweep: {snr_db: [0, 5]}}"), 1))
                .keySet())
        .noneMatch(name -> name.contains("slots"));
    assertThat(
            plots(
                    StudyResults.run(
                        plan(
                            "{trials: 1, estimators: [nr], sweep: {training.feedback_slots: [0, 5],"
                                + " snr_db: [0, 5, 10]}}"),
                        1))
                .keySet())
        .filteredOn(name -> name.contains("slots"))
        .containsExactlyInAnyOrder("se_net-slots-1", "se_net-slots-2", "se_net-slots-3");
  }

  @Test
  void aTrialsBytesHoldAllOfItsReplay() throws IOException {
    TrialRecord trial =
        new TrialId(0, 0)
            .run(
                plan(
                    RIVALS
                        + "users: 2\n"
                        + "bs: {antennas: [2, 4], field_deg: [-80, 80]}\n"
                        + "training.snapshots: 4"),
                Set.of());

    assertThat(trial.outcomes().get("ppcomp").glimpse().orElseThrow().films()).hasSize(2);
    assertThat(TrialBytes.read(TrialBytes.of(trial)).outcomes().values())
        .extracting(Outcome::glimpse)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("value.paths.interval")
        .isEqualTo(trial.outcomes().values().stream().map(Outcome::glimpse).toList());
  }
}
