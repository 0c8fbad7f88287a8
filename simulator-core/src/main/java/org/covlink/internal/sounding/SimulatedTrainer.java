package org.covlink.internal.sounding;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.link.Band;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.plugin.Steps;
import org.covlink.training.Probe;

/** Steps one strategy against the simulated air, at each training of one trial. */
public final class SimulatedTrainer {
  private final TrainingMethod method;
  private final Band band;
  private final double noiseVariance;
  private Optional<TrainingLoop> last = Optional.empty();

  /**
   * What a training gave and what it cost.
   *
   * @param captures each user's, or none if the strategy chose beams
   * @param beliefs each user's, if they rest on earlier trainings too; they are then the estimates
   * @param seconds the strategy's own time
   */
  public record Result(
      List<Capture> captures,
      List<CovarianceEstimate> beliefs,
      Optional<AnalogBeams> beams,
      int sentSlots,
      long feedbackSlots,
      double seconds) {
    /** Returns the slots that it sent, and those of its feedback. */
    public long slots() {
      return sentSlots + feedbackSlots;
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
    return train(seeds, users, (probe, loop) -> {});
  }

  /** The same, where a watcher is shown each probe once the training has heard it. */
  public Result train(
      TrialSeeds seeds, List<Propagation> users, BiConsumer<Probe, TrainingLoop> watcher) {
    SimulatedTraining training = start(seeds, users);
    try (Steps steps = Steps.of(method.setup().snapshots())) {
      while (!training.ask().isEmpty()) {
        training.send(UnaryOperator.identity(), watcher.andThen((probe, loop) -> steps.next()));
      }
    }
    return training.result();
  }

  /** Starts the next training. */
  public SimulatedTraining start(TrialSeeds seeds, List<Propagation> users) {
    TrainingMethod.Setup setup = method.setup();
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
    TrainingLoop loop =
        last.map(earlier -> earlier.next(seeds)).orElseGet(() -> new TrainingLoop(method, seeds));
    last = Optional.of(loop);

    return new SimulatedTraining(method, loop, band, sounders);
  }
}
