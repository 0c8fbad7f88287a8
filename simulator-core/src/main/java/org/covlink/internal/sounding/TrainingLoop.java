package org.covlink.internal.sounding;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;

/**
 * Steps one strategy through a link's trainings: it forms the beams, and counts slots and rounds.
 * Whether the air is simulated or real is the caller's business.
 */
public final class TrainingLoop {
  private final TrainingMethod method;
  private final Training training;
  private final boolean continues;
  private long nanoseconds;
  private int rounds;
  private int sentSlots;
  private int nextProbe;

  private record Streams(TrialSeeds seeds) implements TrainingRandom {
    @Override
    public RandomGenerator atBs() {
      return seeds.stream("precoders", 0);
    }

    @Override
    public RandomGenerator atUser(int user) {
      return seeds.stream("combiners", user);
    }
  }

  /** Starts a link's first training. */
  public TrainingLoop(TrainingMethod method, TrialSeeds seeds) {
    this(method, seeds, Optional.empty());
  }

  private TrainingLoop(TrainingMethod method, TrialSeeds seeds, Optional<Training> last) {
    this.method = method;
    TrainingRandom random = new Streams(seeds);
    Optional<Training> continued = timed(() -> last.flatMap(earlier -> earlier.next(random)));
    continues = continued.isPresent();
    training = continued.orElseGet(() -> timed(() -> method.plan().start(random)));
  }

  /** Starts the training after this one, which the strategy may build on it. */
  public TrainingLoop next(TrialSeeds seeds) {
    return new TrainingLoop(method, seeds, Optional.of(training));
  }

  /** Returns the next round as the front ends form it, or no probe at the training's end. */
  public List<Probe> ask() {
    List<Probe> probes = timed(() -> training.ask(rounds));
    long slots = sentSlots + probes.stream().mapToLong(Probe::slots).sum();
    if (slots > method.setup().slots()) {
      throw new IllegalStateException(
          method.strategy().name()
              + " asks for "
              + slots
              + " slots, but a training has "
              + method.setup().slots());
    }
    sentSlots = (int) slots;
    rounds += probes.isEmpty() ? 0 : 1;
    nextProbe = 0;
    return method.form(probes);
  }

  /** Takes what each user heard of the round's next probe. */
  public void hear(List<Capture> users) {
    int probe = nextProbe++;
    timed(
        () -> {
          training.hear(probe, users);
          return users;
        });
  }

  /** Returns what the strategy believes of a user, if it keeps a belief. */
  public Optional<CovarianceEstimate> belief(int user) {
    return training.belief(user);
  }

  /** Returns the beams that the strategy has chosen, as the front ends form them. */
  public AnalogBeams beams() {
    TrainingSetup setup = method.setup();
    return timed(training::beams).formedBy(setup.bs(), setup.ue(), setup.users());
  }

  /**
   * Returns the slots of the rounds so far, as the strategy counts them, and without their
   * feedback.
   */
  int sentSlots() {
    return sentSlots;
  }

  /** Returns the slots of their feedback, which each round after the first has waited for. */
  long feedbackSlots() {
    return (long) Math.max(0, rounds - 1) * method.feedbackSlots();
  }

  /** Returns the strategy's own time. */
  double seconds() {
    return nanoseconds * 1e-9;
  }

  private <T> T timed(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    nanoseconds += System.nanoTime() - start;
    return result;
  }

  /** Returns whether it builds on an earlier training, whose snapshots its capture lacks. */
  boolean continues() {
    return continues;
  }
}
