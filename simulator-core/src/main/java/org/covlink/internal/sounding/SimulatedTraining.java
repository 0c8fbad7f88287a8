package org.covlink.internal.sounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.link.Band;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;

/** One training against the simulated air, round by round. It throws what the strategy does. */
public final class SimulatedTraining {
  private final TrainingMethod method;
  private final TrainingLoop loop;
  private final Band band;
  private final List<Sounder> sounders;
  private final boolean chooses;
  private final List<List<Capture>> heard = new ArrayList<>();
  private List<Probe> round = List.of();
  private int firstSlot;

  SimulatedTraining(TrainingMethod method, TrainingLoop loop, Band band, List<Sounder> sounders) {
    this.method = method;
    this.loop = loop;
    this.band = band;
    this.sounders = sounders;
    chooses = method.strategy().choosesBeams();
  }

  /** Returns the next round, or no probe at the training's end. */
  public List<Probe> ask() {
    firstSlot = loop.sentSlots();
    round = loop.ask();
    return round;
  }

  /**
   * Sends that round.
   *
   * @param disturbance adds to what a user receives: a row for each chain in each slot, and a
   *     column for each pair of polarisations on each pilot
   * @param watcher is shown each probe once the training has heard it
   */
  public void send(
      UnaryOperator<ComplexMatrix> disturbance, BiConsumer<Probe, TrainingLoop> watcher) {
    List<IntFunction<Capture>> byUser =
        sounders.stream()
            .map(sounder -> sounder.hear(round, firstSlot, band, disturbance))
            .toList();
    for (int i = 0; i < round.size(); i++) {
      int probe = i;
      List<Capture> answers = byUser.stream().map(user -> user.apply(probe)).toList();
      loop.hear(answers);
      watcher.accept(round.get(probe), loop);
      if (!chooses) {
        heard.add(answers);
      }
    }
  }

  /** Returns what it gave, once it has ended. */
  public SimulatedTrainer.Result result() {
    List<Capture> captures =
        IntStream.range(0, chooses ? 0 : sounders.size())
            .mapToObj(user -> method.join(heard.stream().map(probe -> probe.get(user)).toList()))
            .toList();
    Optional<AnalogBeams> beams = chooses ? Optional.of(loop.beams()) : Optional.empty();
    List<CovarianceEstimate> beliefs =
        IntStream.range(0, loop.continues() ? captures.size() : 0)
            .mapToObj(loop::belief)
            .flatMap(Optional::stream)
            .toList();
    return new SimulatedTrainer.Result(
        captures,
        beliefs.size() == sounders.size() ? beliefs : List.of(),
        beams,
        loop.sentSlots() * method.setup().bs().array().polarizations(),
        loop.feedbackSlots(),
        loop.seconds());
  }
}
