package org.covlink.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.metrics.DataLink;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.internal.work.Crew;
import org.covlink.plugin.Steps;

/**
 * One pass down the link: channel, training, estimate, beams and metrics, at each time step.
 * Everything but the timings is a pure function of the scenario and the trial's index.
 */
public final class Trial {
  private static final int MAX_GLIMPSE_INDEX = 100;

  private final Scenario scenario;
  private final Environment environment;
  private final int index;
  private final Set<String> done;

  /** Names a trial; nothing is drawn until it is needed. */
  public Trial(Scenario scenario, int index) {
    this(scenario, index, Set.of());
  }

  /** Names a trial in which some labels are done, and are left out. */
  public Trial(Scenario scenario, int index, Set<String> done) {
    this.done = done;
    this.scenario = scenario;
    this.environment = scenario.environment();
    this.index = index;
  }

  private TrialSeeds seeds(int step) {
    return new TrialSeeds(scenario.seed(), index, step);
  }

  private SimulatedTrainer trainer(TrainingMethod method) {
    return new SimulatedTrainer(method, environment.band(), environment.noiseVariance());
  }

  /** Returns each user's true channel at the trial's start. */
  public List<Propagation> users() {
    return environment.users(seeds(0));
  }

  /** Returns what a strategy's first training gives. */
  public SimulatedTrainer.Result train(TrainingMethod method) {
    return trainer(method).train(seeds(0), users());
  }

  /** Returns each user's capture from the scenario's own training. */
  public List<Capture> captures() {
    return train(scenario.training()).captures();
  }

  /** Returns an outcome for each of the scenario's labels, in their order. */
  public List<Outcome> run() {
    return run(false);
  }

  /** The same. If a glimpse is wanted, the first trial in which every user has a path gives one. */
  public List<Outcome> run(boolean wantsGlimpse) {
    List<Tally> tallies = scenario.labels().stream().map(label -> new Tally()).toList();
    Map<TrainingMethod, SimulatedTrainer> trainers = new HashMap<>();
    Map<Integer, TrainingRound.Choice> choices = Map.of();
    try (Steps steps = Steps.of(environment.mobility().steps())) {
      for (int step = 0; step < environment.mobility().steps(); step++) {
        steps.next();
        TrialSeeds seeds = seeds(step);
        List<Propagation> users = environment.users(seeds);
        boolean shown = step == 0 && wantsGlimpse && isFirstWithPaths(users);
        try (Steps stages = Steps.of(shown && glimpseCost() > 0 ? 2 : 1)) {
          stages.next();
          if (step % environment.mobility().retrainEvery() == 0) {
            choices =
                choose(
                    new TrainingRound(
                        method ->
                            trainers.computeIfAbsent(method, this::trainer).train(seeds, users)),
                    new EstimateScores(environment, users, scenario.etaRank()),
                    tallies);
          }
          DataLink link = new DataLink(environment, scenario.link(), seeds, users);
          Attempt<AnalogBeams> oracle = oracleBeams(users);
          if (shown) {
            stages.next();
            glimpse(users, link, choices, oracle, tallies);
          }
          choices.forEach((i, choice) -> tallies.get(i).addRates(link.hybrid(choice.beams())));
          measureYardsticks(users, link, oracle, tallies);
        }
      }
    }
    return Arrays.stream(scenario.indicesWithout(done))
        .mapToObj(i -> tallies.get(i).outcome(environment.mobility().steps(), scenario.link()))
        .toList();
  }

  /**
   * Returns whether a stored glimpse is the one that this scenario gives. What it holds of a replay
   * depends on the other contenders.
   */
  public boolean wouldShow(String label, Glimpse glimpse) {
    List<String> filmed = Replay.filmed(scenario, seeds(0));
    return glimpse.ladder().isEmpty() == filmed.isEmpty()
        && glimpse.films().isEmpty() != filmed.contains(label);
  }

  /** Returns about how many trials more its glimpse costs. */
  public double glimpseCost() {
    return Replay.trials(scenario, seeds(0));
  }

  private boolean isFirstWithPaths(List<Propagation> users) {
    return index < MAX_GLIMPSE_INDEX
        && havePaths(users)
        && IntStream.range(0, index)
            .noneMatch(earlier -> havePaths(new Trial(scenario, earlier).users()));
  }

  private static boolean havePaths(List<Propagation> users) {
    return users.stream().noneMatch(Propagation::isSilent);
  }

  private void glimpse(
      List<Propagation> users,
      DataLink link,
      Map<Integer, TrainingRound.Choice> choices,
      Attempt<AnalogBeams> oracle,
      List<Tally> tallies) {
    Replay replay = new Replay(scenario, seeds(0), users, link);
    try (Steps steps = Steps.of(choices.size())) {
      choices.forEach(
          (i, choice) -> {
            steps.next();
            List<PathEstimate> paths =
                choice.estimates().isEmpty() ? List.of() : choice.estimates().get(0).paths();
            tallies
                .get(i)
                .show(
                    Glimpse.of(environment, paths, choice.beams())
                        .map(plain -> replay.addTo(plain, trained(i), choice)));
          });
    }
    oracle
        .result()
        .ifPresent(
            beams ->
                tallies
                    .get(scenario.contenders().size())
                    .show(
                        Glimpse.of(environment, users.get(0).paths(), beams)
                            .map(plain -> plain.with(List.of(), replay.level(beams)))));
  }

  private Contender.Trained trained(int contender) {
    return (Contender.Trained) scenario.contenders().get(contender);
  }

  private Attempt<AnalogBeams> oracleBeams(List<Propagation> users) {
    return Attempt.of(
        () -> scenario.selection().choose(users.stream().map(Propagation::covariance).toList()));
  }

  /** Returns the choices of the contenders that have not failed, by their index. */
  private Map<Integer, TrainingRound.Choice> choose(
      TrainingRound round, EstimateScores scores, List<Tally> tallies) {
    List<Contender> contenders = scenario.contenders();
    tallies.subList(0, contenders.size()).forEach(tally -> tally.add(Metric.FAILED, 0));
    List<Integer> due =
        IntStream.range(0, contenders.size())
            .filter(
                i ->
                    contenders.get(i) instanceof Contender.Trained
                        && !tallies.get(i).hasFailed()
                        && !done.contains(contenders.get(i).label()))
            .boxed()
            .toList();
    Map<Integer, TrainingRound.Choice> choices = new HashMap<>();
    try (Steps steps = Steps.of(2)) {
      steps.next();
      round.trainAll(due.stream().map(i -> trained(i).training()).distinct().toList());
      steps.next();
      List<Optional<TrainingRound.Choice>> made =
          Crew.each(due.size(), k -> round.choose(trained(due.get(k)), tallies.get(due.get(k))));
      for (int k = 0; k < due.size(); k++) {
        int i = due.get(k);
        made.get(k).ifPresent(choice -> choices.put(i, choice));
      }
    }
    due.stream()
        .filter(choices::containsKey)
        .forEach(i -> score(trained(i), requireNonNull(choices.get(i)), scores, tallies.get(i)));
    if (!done.contains(Contender.ORACLE)) {
      scoreOracle(round, scores, tallies.get(contenders.size()));
    }
    return choices;
  }

  private void score(
      Contender.Trained contender,
      TrainingRound.Choice choice,
      EstimateScores scores,
      Tally tally) {
    SimulatedTrainer.Result training = choice.training();
    tally.addSlots(training);
    scores.score(training.captures(), choice.estimates(), tally);
    if (scores.hasBound()
        && training.beliefs().isEmpty()
        && !contender.training().equals(scenario.training())) {
      scores.bound(training.captures(), tally);
    }
  }

  private void scoreOracle(TrainingRound round, EstimateScores scores, Tally oracle) {
    scores.scoreTruth(oracle);
    if (scores.hasBound()) {
      round
          .train(scenario.training())
          .result()
          .filter(training -> training.beliefs().isEmpty())
          .ifPresent(training -> scores.bound(training.captures(), oracle));
    }
  }

  /** The yardsticks know the channel at every step, and train for free. */
  private void measureYardsticks(
      List<Propagation> users,
      DataLink link,
      Attempt<AnalogBeams> oracleBeams,
      List<Tally> tallies) {
    int contenders = scenario.contenders().size();
    IntStream.range(0, contenders)
        .filter(
            i ->
                scenario.contenders().get(i) instanceof Contender.Instant own
                    && !done.contains(own.label()))
        .forEach(i -> tallies.get(i).addRates(link.instant()));
    if (done.containsAll(List.of(Contender.ORACLE, Contender.DIGITAL))) {
      return;
    }
    Tally oracle = tallies.get(contenders);
    oracle.check(oracleBeams).ifPresent(beams -> oracle.addRates(link.hybrid(beams)));
    tallies.get(contenders + 1).addRates(link.digital());
    users.forEach(user -> oracle.add(Metric.NO_PATH, user.isSilent() ? 1 : 0));
  }
}
