package org.covlink.internal.sounding;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covlink.estimate.Capture;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.link.Band;
import org.covlink.internal.random.RandomStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.TrainingSetup;

/** Sends one training's probes through one user's channel, and records what the user hears. */
final class Sounder {
  private final TrainingSetup setup;
  private final Propagation propagation;
  private final int user;
  private final ComplexMatrix fading;
  private final RandomStream noise;
  private final double noiseVariance;

  /** Every strategy meets the same fading in the same slot. */
  Sounder(
      TrainingSetup setup,
      Propagation propagation,
      int user,
      RandomStream noise,
      double noiseVariance) {
    this.setup = setup;
    this.propagation = propagation;
    this.user = user;
    this.noise = noise;
    this.noiseVariance = noiseVariance;
    fading = propagation.fading().training(setup.snapshots());
  }

  /** Returns y = vec(Wᴴ(H_t F + N)) of each of a round's probes, on every pilot. */
  List<Capture> hear(List<Probe> round, int firstSlot, Band band) {
    List<Capture.Builder> heard =
        round.stream()
            .map(probe -> start(List.of(probe.precoder()), List.of(probe.combiners().get(user))))
            .toList();
    for (double offsetHz : band.offsetsHz(band.pilots())) {
      Channel channel = propagation.at(offsetHz);
      ComplexMatrix gains = propagation.delayed(fading, offsetHz);
      int slot = firstSlot;
      for (int i = 0; i < round.size(); i++) {
        heard
            .get(i)
            .measurements(
                measure(round.get(i), slot, channel, gains), band.frequencyRatio(offsetHz));
        slot += (int) round.get(i).slots();
      }
    }
    return heard.stream().map(Capture.Builder::build).toList();
  }

  private Capture.Builder start(List<ComplexMatrix> precoders, List<ComplexMatrix> combiners) {
    Capture.Builder capture =
        Capture.builder(setup.bs().array(), setup.ue().array())
            .precoders(precoders)
            .combiners(combiners);
    setup.noiseVariance().ifPresent(capture::noiseVariance);
    return capture;
  }

  private ComplexMatrix measure(Probe probe, int firstSlot, Channel channel, ComplexMatrix gains) {
    ComplexMatrix combiner = probe.combiners().get(user);
    ComplexMatrix signal = signal(probe, firstSlot, channel, gains);
    ComplexMatrix atAntennas =
        noise.complexGaussian(combiner.rows(), (int) probe.slots(), noiseVariance);
    return signal.plus(combiner.adjointTimes(atAntennas).reshape(signal.rows(), signal.columns()));
  }

  /** Slot s lies in snapshot ⌊s/M_RF⌋. Whole snapshots are one product. */
  private ComplexMatrix signal(Probe probe, int firstSlot, Channel channel, ComplexMatrix gains) {
    int chains = setup.bs().chains();
    int columns = probe.precoder().columns();
    ComplexMatrix combiner = probe.combiners().get(user);
    if (columns == chains && firstSlot % chains == 0) {
      return channel
          .atoms(probe.precoder(), combiner)
          .times(gains.columnRange(firstSlot / chains, firstSlot / chains + probe.repeats()));
    }
    List<ComplexMatrix> atoms =
        IntStream.range(0, columns)
            .mapToObj(j -> channel.atoms(probe.precoder().column(j), combiner))
            .toList();
    return ComplexMatrix.sideBySide(
            IntStream.range(0, (int) probe.slots())
                .mapToObj(s -> atoms.get(s % columns).times(gains.column((firstSlot + s) / chains)))
                .toList())
        .reshape(columns * combiner.columns(), probe.repeats());
  }

  /** Joins what the probes gave into one capture. */
  Capture join(List<Capture> probes) {
    if (probes.stream()
            .map(probe -> List.of(probe.layout().bsChains(), probe.layout().ueChains()))
            .distinct()
            .count()
        != 1) {
      throw new IllegalStateException("a capture needs at least one probe, and all of one shape");
    }
    Capture.Builder capture =
        start(
            eachSnapshot(probes, probe -> probe.precoder(0)),
            eachSnapshot(probes, probe -> probe.combiner(0)));
    for (int k = 0; k < probes.get(0).layout().subcarriers(); k++) {
      int pilot = k;
      capture.measurements(
          ComplexMatrix.sideBySide(
              probes.stream().map(probe -> probe.measurements(pilot)).toList()),
          probes.get(0).frequencyRatio(k));
    }
    return capture.build();
  }

  private static List<ComplexMatrix> eachSnapshot(
      List<Capture> probes, Function<Capture, ComplexMatrix> beams) {
    return probes.size() == 1
        ? List.of(beams.apply(probes.get(0)))
        : probes.stream()
            .flatMap(
                probe ->
                    Collections.nCopies(probe.layout().snapshots(), beams.apply(probe)).stream())
            .toList();
  }
}
