package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.Manifold;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.Phases;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;

/** Answers probes, without the simulator. Each user has one path, which does not fade. */
final class Air {
  private final TrainingLink link;
  private final Random random;
  private final List<Path> paths;

  private record Path(Direction departure, Direction arrival) {}

  Air(TrainingLink link, long seed) {
    this.link = link;
    // Random's first number hardly differs between neighbouring seeds.
    random = new Random(new Random(seed).nextLong());
    paths =
        Stream.generate(() -> new Path(direction(link.bs().array()), direction(link.ue().array())))
            .limit(link.users())
            .toList();
  }

  private Direction direction(AntennaArray array) {
    return array
        .manifold()
        .direction(
            new Manifold.Point(random.nextDouble(-0.85, 0.85), random.nextDouble(-0.5, 0.5)));
  }

  /** Returns what each user hears of a probe that the front ends have formed. */
  List<Capture> hear(Probe probe) {
    return IntStream.range(0, link.users()).mapToObj(user -> hear(probe, user)).toList();
  }

  /** y = vec(Wᴴ(H·F + N)), on each pilot and in each repeat. */
  private Capture hear(Probe probe, int user) {
    ComplexMatrix combiner = probe.combiners().get(user);
    Capture.Builder capture =
        Capture.builder(link.bs().array(), link.ue().array())
            .precoders(List.of(probe.precoder()))
            .combiners(List.of(combiner))
            .phases(link.phases());
    double[] slotPhases =
        link.phases() == Phases.PER_SLOT
            ? random.doubles(probe.slots(), 0, 2 * Math.PI).toArray()
            : new double[0];
    link.noiseVariance().ifPresent(capture::noiseVariance);
    for (double ratio : link.pilots()) {
      ComplexMatrix signal = channel(user, ratio).times(probe.precoder());
      List<ComplexMatrix> repeats = new ArrayList<>();
      for (int repeat = 0; repeat < probe.repeats(); repeat++) {
        repeats.add(
            combiner
                .adjointTimes(withNoise(signal))
                .reshape(combiner.columns() * signal.columns(), 1));
      }
      capture.measurements(
          reported(ComplexMatrix.sideBySide(repeats), combiner.columns(), slotPhases), ratio);
    }
    return capture.build();
  }

  private ComplexMatrix reported(ComplexMatrix y, int chains, double[] slotPhases) {
    if (link.phases() == Phases.KEPT) {
      return y;
    }
    ComplexMatrix.Builder kept = ComplexMatrix.builder(y.rows(), y.columns());
    for (int n = 0; n < y.rows() * y.columns(); n++) {
      int row = n % y.rows();
      int repeat = n / y.rows();
      double size = Math.hypot(y.re(row, repeat), y.im(row, repeat));
      double phase =
          link.phases() == Phases.NONE
              ? 0
              : Math.atan2(y.im(row, repeat), y.re(row, repeat)) + slotPhases[n / chains];
      kept.set(row, repeat, size * Math.cos(phase), size * Math.sin(phase));
    }
    return kept.build();
  }

  private ComplexMatrix withNoise(ComplexMatrix signal) {
    double deviation = Math.sqrt(TrainingLink.NOISE / 2);
    ComplexMatrix.Builder noise = ComplexMatrix.builder(signal.rows(), signal.columns());
    for (int slot = 0; slot < signal.columns(); slot++) {
      for (int n = 0; n < signal.rows(); n++) {
        noise.set(n, slot, deviation * random.nextGaussian(), deviation * random.nextGaussian());
      }
    }
    return signal.plus(noise.build());
  }

  /** H = √(M·N)·a_UE·a_BSᴴ. */
  private ComplexMatrix channel(int user, double frequencyRatio) {
    AntennaArray bs = link.bs().array().atFrequency(frequencyRatio);
    AntennaArray ue = link.ue().array().atFrequency(frequencyRatio);
    return ue.responses(List.of(paths.get(user).arrival()))
        .timesAdjoint(bs.responses(List.of(paths.get(user).departure())))
        .scale(Math.sqrt(bs.size() * ue.size()));
  }

  /** Returns the share of a belief's power that lies along a user's path. */
  double beliefShare(ComplexMatrix factor, int user) {
    ComplexMatrix channel = channel(user, 1);
    ComplexMatrix path = channel.reshape(channel.rows() * channel.columns(), 1);
    assertEquals(path.rows(), factor.rows(), "a belief's factor needs M·N rows");
    return path.adjointTimes(factor).normSquared() / path.normSquared() / factor.normSquared();
  }

  /** Returns the share of a user's power that lies within the beams' spans. */
  double gainShare(AnalogBeams beams, int user) {
    ComplexMatrix channel = channel(user, 1);
    return AnalogBeams.basis(beams.combiners().get(user))
            .adjointTimes(channel.times(AnalogBeams.basis(beams.precoder())))
            .normSquared()
        / channel.normSquared();
  }
}
