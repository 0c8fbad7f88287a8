package org.covlink.internal.sounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.link.Band;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;

/** Steps one strategy against the air, at each training of one trial. */
public final class SimulatedTrainer {
  private final TrainingMethod method;
  private final Band band;
  private final double noiseVariance;
  private Optional<Training> last = Optional.empty();
  private long nanoseconds;

  /**
   * What a training gave and what it cost.
   *
   * @param captures each user's, or none if the strategy chose beams
   * @param slots those that it sent, and those of its feedback
   * @param seconds the strategy's own time
   */
  public record Result(
      List<Capture> captures, Optional<AnalogBeams> beams, long slots, double seconds) {}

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

  /** Prepares for a trial's first training. */
  public SimulatedTrainer(TrainingMethod method, Band band, double noiseVariance) {
    this.method = method;
    this.band = band;
    this.noiseVariance = noiseVariance;
  }

  /** Runs one training to its end, and throws what the strategy does. */
  public Result train(TrialSeeds seeds, List<Propagation> users) {
    TrainingSetup setup = method.setup();
    boolean chooses = method.strategy().choosesBeams();
    List<Sounder> sounders =
        IntStream.range(0, users.size())
            .mapToObj(
                user ->
                    new Sounder(
                        setup,
                        users.get(user),
                        user,
                        seeds.stream(chooses ? "sweep noise" : "training noise", user),
                        noiseVariance,
                        seeds.stream("slot phases", user)))
            .toList();
    nanoseconds = 0;
    TrainingRandom random = new Streams(seeds);
    Training training =
        timed(
            () ->
                last.flatMap(earlier -> earlier.next(random))
                    .orElseGet(() -> method.plan().start(random)));
    last = Optional.of(training);

    List<List<Capture>> heard = new ArrayList<>();
    int slots = 0;
    int rounds = 0;
    for (List<Probe> round = ask(training, 0, 0);
        !round.isEmpty();
        round = ask(training, ++rounds, slots)) {
      play(training, round, slots, sounders, chooses ? probe -> {} : heard::add);
      slots += (int) round.stream().mapToLong(Probe::slots).sum();
    }

    List<Capture> captures =
        IntStream.range(0, chooses ? 0 : users.size())
            .mapToObj(
                user ->
                    sounders.get(user).join(heard.stream().map(probe -> probe.get(user)).toList()))
            .toList();
    Optional<AnalogBeams> beams =
        chooses
            ? Optional.of(timed(training::beams).formedBy(setup.bs(), setup.ue(), users.size()))
            : Optional.empty();
    return new Result(
        captures,
        beams,
        slots + (long) Math.max(0, rounds - 1) * method.feedbackSlots(),
        nanoseconds * 1e-9);
  }

  private List<Probe> ask(Training training, int round, int slotsSpent) {
    List<Probe> probes = timed(() -> training.ask(round));
    long slots = slotsSpent + probes.stream().mapToLong(Probe::slots).sum();
    if (slots > method.setup().slots()) {
      throw new IllegalStateException(
          method.strategy().name()
              + " asks for "
              + slots
              + " slots, but a training has "
              + method.setup().slots());
    }
    return method.form(probes);
  }

  /** Gives the training, and then the record, what each user heard of each probe. */
  private void play(
      Training training,
      List<Probe> round,
      int firstSlot,
      List<Sounder> sounders,
      Consumer<List<Capture>> record) {
    List<IntFunction<Capture>> byUser =
        sounders.stream().map(sounder -> sounder.hear(round, firstSlot, band)).toList();
    IntStream.range(0, round.size())
        .forEach(
            probe -> {
              List<Capture> users = byUser.stream().map(user -> user.apply(probe)).toList();
              record.accept(
                  timed(
                      () -> {
                        training.hear(probe, users);
                        return users;
                      }));
            });
  }

  private <T> T timed(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    nanoseconds += System.nanoTime() - start;
    return result;
  }
}
