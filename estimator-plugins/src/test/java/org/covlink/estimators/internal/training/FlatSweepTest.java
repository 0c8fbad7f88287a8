package org.covlink.estimators.internal.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.covlink.estimators.internal.Links;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatSweepTest {
  @ParameterizedTest
  @CsvSource({"50, 1", "12, 1", "50, 2"})
  void theSweepFindsAPathOnItsCodebook(int snapshots, int oversampling) {
    Scenario scenario =
        Links.scenario(
            "snr_db: 30\nmobility: {speed_mps: 0}\ntraining: {snapshots: %d}\nestimators: [{type: sweep, oversampling: %d}]"
                .formatted(snapshots, oversampling),
            Links.ray(30, -30));
    Trial trial = new Trial(scenario, 0);
    SimulatedTrainer.Result choice =
        trial.train(((Contender.Trained) scenario.contenders().get(0)).training());
    assertThat(choice.slots()).isEqualTo(4 * snapshots);
    assertThat(
            Links.gainShare(
                ((RayPropagation) trial.users().get(0)).atCarrier(), choice.beams().orElseThrow()))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void aSweepWithTooFewSlotsMissesWhatItNeverTried() {
    // Four slots try beams 2, 6, 10 and 14 of 16; the path lies on beam 12, in a null of them all.
    Scenario scenario =
        Links.scenario(
            "snr_db: 60\ntraining: {snapshots: 1}\nestimators: [sweep]", Links.ray(30, -30));
    Trial trial = new Trial(scenario, 0);
    assertThat(
            Links.gainShare(
                ((RayPropagation) trial.users().get(0)).atCarrier(),
                trial
                    .train(((Contender.Trained) scenario.contenders().get(0)).training())
                    .beams()
                    .orElseThrow()))
        .isLessThan(1e-9);
  }
}
