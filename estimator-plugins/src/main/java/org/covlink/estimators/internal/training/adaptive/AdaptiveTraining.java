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
  /** The further sweeps for a belief on which more rests than the next snapshot of a search. */
  private static final int SETTLING = 4;

  private final Schedule schedule;
  private final BeamSearch search;
  private final List<Belief> beliefs;
  private final RandomGenerator random;
  // What each user found in the last training, or nothing if this one is to be full.
  private List<Find> finds;
  private int sent;
  private int roundSize;

  AdaptiveTraining(
      Schedule schedule,
      BeamSearch search,
      List<Belief> beliefs,
      List<Find> finds,
      RandomGenerator random) {
    this.schedule = schedule;
    this.search = search;
    this.beliefs = beliefs;
    this.finds = finds;
    this.random = random;
  }

  @Override
  public List<Probe> ask(int round) {
    int leftToTrack = schedule.tracking().orElse(0) - sent;
    if (isTracking() && leftToTrack == 0 && hasLost()) {
      finds = List.of();
      beliefs.forEach(Belief::reopen);
    }
    roundSize =
        Math.min(schedule.size(round, sent), isTracking() ? leftToTrack : Integer.MAX_VALUE);
    if (roundSize == 0) {
      return List.of();
    }
    sent += roundSize;
    // Beams that no answer corrects soon need the full search, and so do weak paths.
    boolean brief = roundSize == 1 && !isTracking() && beliefs.stream().allMatch(Belief::hearsWell);
    return search.round(
        beliefs.stream().map(Belief::intensity).toList(),
        roundSize,
        isTracking(),
        brief ? BeamSearch.Care.BRIEF : BeamSearch.Care.THOROUGH,
        random);
  }

  private boolean isTracking() {
    return !finds.isEmpty();
  }

  private boolean hasLost() {
    return IntStream.range(0, beliefs.size())
        .anyMatch(user -> finds.get(user).isLost(beliefs.get(user).find()));
  }

  @Override
  public void hear(int probe, List<Capture> users) {
    boolean settles =
        probe == roundSize - 1 && (roundSize > 1 || isTracking() || sent == schedule.snapshots());
    for (int user = 0; user < users.size(); user++) {
      beliefs.get(user).observe(users.get(user));
      if (settles) {
        beliefs.get(user).settle(SETTLING);
      }
    }
  }

  @Override
  public Optional<Training> next(TrainingRandom nextRandom) {
    // One that lost its paths with no round left leaves the search to the next.
    if (schedule.tracking().isEmpty() || (!isTracking() && sent < schedule.snapshots())) {
      return Optional.empty();
    }
    return Optional.of(
        new AdaptiveTraining(
            schedule,
            search,
            IntStream.range(0, beliefs.size())
                .mapToObj(user -> beliefs.get(user).next(nextRandom.atUser(user)))
                .toList(),
            IntStream.range(0, beliefs.size()).mapToObj(this::find).toList(),
            nextRandom.atBs()));
  }

  private Find find(int user) {
    Find now = beliefs.get(user).find();
    return isTracking() ? finds.get(user).then(now) : now;
  }

  @Override
  public Optional<CovarianceEstimate> belief(int user) {
    return Optional.of(beliefs.get(user).estimate());
  }
}
