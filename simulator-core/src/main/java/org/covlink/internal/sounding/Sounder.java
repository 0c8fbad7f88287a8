package org.covlink.internal.sounding;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.Phases;
import org.covlink.internal.channel.GainMap;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.link.Band;
import org.covlink.internal.random.RandomStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;

/** Sends one training's probes through one user's channel, and records what the user hears. */
final class Sounder {
  private final TrainingMethod.Setup setup;
  private final Propagation propagation;
  private final int user;
  private final List<ComplexMatrix> fading;
  private final RandomStream noise;
  private final double noiseVariance;
  private final RandomStream slotPhases;

  /** Every strategy meets the same fading in the same slot. */
  Sounder(
      TrainingMethod.Setup setup,
      Propagation propagation,
      int user,
      RandomStream noise,
      double noiseVariance,
      RandomStream slotPhases) {
    this.slotPhases = slotPhases;
    this.setup = setup;
    this.propagation = propagation;
    this.user = user;
    this.noise = noise;
    this.noiseVariance = noiseVariance;
    fading = propagation.trainingGains(setup.snapshots());
  }

  /**
   * Measures y = vec(Wᴴ(H_t F + N)) of a round's probes on every pilot and pair of polarisations,
   * and returns each one's by its index. A round may have millions of slots, so they wait in one
   * matrix.
   */
  IntFunction<Capture> hear(
      List<Probe> round, int firstSlot, Band band, UnaryOperator<ComplexMatrix> disturbance) {
    double[] offsetsHz = band.offsetsHz(band.pilots());
    int[] starts = new int[round.size() + 1];
    for (int i = 0; i < round.size(); i++) {
      starts[i + 1] =
          starts[i] + (int) round.get(i).slots() * round.get(i).combiners().get(user).columns();
    }
    ComplexMatrix.Builder values = ComplexMatrix.builder(starts[round.size()], setup.subcarriers());
    for (int k = 0; k < offsetsHz.length; k++) {
      GainMap channel = propagation.at(offsetsHz[k]);
      for (int pair = 0; pair < setup.pairs(); pair++) {
        ComplexMatrix gains = propagation.delayed(fading.get(pair), offsetsHz[k]);
        int slot = firstSlot;
        for (int i = 0; i < round.size(); i++) {
          ComplexMatrix y = measure(round.get(i), slot, channel, gains);
          for (int n = 0; n < starts[i + 1] - starts[i]; n++) {
            values.set(
                starts[i] + n,
                pair + k * setup.pairs(),
                y.re(n % y.rows(), n / y.rows()),
                y.im(n % y.rows(), n / y.rows()));
          }
          slot += (int) round.get(i).slots();
        }
      }
    }
    ComplexMatrix heard = reported(disturbance.apply(values.build()), round);
    return i -> {
      Probe probe = round.get(i);
      Capture.Builder capture =
          setup.capture(List.of(probe.precoder()), List.of(probe.combiners().get(user)));
      int rows = (starts[i + 1] - starts[i]) / probe.repeats();
      for (int k = 0; k < heard.columns(); k++) {
        ComplexMatrix.Builder y = ComplexMatrix.builder(rows, probe.repeats());
        for (int n = 0; n < rows * probe.repeats(); n++) {
          y.set(n % rows, n / rows, heard.re(starts[i] + n, k), heard.im(starts[i] + n, k));
        }
        capture.measurements(y.build(), band.frequencyRatio(offsetsHz[k / setup.pairs()]));
      }
      return capture.build();
    };
  }

  /**
   * Returns what the receiver keeps of a round: a row for each chain in each slot, a column a
   * pilot.
   */
  private ComplexMatrix reported(ComplexMatrix y, List<Probe> round) {
    if (setup.phases() == Phases.KEPT) {
      return y;
    }
    ComplexMatrix.Builder kept = ComplexMatrix.builder(y.rows(), y.columns());
    int row = 0;
    for (Probe probe : round) {
      for (long slot = 0; slot < probe.slots(); slot++) {
        // Each polarisation is sent in a slot of its own.
        double[] phases = new double[setup.bs().array().polarizations()];
        Arrays.setAll(phases, sending -> 2 * Math.PI * slotPhases.nextDouble());
        for (int chain = 0; chain < probe.combiners().get(user).columns(); chain++, row++) {
          report(y, row, phases, kept);
        }
      }
    }
    return kept.build();
  }

  private void report(ComplexMatrix y, int row, double[] phases, ComplexMatrix.Builder kept) {
    for (int k = 0; k < y.columns(); k++) {
      double re = y.re(row, k);
      double im = y.im(row, k);
      if (setup.phases() == Phases.NONE) {
        kept.set(row, k, Math.hypot(re, im), 0);
      } else {
        double phase = phases[k % setup.pairs() / setup.ue().array().polarizations()];
        kept.set(
            row,
            k,
            re * Math.cos(phase) - im * Math.sin(phase),
            re * Math.sin(phase) + im * Math.cos(phase));
      }
    }
  }

  private ComplexMatrix measure(Probe probe, int firstSlot, GainMap channel, ComplexMatrix gains) {
    ComplexMatrix combiner = probe.combiners().get(user);
    // Slot s lies in snapshot ⌊s/M_RF⌋, and a repeat keeps the fading of its first slot.
    ComplexMatrix signal =
        channel
            .atoms(probe.precoder(), combiner)
            .times(
                ComplexMatrix.sideBySide(
                    IntStream.range(0, probe.repeats())
                        .mapToObj(
                            repeat ->
                                gains.column(
                                    (firstSlot + repeat * probe.precoder().columns())
                                        / setup.bs().chains()))
                        .toList()));
    ComplexMatrix atAntennas =
        noise.complexGaussian(combiner.rows(), (int) probe.slots(), noiseVariance);
    return signal.plus(combiner.adjointTimes(atAntennas).reshape(signal.rows(), signal.columns()));
  }
}
