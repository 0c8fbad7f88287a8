package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingRandom;

/** One training: each round is aimed by the users' beliefs, which each snapshot then updates. */
final class AdaptiveTraining implements Training {
  /** A user has lost its paths if they hold less than this share of what its last search found. */
  private static final double LOST = 0.5;

  private final Schedule schedule;
  private final BeamSearch search;
  private final List<Belief> beliefs;
  private final RandomGenerator random;
  // Each user's found power after the last full training, or none if this one is to be full.
  private List<Double> searched;
  private int sent;

  AdaptiveTraining(
      Schedule schedule,
      BeamSearch search,
      List<Belief> beliefs,
      List<Double> searched,
      RandomGenerator random) {
    this.schedule = schedule;
    this.search = search;
    this.beliefs = beliefs;
    this.searched = searched;
    this.random = random;
  }

  @Override
  public List<Probe> ask(int round) {
    int tracking = schedule.tracking().orElse(0);
    if (!searched.isEmpty() && sent == tracking && hasLost()) {
      searched = List.of();
    }
    int until =
        Math.min(schedule.sentAfter(round), searched.isEmpty() ? schedule.snapshots() : tracking);
    int snapshots = until - sent;
    sent = until;
    return search.round(beliefs.stream().map(Belief::intensity).toList(), snapshots, random);
  }

  private boolean hasLost() {
    return IntStream.range(0, beliefs.size())
        .anyMatch(
            user ->
                searched.get(user) == 0
                    || beliefs.get(user).foundPower() < LOST * searched.get(user));
  }

  @Override
  public void hear(int probe, List<Capture> users) {
    for (int user = 0; user < users.size(); user++) {
      beliefs.get(user).observe(users.get(user));
    }
  }

  @Override
  public Optional<Training> next(TrainingRandom nextRandom) {
    // With one round, a training that has lost its paths cannot go on, and the next one searches.
    if (schedule.tracking().isEmpty() || (searched.isEmpty() && sent < schedule.snapshots())) {
      return Optional.empty();
    }
    return Optional.of(
        new AdaptiveTraining(
            schedule,
            search,
            IntStream.range(0, beliefs.size())
                .mapToObj(user -> beliefs.get(user).next(nextRandom.atUser(user)))
                .toList(),
            searched.isEmpty() ? beliefs.stream().map(Belief::foundPower).toList() : searched,
            nextRandom.atBs()));
  }

  @Override
  public Optional<CovarianceEstimate> belief(int user) {
    return Optional.of(beliefs.get(user).estimate());
  }
}
