package org.covlink.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.covlink.channel.Ray;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.Fixtures;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.trial.Outcome;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossingTest {
  private static final int DRAWS = 20_000;
  private static final String BOTH = "bs: {polarization: dual}\nue: {polarization: dual}\n";

  /** Returns E[g_i·g_jᴴ] over the pairs of polarisations, with the path's power in it. */
  private static ComplexMatrix covariance(String yaml, Ray ray) {
    RayPropagation user =
        (RayPropagation) new Trial(Fixtures.scenario(yaml, ray), 0).users().get(0);
    ComplexMatrix gains =
        ComplexMatrix.sideBySide(
            user.trainingGains(DRAWS).stream().map(ComplexMatrix::transpose).toList());
    return gains
        .adjointTimes(gains)
        .scale(user.atCarrier().paths().get(0).power() / (16 * 8) / DRAWS);
  }

  @Test
  void aVerticalSenderReachesTheHorizontalElementByTheXpr() {
    ComplexMatrix pairs =
        covariance("ue: {polarization: dual}", Fixtures.ray(10, 20).withXprDb(10));
    assertThat(pairs.re(0, 0)).isCloseTo(1, within(0.03));
    assertThat(pairs.re(1, 1)).isCloseTo(0.1, within(0.003));
    assertThat(pairs.re(0, 1)).isCloseTo(0, within(0.01));
  }

  @Test
  void slantedSendersShareTheirPowerAndMostOfTheirFading() {
    ComplexMatrix pairs = covariance(BOTH, Fixtures.ray(10, 20).withXprDb(10));
    for (int pair = 0; pair < 4; pair++) {
      assertThat(pairs.re(pair, pair)).isCloseTo(0.55, within(0.02));
    }
    // The vertical element hears (θθ ± θφ)/√2, and the horizontal one (φθ ± φφ)/√2.
    assertThat(pairs.re(0, 2)).isCloseTo(0.45, within(0.02));
    assertThat(pairs.re(1, 3)).isCloseTo(-0.45, within(0.02));
    assertThat(pairs.re(0, 1)).isCloseTo(0, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "30", "90"})
  void aLineOfSightCarriesTwoFullStreamsHoweverTheUserIsSlanted(String slant) {
    Scenario scenario =
        Fixtures.scenario(
            "snr_db: 10\nbs: {polarization: dual}\nue: {polarization: dual, slant_deg: "
                + slant
                + "}",
            Fixtures.ray(0, 0).asSpecular());
    Outcome digital = new Trial(scenario, 0).run().get(scenario.labels().indexOf("digital"));
    // Each stream has half the power, and the gain of 16×8 elements.
    assertThat(digital.values().get(Metric.SE))
        .isCloseTo(2 * Math.log(1 + 640) / Math.log(2), within(1e-9));
  }

  @Test
  void eachBeamIsSentOnBothPolarisationsAndPaysForBoth() {
    Scenario scenario =
        Fixtures.scenario(
            BOTH + "training: {snapshots: 5}\nband: {subcarriers: 3}", Fixtures.ray(0, 0));
    SimulatedTrainer.Result training = new Trial(scenario, 0).train(scenario.training());
    CaptureLayout layout = training.captures().get(0).layout();
    assertThat(training.sentSlots()).isEqualTo(5 * 4);
    assertThat(List.of(layout.bsChains(), layout.ueChains(), layout.subcarriers()))
        .containsExactly(2, 2, 12);
  }

  @Test
  void aCaptureHoldsEachPairOfPolarisationsInItsPlace() {
    Scenario scenario =
        Fixtures.scenario(
            BOTH + "snr_db: 150\ntraining: {snapshots: 1}", Fixtures.ray(0, 0).asSpecular());
    Capture capture = new Trial(scenario, 0).captures().get(0);
    // F_rxᵀ·diag(1, −1)·F_tx for V and H under +45°, and then under −45°.
    double[] signs = {1, -1, 1, 1};
    for (int pair = 0; pair < signs.length; pair++) {
      assertThat(
              capture
                  .measurements(pair)
                  .plusScaled(-signs[pair], capture.measurements(0))
                  .normSquared())
          .isLessThan(1e-10);
    }
    assertThat(capture.measurements(0).normSquared()).isGreaterThan(1e-3);
  }
}
