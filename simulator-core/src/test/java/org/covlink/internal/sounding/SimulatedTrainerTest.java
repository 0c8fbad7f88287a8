package org.covlink.internal.sounding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.internal.Fixtures;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.trial.Outcome;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;
import org.junit.jupiter.api.Test;

class SimulatedTrainerTest {
  /** A strategy that chooses beams, from a function that starts its trainings. */
  private record Mine(
      String name,
      String description,
      boolean choosesBeams,
      Function<TrainingSetup, Training> start)
      implements TrainingStrategy {
    @Override
    public TrainingPlan plan(TrainingSetup setup, Settings settings) {
      return random -> start.apply(setup);
    }
  }

  /** Sends one slot in each of some rounds, and keeps what it hears. */
  private static class Steps implements Training {
    final List<Capture> heard = new ArrayList<>();
    private final TrainingSetup setup;
    private final int rounds;

    Steps(TrainingSetup setup, int rounds) {
      this.setup = setup;
      this.rounds = rounds;
    }

    @Override
    public List<Probe> ask(int round) {
      return round < rounds
          ? List.of(new Probe(beams().precoder(), beams().combiners()))
          : List.of();
    }

    @Override
    public void hear(int probe, List<Capture> users) {
      heard.add(users.get(0));
    }

    @Override
    public AnalogBeams beams() {
      return new AnalogBeams(
          Matrices.random(16, 1, 1).scale(100),
          Collections.nCopies(setup.users(), Matrices.random(8, 3, 2)));
    }
  }

  private static Scenario scenario(
      String yaml, boolean chooses, Function<TrainingSetup, Training> start) {
    return Fixtures.plan(yaml, Fixtures.PLUGINS.withTraining(new Mine("mine", "", chooses, start)))
        .points()
        .get(0)
        .scenario();
  }

  private static double netShare(Outcome outcome) {
    return outcome.values().get(Metric.SE_NET) / outcome.values().get(Metric.SE);
  }

  @Test
  void eachSchemePaysForItsOwnSlotsAndItsFeedback() {
    List<Outcome> outcomes =
        new Trial(
                scenario(
                    "{estimators: [auto, mine], users: 2, training: {feedback_slots: 3}, link:"
                        + " {coherence_slots: 500}, mobility: {steps: 4, retrain_every: 2}}",
                    true,
                    setup -> new Steps(setup, 10)),
                0)
            .run();
    assertThat(netShare(outcomes.get(0))).isCloseTo(1 - 2 * 200 / 2000.0, within(1e-12));
    assertThat(netShare(outcomes.get(1))).isCloseTo(1 - 2 * (10 + 9 * 3) / 2000.0, within(1e-12));
    assertThat(netShare(outcomes.get(2))).isEqualTo(1);
    assertThat(outcomes.get(1).values())
        .containsEntry(Metric.SENT_SLOTS, 2 * 10 / 4.0)
        .containsEntry(Metric.FEEDBACK_SLOTS, 2 * 9 * 3 / 4.0);
  }

  @Test
  void theFadingHoldsWithinASnapshotAndTheFrontEndSetsThePower() {
    Scenario scenario =
        scenario("{snr_db: 150, training: mine}", false, setup -> new Steps(setup, 8));
    Capture capture = new Trial(scenario, 0).captures().get(0);
    assertThat(capture.layout().snapshots()).isEqualTo(8);
    assertThat(capture.precoder(0).normSquared()).isCloseTo(1, within(1e-12));

    RayPropagation truth = (RayPropagation) new Trial(scenario, 0).users().get(0);
    for (int slot = 0; slot < 8; slot++) {
      Matrices.assertClose(
          capture.measurements(0).column(slot),
          truth
              .atCarrier()
              .through(capture.precoder(0), capture.combiner(0))
              .apply(truth.fading().training(50).column(slot / 4)),
          1e-6);
    }
  }

  @Test
  void aStrategyThatOverspendsFailsAlone() {
    List<Outcome> outcomes =
        new Trial(
                scenario(
                    "{estimators: [mine, auto], training: {snapshots: 2}}",
                    true,
                    setup -> new Steps(setup, Integer.MAX_VALUE)),
                0)
            .run();
    assertThat(outcomes.get(0).error()).isEqualTo("mine asks for 9 slots, but a training has 8");
    assertThat(outcomes.get(1).values()).containsEntry(Metric.FAILED, 0.0);
  }

  @Test
  void aTrainingCanHandWhatItKnowsToTheNext() {
    List<Integer> known = new ArrayList<>();
    Function<TrainingSetup, Training> start =
        setup ->
            new Steps(setup, 10) {
              @Override
              public Optional<Training> next(TrainingRandom random) {
                known.add(heard.size());
                return Optional.of(new Steps(setup, 1));
              }
            };
    Outcome outcome =
        new Trial(
                scenario(
                    "{estimators: [mine], link: {coherence_slots: 100}, mobility: {steps: 3,"
                        + " retrain_every: 1}}",
                    true,
                    start),
                0)
            .run()
            .get(0);
    assertThat(known).containsExactly(10);
    assertThat(netShare(outcome)).isCloseTo(1 - (28 + 1 + 28) / 300.0, within(1e-12));
  }

  @Test
  void aSnapshotOfFewerSlotsStillSeesOneFadingDraw() {
    Probe three = new Probe(Matrices.random(16, 3, 1), List.of(Matrices.random(8, 3, 2)), 5);
    Trial trial =
        new Trial(
            scenario(
                "{snr_db: 150, training: mine}",
                false,
                setup -> round -> round == 0 ? List.of(three) : List.of()),
            0);
    Capture capture = trial.captures().get(0);
    RayPropagation truth = (RayPropagation) trial.users().get(0);
    for (int repeat = 0; repeat < 5; repeat++) {
      Matrices.assertClose(
          capture.measurements(0).column(repeat),
          truth
              .atCarrier()
              .atoms(capture.precoder(0), capture.combiner(0))
              .times(truth.fading().training(50).column(3 * repeat / 4)),
          1e-6);
    }
    assertThat(trial.run().get(1).values()).doesNotContainKey(Metric.ANGLE_CRB);
  }

  private static ComplexMatrix heard(String phases, int pilot) {
    Capture capture =
        new Trial(
                Fixtures.scenario(
                    "{band: {subcarriers: 2}, training: {beams: hopping, phases: %s}}"
                        .formatted(phases)),
                0)
            .captures()
            .get(0);
    assertThat(capture.layout().phases().name()).isEqualToIgnoringCase(phases);
    return capture.measurements(pilot).reshape(3, 200);
  }

  @Test
  void aLostPhaseIsOneTurnForAllChainsAndPilotsOfASlot() {
    ComplexMatrix kept =
        ComplexMatrix.sideBySide(
                List.of(heard("kept", 0).transpose(), heard("kept", 1).transpose()))
            .transpose();
    ComplexMatrix lost =
        ComplexMatrix.sideBySide(
                List.of(heard("per_slot", 0).transpose(), heard("per_slot", 1).transpose()))
            .transpose();
    ComplexMatrix sum = ComplexMatrix.zeros(1, 1);
    for (int slot = 0; slot < 200; slot++) {
      ComplexMatrix turn =
          kept.column(slot).adjointTimes(lost.column(slot)).scale(1 / kept.columnNormSquared(slot));
      assertThat(turn.normSquared()).isCloseTo(1, within(1e-12));
      assertThat(kept.column(slot).times(turn).minus(lost.column(slot)).normSquared())
          .isLessThan(1e-20);
      sum = sum.plus(turn);
    }
    // Uniform phases add up to about 200 in power, and equal ones to 200².
    assertThat(sum.normSquared()).isLessThan(1000);
  }

  @Test
  void powersAloneAreTheMagnitudes() {
    ComplexMatrix kept = heard("kept", 1);
    ComplexMatrix none = heard("none", 1);

    for (int slot = 0; slot < 200; slot++) {
      assertThat(none.re(2, slot)).isEqualTo(Math.hypot(kept.re(2, slot), kept.im(2, slot)));
      assertThat(none.im(2, slot)).isZero();
    }
  }

  @Test
  void aStrategyIsRefusedWhatItHasNotDeclared() {
    Map.of(
            "training: {beams: mine, phases: per_slot}",
            "a phase that is lost",
            "{training: mine, ue: {field_deg: [0, 9]}}",
            "a field of view")
        .forEach(
            (yaml, reason) ->
                assertThatThrownBy(() -> scenario(yaml, false, setup -> new Steps(setup, 8)))
                    .hasMessageContaining("the training mine does not support " + reason));
  }
}
