package org.covlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Phases;
import org.covlink.internal.Fixtures;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.covlink.plugin.Plugins;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainerTest {
  private static final ComplexMatrix Y = Matrices.random(12, 1, 1);

  /**
   * Sends rounds of two probes, the first of them twice. Its beams depend on all that it has heard,
   * in earlier trainings too, and so does its belief.
   */
  private static final class Echo implements Training {
    private final TrainingSetup setup;
    private final RandomGenerator random;
    private double heard;

    Echo(TrainingSetup setup, TrainingRandom random, double heard) {
      this.setup = setup;
      this.random = random.atBs();
      this.heard = heard;
    }

    @Override
    public List<Probe> ask(int round) {
      return round < setup.snapshots() / 3 ? List.of(probe(2), probe(1)) : List.of();
    }

    private Probe probe(int repeats) {
      return new Probe(
          draw(setup.bs()),
          Stream.generate(() -> draw(setup.ue())).limit(setup.users()).toList(),
          repeats);
    }

    private ComplexMatrix draw(FrontEnd end) {
      return Matrices.random(
          end.array().size(), end.chains(), random.nextLong() + Double.hashCode(heard));
    }

    @Override
    public void hear(int probe, List<Capture> users) {
      for (Capture user : users) {
        assertThat(user.layout().snapshots()).isEqualTo(2 - probe);
        for (int k = 0; k < user.layout().subcarriers(); k++) {
          heard =
              heard / 2
                  + user.measurements(k).normSquared() * user.frequencyRatio(k)
                  + user.noiseVariance().orElse(0);
        }
      }
      if (heard > 1e20) {
        throw new ArithmeticException("too loud");
      }
    }

    @Override
    public Optional<Training> next(TrainingRandom nextRandom) {
      return Optional.of(new Echo(setup, nextRandom, heard));
    }

    @Override
    public Optional<CovarianceEstimate> belief(int user) {
      return Optional.of(
          CovarianceEstimate.ofFactor(
                  Matrices.random(setup.bs().array().size() * setup.ue().array().size(), 1, user))
              .withDiagnostic("heard", heard));
    }
  }

  private record Strategy(String name, String description, boolean choosesBeams)
      implements TrainingStrategy {
    @Override
    public TrainingPlan plan(TrainingSetup setup, Settings settings) {
      return random -> new Echo(setup, random, 0);
    }
  }

  private static final Plugins PLUGINS =
      Fixtures.PLUGINS
          .withTraining(new Strategy("adaptive", "", false))
          .withTraining(new Strategy("chooser", "", true));

  private static Trainer trainer(Map<String, ?> training) {
    return Trainer.of(Map.of("training", training), PLUGINS);
  }

  private static List<AnalogBeams> finish(Trainer trainer) {
    List<AnalogBeams> sent = new ArrayList<>();
    for (AnalogBeams beams : trainer) {
      sent.add(beams);
      trainer.observe(Y);
    }
    return sent;
  }

  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "hopping", "random"})
  void aStudysMeasurementsDrawTheStudysBeamsInEveryTraining(String strategy) {
    Scenario scenario =
        Fixtures.plan(
                "{seed: 7, snr_db: 0, users: 2, bs: {antennas: [2, 4], phase_bits: 2}, ue:"
                    + " {rf_chains: 2, architecture: subarray}, band: {subcarriers: 8, pilots: 3},"
                    + " training: {snapshots: 6, beams: "
                    + strategy
                    + "}}",
                PLUGINS)
            .points()
            .get(0)
            .scenario();
    SimulatedTrainer study =
        new SimulatedTrainer(scenario.training(), scenario.environment().band(), 1);
    Trainer trainer =
        Trainer.of(
            Map.of(
                "seed",
                7,
                "noise_variance",
                1.0,
                "users",
                2,
                "bs",
                Map.of("antennas", new int[] {2, 4}, "phase_bits", 2),
                "ue",
                Map.of("rf_chains", 2, "architecture", "subarray"),
                "band",
                Map.of("subcarriers", 8, "pilots", 3),
                "training",
                Map.of("snapshots", 6, "beams", strategy)),
            PLUGINS);

    for (int step = 0; step < 3; step++) {
      TrialSeeds seeds = new TrialSeeds(7, 0, step);
      List<Capture> users = study.train(seeds, scenario.environment().users(seeds)).captures();
      int next = 0;
      for (AnalogBeams beams : trainer) {
        int t = next++;
        assertThat(beams)
            .isEqualTo(
                new AnalogBeams(
                    users.get(0).precoder(t),
                    users.stream().map(user -> user.combiner(t)).toList()));
        trainer.observe(snapshot(users.get(0), t), snapshot(users.get(1), t));
      }
      assertThat(next).isEqualTo(6);
      assertThat(trainer.capture(1)).usingRecursiveComparison().isEqualTo(users.get(1));
      assertThat(trainer.dataBeams().combiners()).hasSize(2);
      trainer.retrain();
    }
  }

  private static ComplexMatrix snapshot(Capture capture, int t) {
    return ComplexMatrix.sideBySide(
        IntStream.range(0, capture.layout().subcarriers())
            .mapToObj(k -> capture.measurements(k).column(t))
            .toList());
  }

  @Test
  void aRoundComesWholeBeforeAnyFeedback() {
    List<AnalogBeams> oneByOne = finish(trainer(Map.of("snapshots", 6)));
    Trainer trainer = trainer(Map.of("snapshots", 6));

    for (int t = 0; t < 6; t++) {
      assertThat(trainer.round()).isEqualTo(oneByOne.subList(t, t < 3 ? 3 : 6));
      trainer.observe(Y);
      assertThat(trainer.capture(0).layout().snapshots()).isEqualTo(t + 1);
    }
    assertThat(trainer.round()).isEmpty();
  }

  @Test
  void noMistakeChangesWhatFollows() {
    Trainer clean = trainer(Map.of("snapshots", 6));
    List<AnalogBeams> expected = finish(clean);
    Trainer trainer = trainer(Map.of("snapshots", 6));
    assertThatThrownBy(() -> trainer.capture(0)).hasMessageContaining("no measurement yet");

    for (int t = 0; t < 6; t++) {
      String place = "snapshot " + t;
      assertThatThrownBy(() -> trainer.observe(Y))
          .hasMessageContaining(place + " have not been handed out");
      Iterator<AnalogBeams> beams = trainer.iterator();
      assertThat(beams.next()).isEqualTo(expected.get(t));
      assertThatThrownBy(beams::next).hasMessageContaining(place + " has not been observed");
      assertThatThrownBy(trainer::retrain).hasMessageContaining("still needs " + place);
      Map.of(
              Y.reshape(3, 4), "y is 3×4, not 12×1",
              Y.transpose(), "y is 1×12, not 12×1",
              ComplexMatrix.builder(12, 1).set(5, 0, 0, Double.NaN).build(),
                  "NaN, infinity or more than 1e50 at row 5",
              Y.scale(1e200), "more than 1e50")
          .forEach(
              (y, reason) ->
                  assertThatThrownBy(() -> trainer.observe(y))
                      .isInstanceOf(BadInputException.class)
                      .hasMessageStartingWith(place + ": ")
                      .hasMessageContaining(reason));
      assertThatThrownBy(() -> trainer.observe(Y, Y))
          .hasMessageContaining("one matrix for each user");
      assertThat(trainer.iterator().next()).isEqualTo(expected.get(t));
      trainer.observe(Y);
    }

    assertThatThrownBy(trainer.iterator()::next).isInstanceOf(NoSuchElementException.class);
    assertThatThrownBy(() -> trainer.observe(Y))
        .hasMessageContaining("has ended, after 6 snapshots");
    assertThatThrownBy(() -> trainer.estimate(1)).hasMessageContaining("there is no user 1");
    assertThat(trainer.estimate()).isEqualTo(clean.estimate());
  }

  @Test
  void oneUsersBadMeasurementHoldsBackTheOthers() {
    Trainer trainer = Trainer.of(Map.of("users", 2), PLUGINS);
    trainer.round();

    assertThatThrownBy(() -> trainer.observe(Y, Y.scale(Double.NaN)))
        .hasMessageStartingWith("snapshot 0, user 1: ");
    trainer.observe(Y.scale(2), Y);

    assertThat(trainer.capture(0).measurements(0)).isEqualTo(Y.scale(2));
  }

  @Test
  void aSnapshotOutlivesAStrategyThatFailsOnIt() {
    Trainer trainer = trainer(Map.of());
    trainer.round();
    trainer.observe(Y);

    assertThatThrownBy(() -> trainer.observe(Y.scale(1e20))).hasMessage("too loud");

    assertThat(trainer.capture(0).measurements(0).column(1)).isEqualTo(Y.scale(1e20));
    assertThat(trainer.round()).hasSize(1);
  }

  @Test
  void theEstimateIsTheBeliefOrElseTheDefaultEstimators() {
    Trainer believing = trainer(Map.of("snapshots", 3));
    finish(believing);
    believing.retrain();
    Trainer plain = trainer(Map.of("beams", "hopping"));
    assertThatThrownBy(plain::estimate).hasMessageContaining("no measurement yet");
    finish(plain);

    assertThat(believing.estimate().diagnostics().get("heard"))
        .isCloseTo(2 * Y.normSquared(), within(1e-9));
    assertThat(plain.estimate().factor().columns()).isZero();
    assertThat(plain.capture(0).noiseVariance()).isEmpty();
  }

  @Test
  void powersAloneMustBeMagnitudes() {
    Trainer trainer = trainer(Map.of("beams", "hopping", "phases", "none"));
    trainer.round();

    assertThatThrownBy(
            () -> trainer.observe(ComplexMatrix.builder(12, 1).set(0, 0, -63, 0).build()))
        .hasMessageContaining("not in dB");
    trainer.observe(ComplexMatrix.builder(12, 1).set(0, 0, 2, 0).build());
    assertThat(trainer.capture(0).layout().phases()).isEqualTo(Phases.NONE);
  }

  @Test
  void badSettingsNameTheirCure() {
    Map.<Map<String, ?>, String>of(
            Map.of("snr_db", 0), "unknown key 'snr_db'",
            Map.of("bs", Map.of("antenas", 8)), "'antennas'",
            Map.of("bs", 64), "bs must be a map",
            Map.of("ue", Map.of("antennas", 2, "rf_chains", 4)), "Use at most 2",
            Map.of("noise_variance", -90), "noise_variance",
            Map.of("users", 5), "only 4 RF chains",
            Map.of("training", "chooser"), "Name a strategy that gives one",
            Map.of("training", List.of(20)), "training must be a map",
            Map.of("training", Map.of("phases", "none")), "adaptive does not support",
            Map.of("link", Map.of("modulation", "qpsk")), "unknown key 'modulation'")
        .forEach(
            (settings, cure) ->
                assertThatThrownBy(() -> Trainer.of(settings, PLUGINS))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("Trainer: ")
                    .hasMessageContaining(cure));
  }
}
