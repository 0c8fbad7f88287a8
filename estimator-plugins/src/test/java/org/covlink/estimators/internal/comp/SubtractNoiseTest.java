package org.covlink.estimators.internal.comp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.config.BadInputException;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubtractNoiseTest {
  private static final Plugins PLUGINS = Plugins.load();

  private static ConfiguredEstimator configured(String name, Map<String, ?> settings) {
    return new ConfiguredEstimator(PLUGINS.estimator(name), settings);
  }

  /** A digital capture of 8 antennas whose S is exactly 5·aaᴴ + 2·I. */
  private static Capture.Builder exact(double u) {
    AntennaArray array = AntennaArray.line(8);
    ComplexMatrix path = array.responses(List.of(new Direction(u, 0))).scale(Math.sqrt(5));
    ComplexMatrix noise = ComplexMatrix.identity(8).scale(Math.sqrt(2));
    return Capture.builder(AntennaArray.line(1), array)
        .measurements(ComplexMatrix.sideBySide(List.of(path, noise)).scale(3));
  }

  @ParameterizedTest
  @CsvSource({"comp, 0.25", "dcomp, 0.25", "ppcomp, 0.29"})
  void leavesThePathsOwnPower(String name, double u) {
    Capture known = exact(u).noiseVariance(2).build();
    assertThat(configured(name, Map.of("paths", 1)).estimate(known).factor().normSquared())
        .isCloseTo(7, within(1e-4));
    for (Capture capture : List.of(known, exact(u).build())) {
      CovarianceEstimate estimate =
          configured(name, Map.of("paths", 1, "subtract_noise", true)).estimate(capture);
      assertThat(estimate.factor().normSquared()).isCloseTo(5, within(1e-4));
      assertThat(estimate.diagnostics().get("noise_variance")).isCloseTo(2, within(1e-4));
    }
  }

  @Test
  void findsNothingBelowTheNoise() {
    Capture capture = exact(0.25).noiseVariance(8).build();
    assertThat(configured("comp", Map.of("subtract_noise", true)).estimate(capture).paths())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void removesTheBiasWithHoppingBeams(boolean known) {
    SyntheticLink link =
        new SyntheticLink().chains(6, 4).snapshots(500).snrDb(-10).hopping().path(0.5, 0.25, 1);
    Capture capture = (known ? link : link.noiseWithheld()).capture(1);
    // Without it, the noise adds σ²/‖d‖² ≈ 10·128/24 to the path's 128.
    assertThat(configured("dcomp", Map.of("paths", 1)).estimate(capture).factor().normSquared())
        .isGreaterThan(165);
    assertThat(
            configured("dcomp", Map.of("paths", 1, "subtract_noise", true))
                .estimate(capture)
                .factor()
                .normSquared())
        .isCloseTo(128, within(25.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"comp", "dcomp", "ppcomp"})
  void refusesAnUnknownNoiseThatThePathsWouldHide(String name) {
    Capture capture = new SyntheticLink().chains(2, 2).noiseWithheld().capture(0);
    assertThatThrownBy(
            () -> configured(name, Map.of("subtract_noise", true)).check(capture.layout()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Set paths below");
    configured(name, Map.of("subtract_noise", true, "paths", 3)).check(capture.layout());
  }

  @Test
  void leavesTheTextOfOtherSettingsAlone() {
    assertThat(configured("comp", Map.of()).settings().toString()).doesNotContain("subtract");
  }
}
