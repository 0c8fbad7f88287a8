package org.covlink.training;

import java.util.List;
import java.util.Optional;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;

/** One training of all users, stepped by one thread. In a study, an exception costs one trial. */
@FunctionalInterface
public interface Training {
  /**
   * Returns the probes of a round, or none to end the training. Each round after the first costs
   * {@code training.feedback_slots}, since the users must report before the beams can react.
   *
   * @param round counts from 0
   */
  List<Probe> ask(int round);

  /**
   * Takes what one probe of the last round gave. It is called for each in turn.
   *
   * @param probe its index in that round
   * @param users for each user, the beams as they were formed, and a snapshot for each repeat
   */
  default void hear(int probe, List<Capture> users) {}

  /**
   * Returns the beams for data, at the end. Only a strategy that {@linkplain
   * TrainingStrategy#choosesBeams chooses beams} is asked.
   */
  default AnalogBeams beams() {
    throw new UnsupportedOperationException("a strategy that chooses beams must implement beams()");
  }

  /**
   * Returns the same users' next training, if it is to build on what this one has learned. If not,
   * the plan starts one afresh.
   */
  default Optional<Training> next(TrainingRandom random) {
    return Optional.empty();
  }

  /**
   * Returns what it believes of one user's channel, from all that it has heard so far, if it keeps
   * a belief. The factor is that of the expected covariance, E[R | measurements], so a doubtful
   * path spreads its power over the directions that it may have; the paths are the likeliest ones.
   *
   * <p>A training has a belief from before its first round, or never. Asking for it must not change
   * what the training does. A study draws it in the report. After a training that {@link #next}
   * gave, it also takes the estimator's place, since the capture lacks the earlier snapshots. A
   * {@code Trainer} always gives it as its estimate.
   */
  default Optional<CovarianceEstimate> belief(int user) {
    return Optional.empty();
  }
}
