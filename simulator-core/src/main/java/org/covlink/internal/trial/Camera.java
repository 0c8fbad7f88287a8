package org.covlink.internal.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.sounding.TrainingLoop;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;

/** Watches a training that keeps a belief, and makes a {@link Film} of each of its first users. */
final class Camera {
  private static final int MAX_USERS = 4;
  private static final int MAX_FRAMES = 40;

  private final TrainingMethod.Setup setup;
  private final GainMeter atBs;
  private final GainMeter atUe;
  private final List<List<Film.Frame>> frames;
  private final List<Probe> sinceFrame = new ArrayList<>();
  private Optional<TrainingLoop> watched = Optional.empty();
  private long slots;
  private long framedSlots;

  Camera(TrainingMethod.Setup setup) {
    this.setup = setup;
    atBs = new GainMeter(setup.bs().array());
    atUe = new GainMeter(setup.ue().array());
    frames =
        Stream.<List<Film.Frame>>generate(ArrayList::new)
            .limit(Math.min(setup.users(), MAX_USERS))
            .toList();
  }

  /** Takes a probe that the training has just heard. */
  void watch(Probe probe, TrainingLoop loop) {
    watched = Optional.of(loop);
    sinceFrame.add(probe);
    slots += probe.slots();
    int snapshotsEach = (setup.snapshots() + MAX_FRAMES - 1) / MAX_FRAMES;
    if (slots - framedSlots >= (long) snapshotsEach * setup.bs().chains()) {
      addFrames(loop);
    }
  }

  /** Ends the films. */
  List<Film> films(List<Propagation> users) {
    watched.filter(loop -> !sinceFrame.isEmpty()).ifPresent(this::addFrames);
    return IntStream.range(0, frames.size())
        .filter(user -> !frames.get(user).isEmpty())
        .mapToObj(user -> film(users.get(user), frames.get(user)))
        .toList();
  }

  private Film film(Propagation truth, List<Film.Frame> filmed) {
    return new Film(
        Glimpse.strongest(truth.paths()),
        atBs.measure(List.of(truth.bsFactor())),
        atUe.measure(List.of(truth.ueFactor())),
        List.copyOf(filmed));
  }

  private void addFrames(TrainingLoop loop) {
    Film.Profile sent = atBs.measure(beams(Probe::precoder));
    for (int user = 0; user < frames.size(); user++) {
      int own = user;
      // Each column of the belief's factor is vec(H) of an N×M channel.
      ComplexMatrix factor = loop.belief(user).orElseThrow().factor();
      List<ComplexMatrix> channels =
          IntStream.range(0, factor.columns())
              .mapToObj(
                  r ->
                      factor
                          .column(r)
                          .reshape(setup.ue().array().size(), setup.bs().array().size()))
              .toList();
      frames
          .get(user)
          .add(
              new Film.Frame(
                  (double) slots / setup.bs().chains(),
                  new Film.View(
                      sent, atBs.measure(channels.stream().map(ComplexMatrix::adjoint).toList())),
                  new Film.View(
                      atUe.measure(beams(probe -> probe.combiners().get(own))),
                      atUe.measure(channels))));
    }
    sinceFrame.clear();
    framedSlots = slots;
  }

  /** Returns one end's beams since the last frame, each probe's with a power that is its slots. */
  private List<ComplexMatrix> beams(Function<Probe, ComplexMatrix> end) {
    return sinceFrame.stream()
        .map(
            probe ->
                end.apply(probe)
                    .scale(Math.sqrt((double) probe.slots() / end.apply(probe).columns())))
        .toList();
  }
}
