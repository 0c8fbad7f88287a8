package org.covlink.estimators.internal.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.estimate.Capture;
import org.covlink.estimators.internal.Links;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NrTest {
  private static SimulatedTrainer.Result train(Scenario scenario, Trial trial) {
    return trial.train(((Contender.Trained) scenario.contenders().get(0)).training());
  }

  /** The mean over some trials of the share of the channel's power that the beams hold. */
  private static double gainShare(String yaml, Ray... rays) {
    Scenario scenario = Links.scenario("{estimators: [nr], " + yaml + "}", rays);
    return IntStream.range(0, 10)
        .mapToObj(index -> new Trial(scenario, index))
        .mapToDouble(
            trial ->
                Links.gainShare(
                    ((RayPropagation) trial.users().get(0)).atCarrier(),
                    train(scenario, trial).beams().orElseThrow()))
        .average()
        .orElseThrow();
  }

  /** Each bound lies about three standard errors below the mean gain, in bit/s/Hz. */
  @ParameterizedTest
  @CsvSource({"64, 0, 20, 100, 2.1", "64, -10, 20, 100, 0.3", "16, 10, 200, 20, 0.3"})
  void itGainsOverTheFlatSweep(int antennas, int snrDb, int snapshots, int trials, double least) {
    Scenario scenario =
        Links.scenario(
            """
            bs: {antennas: %d}
            ue: {rf_chains: 2}
            snr_db: %d
            training: {snapshots: %d}
            link: {fading_draws: 10}
            estimators: [nr, sweep]
            """
                .formatted(antennas, snrDb, snapshots));
    double gain =
        IntStream.range(0, trials)
            .mapToObj(index -> new Trial(scenario, index).run())
            .mapToDouble(both -> se(both.get(0).values()) - se(both.get(1).values()))
            .average()
            .orElseThrow();
    assertThat(gain).isGreaterThan(least);
  }

  private static double se(Map<Metric, Double> values) {
    return values.getOrDefault(Metric.SE, Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bs: {antennas: 64}",
        "bs: {antennas: 37}, ue: {antennas: 7}",
        "bs: {antennas: [8, 8]}, ue: {antennas: [3, 3]}",
        "bs: {antennas: [32, 1]}, ue: {antennas: [5, 1]}",
        "bs: {antennas: 1}, ue: {antennas: 64}",
        "bs: {antennas: 64}, ue: {antennas: 1}",
        "bs: {antennas: 64, spacing: 0.2}, ue: {spacing: 0.3}",
        "bs: {antennas: 64, spacing: 1.3}, ue: {spacing: 0.7}",
        "bs: {antennas: 64}, ue: {rf_chains: 8}",
        "bs: {antennas: 64, phase_bits: 4}, ue: {phase_bits: 4}",
        "bs: {antennas: 64}, band: {subcarriers: 16, pilots: 4}"
      })
  void itFindsAPathBetweenItsBeams(String link) {
    Ray ray = new Ray(1, 0, new Bearing(71, 23), new Bearing(104, -41));
    assertThat(gainShare("training: {snapshots: 40}, " + link, ray)).isGreaterThan(0.9);
  }

  @Test
  void itNeedsNoNoiseVariance() {
    assertThat(
            gainShare(
                "snr_db: 0, bs: {antennas: 64}, training: {noise_known: false}",
                Links.ray(23, -41)))
        .isGreaterThan(0.9);
  }

  @Test
  void itGivesTheSecondChainToAWeakerPathAndNotToTheNeighbourOfTheFirst() {
    // The first path lies midway between two DFT beams, each of which hears more than the second.
    // It has 77% of the power.
    Ray between = Links.ray(Math.toDegrees(Math.asin(1.0 / 16)), 0);
    Ray weaker = new Ray(0.3, 0, new Bearing(90, -30), new Bearing(90, 30));
    assertThat(
            gainShare(
                "bs: {rf_chains: 2}, ue: {rf_chains: 2}, training: {snapshots: 500}",
                between,
                weaker))
        .isGreaterThan(0.85);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 4, 2", "2, 4, 3", "20, 4, 3", "3000, 4, 3"})
  void itSpendsAllItsSlotsAndPaysForItsReports(int snapshots, int chains, int rounds) {
    Scenario scenario =
        Links.scenario(
            "{bs: {rf_chains: %d}, training: {snapshots: %d, feedback_slots: 5}, estimators: [nr]}"
                .formatted(chains, snapshots));
    assertThat(train(scenario, new Trial(scenario, 0)).slots())
        .isEqualTo(snapshots * chains + 5 * (rounds - 1));
  }

  @Test
  void itUsesPowersAlone() {
    Scenario scenario = Links.scenario("estimators: [nr]");
    TrainingMethod plain = ((Contender.Trained) scenario.contenders().get(0)).training();
    TrainingPlan turned = random -> new Turned(plain.plan().start(random));
    assertThat(
            new Trial(scenario, 0)
                .train(
                    new TrainingMethod(
                        plain.strategy(), plain.settings(), turned, plain.setup(), 0))
                .beams())
        .isEqualTo(new Trial(scenario, 0).train(plain).beams());
  }

  /** A training that hears each value in the first quadrant, with its power to the last bit. */
  private record Turned(Training training) implements Training {
    @Override
    public List<Probe> ask(int round) {
      return training.ask(round);
    }

    @Override
    public void hear(int probe, List<Capture> users) {
      Capture heard = users.get(0);
      ComplexMatrix y = heard.measurements(0);
      ComplexMatrix.Builder folded = ComplexMatrix.builder(y.rows(), 1);
      for (int i = 0; i < y.rows(); i++) {
        folded.set(i, 0, Math.abs(y.im(i, 0)), Math.abs(y.re(i, 0)));
      }
      training.hear(
          probe,
          List.of(
              Capture.builder(heard.layout().bs(), heard.layout().ue())
                  .precoders(List.of(heard.precoder(0)))
                  .combiners(List.of(heard.combiner(0)))
                  .measurements(folded.build())
                  .build()));
    }

    @Override
    public AnalogBeams beams() {
      return training.beams();
    }
  }
}
