package org.covlink.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.internal.work.Crew;
import org.covlink.plugin.Steps;

/**
 * One training, and the analog beams that each contender draws from it. Contenders with the same
 * strategy and settings share what it heard.
 */
final class TrainingRound {
  private final Function<TrainingMethod, SimulatedTrainer.Result> trainers;
  private final Map<TrainingMethod, Attempt<SimulatedTrainer.Result>> trained =
      new ConcurrentHashMap<>();

  /**
   * What a contender made of the training.
   *
   * @param estimates each user's, or none if the strategy chose the beams
   */
  record Choice(
      AnalogBeams beams, List<CovarianceEstimate> estimates, SimulatedTrainer.Result training) {}

  TrainingRound(Function<TrainingMethod, SimulatedTrainer.Result> trainers) {
    this.trainers = trainers;
  }

  Attempt<SimulatedTrainer.Result> train(TrainingMethod method) {
    return trained.computeIfAbsent(method, absent -> Attempt.of(() -> trainers.apply(method)));
  }

  /** Trains in turn, since all share the channels. The contenders may then choose at once. */
  void trainAll(List<TrainingMethod> methods) {
    try (Steps steps = Steps.of(methods.size())) {
      for (TrainingMethod method : methods) {
        steps.next();
        train(method);
      }
    }
  }

  /**
   * Returns a contender's choice, or nothing if one of its stages fails. The tally learns of that,
   * and of the times.
   */
  Optional<Choice> choose(Contender.Trained contender, Tally tally) {
    Optional<SimulatedTrainer.Result> training = tally.check(train(contender.training()));
    training.ifPresent(result -> tally.addTrainingTime(result.seconds()));
    return training.flatMap(
        result ->
            contender instanceof Contender.Estimating stages
                ? estimate(stages, result, tally)
                : result.beams().map(beams -> new Choice(beams, List.of(), result)));
  }

  private static Optional<Choice> estimate(
      Contender.Estimating stages, SimulatedTrainer.Result training, Tally tally) {
    List<CovarianceEstimate> estimates = new ArrayList<>(training.beliefs());
    String estimator = stages.estimator().name();
    if (!estimates.isEmpty() && !estimator.equals(Keys.DEFAULT_ESTIMATOR)) {
      tally.addWarning(replaced(estimator));
    }
    List<Capture> captures = estimates.isEmpty() ? training.captures() : List.of();
    for (Attempt<CovarianceEstimate> attempt :
        Crew.each(
            captures.size(),
            user -> Attempt.of(() -> stages.estimator().estimate(captures.get(user))))) {
      tally.addEstimateTime(attempt.seconds());
      if (tally.check(attempt).isEmpty()) {
        return Optional.empty();
      }
      estimates.add(attempt.result().orElseThrow());
    }
    return tally
        .check(Attempt.of(() -> stages.beams(estimates)))
        .map(beams -> new Choice(beams, estimates, training));
  }

  private static EstimateWarning replaced(String estimator) {
    return new EstimateWarning(
        "replaced_by_belief",
        "While the training tracks, its own belief takes the place of "
            + estimator
            + ", so these figures are mostly not that estimator's. Retrain afresh to compare"
            + " estimators.");
  }
}
