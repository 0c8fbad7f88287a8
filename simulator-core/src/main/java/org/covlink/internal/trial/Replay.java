package org.covlink.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.beams.AnalogBeams;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.metrics.DataLink;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.sounding.TrainingLoop;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.plugin.Steps;

/**
 * Runs the shown trial's first training again, where some strategy keeps a belief: once to film the
 * belief, and with fewer snapshots for every contender. No result depends on these runs, and what
 * fails in them is left out.
 */
final class Replay {
  private static final int MAX_FILMED = 2;

  /** The shares of its snapshots with which each contender trains again. */
  private static final List<Double> SHARES = List.of(1 / 8.0, 1 / 4.0, 1 / 2.0, 3 / 4.0);

  private final Scenario scenario;
  private final TrialSeeds seeds;
  private final List<Propagation> users;
  private final DataLink link;
  private final TrainingRound round;
  private final List<String> believers;
  private final Map<List<Object>, Attempt<TrainingMethod>> shortened = new HashMap<>();

  Replay(Scenario scenario, TrialSeeds seeds, List<Propagation> users, DataLink link) {
    this.scenario = scenario;
    this.seeds = seeds;
    this.users = users;
    this.link = link;
    round = new TrainingRound(method -> trainer(method).train(seeds, users));
    believers = filmed(scenario, seeds);
  }

  /** Returns the labels to film. Of those that share a training, the first stands for all. */
  static List<String> filmed(Scenario scenario, TrialSeeds seeds) {
    Map<TrainingMethod, String> found = new LinkedHashMap<>();
    for (Contender contender : scenario.contenders()) {
      if (found.size() < MAX_FILMED
          && contender instanceof Contender.Trained trained
          && keepsBelief(trained.training(), seeds)) {
        found.putIfAbsent(trained.training(), trained.label());
      }
    }
    return List.copyOf(found.values());
  }

  /** Returns about how many trials it costs. */
  static double trials(Scenario scenario, TrialSeeds seeds) {
    Mobility mobility = scenario.environment().mobility();
    double trainings = Math.ceil((double) mobility.steps() / mobility.retrainEvery());
    return filmed(scenario, seeds).isEmpty()
        ? 0
        : (1 + SHARES.stream().mapToDouble(share -> share).sum()) / trainings;
  }

  private static boolean keepsBelief(TrainingMethod method, TrialSeeds seeds) {
    return Attempt.of(() -> new TrainingLoop(method, seeds).belief(0).isPresent())
        .result()
        .orElse(false);
  }

  private SimulatedTrainer trainer(TrainingMethod method) {
    Environment environment = scenario.environment();
    return new SimulatedTrainer(method, environment.band(), environment.noiseVariance());
  }

  /** Adds a contender's films and ladder to its glimpse. */
  Glimpse addTo(Glimpse plain, Contender.Trained contender, TrainingRound.Choice full) {
    try (Steps steps = Steps.of(1 + SHARES.size())) {
      steps.next();
      return plain.with(films(contender), ladder(contender, full, steps));
    }
  }

  /** Returns a film of each of the first users, if this contender's training is one to show. */
  private List<Film> films(Contender.Trained contender) {
    if (!believers.contains(contender.label())) {
      return List.of();
    }
    Camera camera = new Camera(contender.training().setup());
    return Attempt.of(
            () -> {
              trainer(contender.training()).train(seeds, users, camera::watch);
              return camera.films(users);
            })
        .result()
        .orElse(List.of());
  }

  /** Returns what a contender reaches with fewer snapshots, and last with all of them. */
  private List<Glimpse.Rung> ladder(
      Contender.Trained contender, TrainingRound.Choice full, Steps steps) {
    if (believers.isEmpty()) {
      return List.of();
    }
    int snapshots = contender.training().setup().snapshots();
    Stream<TrainingRound.Choice> shorter =
        SHARES.stream()
            .map(share -> (int) Math.round(share * snapshots))
            .filter(fewer -> fewer >= 1 && fewer < snapshots)
            .distinct()
            .flatMap(
                fewer -> {
                  steps.next();
                  return choose(contender, fewer).stream();
                });
    return Stream.concat(shorter, Stream.of(full))
        .map(
            choice ->
                rung(
                    choice.beams(),
                    choice.training().sentSlots(),
                    choice.training().feedbackSlots()))
        .toList();
  }

  /** Returns what a yardstick's beams reach, with no slots. */
  List<Glimpse.Rung> level(AnalogBeams beams) {
    return believers.isEmpty() ? List.of() : List.of(rung(beams, 0, 0));
  }

  private Optional<TrainingRound.Choice> choose(Contender.Trained contender, int snapshots) {
    return shortened
        .computeIfAbsent(
            List.of(contender.training(), snapshots),
            absent -> Attempt.of(() -> contender.training().withSnapshots(snapshots)))
        .result()
        .flatMap(
            method -> {
              try (Steps steps = Steps.of(2)) {
                steps.next();
                round.train(method);
                steps.next();
                return round.choose(contender.with(method), new Tally());
              }
            });
  }

  private Glimpse.Rung rung(AnalogBeams beams, int sentSlots, long feedbackSlots) {
    double rate = requireNonNull(link.hybrid(beams).get(Metric.SE));
    return new Glimpse.Rung(
        sentSlots,
        feedbackSlots,
        rate,
        rate * scenario.link().dataShare(sentSlots + feedbackSlots, 1));
  }
}
