package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.trial.Trial;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rare draws from ideal radios, which look like something else at a first fit. */
class CleanCapturesTest {
  private static CovarianceEstimate estimate(String file, Map<String, String> settings, int trial) {
    Plugins plugins = Plugins.load();
    return new ConfiguredEstimator(plugins.estimator("auto"), Map.of())
        .estimate(
            new Trial(
                    ScenarioLoader.load(Covlink.SCENARIOS.resolve(file), settings, plugins)
                        .points()
                        .get(0)
                        .scenario(),
                    trial)
                .captures()
                .get(0));
  }

  /** To a few paths, such a capture can look like a mode, huge paths, gains or a lost phase. */
  @ParameterizedTest
  @ValueSource(ints = {108, 153, 159, 691})
  void aimedBeamsOnADenseChannelGetNoFalseFault(int trial) {
    CovarianceEstimate estimate =
        estimate(
            "links/adaptive-cases.yaml",
            Map.of("case", "cdl-c", "seed", "90211", "training.beams", "adaptive"),
            trial);
    assertThat(estimate.warnings()).isEmpty();
    assertThat(estimate.diagnostics()).containsEntry("modes", 0.0);
    // The truth has the power 1 at each pair of antennas. R̂ leaves out what the beams did not
    // hear.
    assertThat(estimate.factor().normSquared() / (64 * 8)).isBetween(0.25, 2.5);
  }

  @ParameterizedTest
  @CsvSource({"coherent, 24", "coherent, 228", "coherent-hop, 45", "coherent-hop, 169"})
  void steadyRaysGetNoWarning(String name, int trial) {
    assertThat(estimate("leaderboard.yaml", Map.of("case", name, "seed", "77"), trial).warnings())
        .isEmpty();
  }

  @Test
  void aDenseSteadyChannelThatNoPathsExplainGetsOne() {
    assertThat(estimate("held-out.yaml", Map.of("case", "CDL-B steady"), 27).warnings())
        .extracting(EstimateWarning::topic)
        .containsExactly("misfit");
  }
}
