package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.covlink.Trainer;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The loop against one fading path on 32×4 antennas, with 4×2 RF chains and 12 snapshots. */
class AdaptiveTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final AntennaArray BS = AntennaArray.line(32);
  private static final AntennaArray UE = AntennaArray.line(4);
  private static final int FULL = 12;

  /** A quarter of a beamwidth. */
  private static final Offset<Double> CLOSE = within(0.5 / 32);

  private final Draws draws = new Draws(3);
  private Supplier<ComplexMatrix> gain = () -> draws.gaussian(1, 1);

  private static Trainer trainer(Map<String, ?> training, Map<String, ?> more) {
    Map<String, Object> keys = new HashMap<>(training);
    keys.putIfAbsent("snapshots", FULL);
    Map<String, Object> settings =
        new HashMap<>(
            Map.of(
                "bs", Map.of("antennas", 32, "rf_chains", 4),
                "ue", Map.of("antennas", 4, "rf_chains", 2),
                "training", keys));
    settings.putAll(more);
    return Trainer.of(settings, PLUGINS);
  }

  private static Trainer trainer(Map<String, ?> training) {
    return trainer(training, Map.of("noise_variance", 1));
  }

  /** Returns the rounds' sizes. The noise's deviation is the unit, and the SNR is per antenna. */
  private List<Integer> train(Trainer trainer, double u, double snr, double unit) {
    ComplexMatrix path =
        UE.responses(List.of(Direction.of(0.3)))
            .timesAdjoint(BS.responses(List.of(Direction.of(u))))
            .scale(Math.sqrt(snr * BS.size() * UE.size()));
    List<Integer> sizes = new ArrayList<>();
    for (List<AnalogBeams> round = trainer.round(); !round.isEmpty(); round = trainer.round()) {
      sizes.add(round.size());
      for (AnalogBeams beams : round) {
        ComplexMatrix combiner = beams.combiners().get(0);
        ComplexMatrix signal = combiner.adjointTimes(path.times(beams.precoder())).reshape(8, 1);
        ComplexMatrix noise = combiner.adjointTimes(draws.gaussian(4, 4)).reshape(8, 1);
        trainer.observe(signal.times(gain.get()).plus(noise).scale(unit / Math.sqrt(2)));
      }
    }
    return sizes;
  }

  private int retrain(Trainer trainer, double u, double snr) {
    trainer.retrain();
    return train(trainer, u, snr, 1).stream().mapToInt(size -> size).sum();
  }

  /** Fades and unlucky first beams spoil up to one run in ten. */
  private static void holdsForMostSeeds(IntPredicate run) {
    assertThat(IntStream.range(0, 20).filter(run).count()).isGreaterThanOrEqualTo(16);
  }

  private static boolean hasFound(Trainer trainer, double u) {
    return !trainer.estimate().paths().isEmpty() && Math.abs(found(trainer) - u) < CLOSE.value;
  }

  private static double found(Trainer trainer) {
    return trainer.estimate().paths().get(0).bs().u();
  }

  @ParameterizedTest
  @CsvSource({"1e-9, true", "1e-9, false", "1e6, true", "1e6, false"})
  void findsThePathAndItsPowerInAnyUnit(double unit, boolean noiseKnown) {
    Trainer trainer =
        trainer(Map.of(), noiseKnown ? Map.of("noise_variance", unit * unit) : Map.of());

    train(trainer, 0.41, 4, unit);

    assertThat(found(trainer)).isCloseTo(0.41, CLOSE);
    assertThat(trainer.estimate().factor().normSquared() / unit / unit)
        .isBetween(512 / 4.0, 512 * 4.0);
  }

  @ParameterizedTest
  @CsvSource({"1, 12", "2, 6 6", "5, 2 2 2 3 3", "99, 1 1 1 1 1 1 1 1 1 1 1 1"})
  void sharesItsSnapshotsAmongItsRounds(int rounds, String sizes) {
    assertThat(train(trainer(Map.of("rounds", rounds)), 0, 1, 1))
        .map(String::valueOf)
        .containsExactly(sizes.split(" "));
  }

  @Test
  void seldomSplitsOnePathAmongItsSlots() {
    int whole = 0;
    for (int seed = 0; seed < 40; seed++) {
      Trainer trainer = trainer(Map.of(), Map.of("noise_variance", 1, "seed", seed));
      train(trainer, 0.41, 1, 1);
      long close =
          trainer.estimate().paths().stream()
              .filter(path -> Math.abs(path.bs().u() - 0.41) < 1.0 / 32)
              .filter(path -> Math.abs(path.ue().u() - 0.3) < 0.25)
              .count();
      whole += close == 1 ? 1 : 0;
    }

    assertThat(whole).isGreaterThanOrEqualTo(34);
  }

  @Test
  void learnsTheSpeedOfAPathThatCrossesBeamsBetweenTrainings() {
    Trainer trainer = trainer(Map.of("tracking_snapshots", 2));
    train(trainer, -0.8, 1, 1);
    double u = -0.8;
    int searches = 0;

    // It speeds up to a beamwidth a training.
    for (int step = 1; step <= 24; step++) {
      u += Math.min(step, 6) / 6.0 * 2 / 32;
      searches += retrain(trainer, u, 1) == FULL ? 1 : 0;
    }

    // A fade sets off a needless search now and then. With no speed, most trainings would.
    assertThat(searches).isLessThanOrEqualTo(6);
    assertThat(found(trainer)).isCloseTo(u, CLOSE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, FULL})
  void searchesInFullWhenItsPathIsBlocked(int rounds) {
    holdsForMostSeeds(
        seed -> {
          Trainer trainer =
              trainer(
                  Map.of("tracking_snapshots", 3, "rounds", rounds),
                  Map.of("noise_variance", 1, "seed", seed));
          train(trainer, 0.41, 30, 1);
          retrain(trainer, 0.41, 30);
          return retrain(trainer, 0.41, 30) == 3
              && retrain(trainer, -0.6, 1) + retrain(trainer, -0.6, 1) == FULL + 3
              && hasFound(trainer, -0.6)
              && retrain(trainer, -0.6, 1) == 3;
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"rayleigh", "steady"})
  void findsNothingInSilenceAndGoesOnSearching(String fading) {
    if (fading.equals("steady")) {
      gain = () -> ComplexMatrix.identity(1).scale(Math.sqrt(2));
    }
    holdsForMostSeeds(
        seed -> {
          Trainer trainer =
              trainer(Map.of("tracking_snapshots", 2, "fading", fading), Map.of("seed", seed));
          train(trainer, 0, 0, 0);
          assertThat(trainer.estimate().paths()).isEmpty();
          assertThat(retrain(trainer, 0.41, 1)).isEqualTo(FULL);
          return hasFound(trainer, 0.41);
        });
  }

  @Test
  void refusesWhatItCannotServe() {
    assertThatThrownBy(() -> trainer(Map.of("tracking_snapshots", 13)))
        .hasMessageContaining("more than the 12 snapshots");
    assertThatThrownBy(() -> trainer(Map.of("snapshots", 1001)))
        .hasMessageContaining("its limit is 1000");
    assertThatThrownBy(() -> trainer(Map.of("phases", "per_slot")))
        .hasMessageContaining("phase that is lost");
  }
}
