package org.covlink.estimators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.estimate.Capture;
import org.covlink.estimators.internal.Links;
import org.covlink.internal.trial.Trial;
import org.covlink.internal.work.Headway;
import org.covlink.plugin.ConfiguredEstimator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
  /** A busy machine can hide a short stage from the watcher. */
  private static final int LOOKS = 20;

  private static boolean isSeenBeforeTheBarIsFull(Capture capture, Set<String> methods) {
    Headway headway = new Headway();
    Thread worker =
        new Thread(
            () ->
                headway.follow(
                    () -> new ConfiguredEstimator(new Auto(), Map.of()).estimate(capture)));
    worker.start();
    boolean seen = false;
    while (worker.isAlive()) {
      seen |=
          !seen
              && Arrays.stream(worker.getStackTrace())
                  .map(StackTraceElement::getMethodName)
                  .collect(Collectors.toSet())
                  .containsAll(methods)
              && headway.done() < 0.99;
    }
    return seen;
  }

  @ParameterizedTest
  @CsvSource({"random, byModes, burnIn", "hopping, withModes, withPaths"})
  void theSearchForModesHasAShareOfTheBar(String beams, String stage, String part) {
    Capture capture =
        new Trial(Links.scenario("{channel: {fading: steady}, training: " + beams + "}"), 0)
            .captures()
            .get(0);

    assertThat(
            IntStream.range(0, LOOKS)
                .anyMatch(look -> isSeenBeforeTheBarIsFull(capture, Set.of(stage, part))))
        .isTrue();
  }
}
