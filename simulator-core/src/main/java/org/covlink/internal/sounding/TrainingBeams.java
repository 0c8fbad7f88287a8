package org.covlink.internal.sounding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.internal.beams.Codebook;
import org.covlink.internal.link.Radio;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.scenario.Training;
import org.covlink.math.ComplexMatrix;

/** Draws the training beams of one end. */
final class TrainingBeams {
  private TrainingBeams() {}

  /** Returns one set of beams, or one for each snapshot, as the phase shifters form them. */
  static List<ComplexMatrix> draw(
      Training training, Radio radio, List<ComplexMatrix> fromFile, RandomStream random) {
    int sets = training.isHopping() ? training.snapshots() : 1;
    List<ComplexMatrix> beams =
        switch (training.beams()) {
          case RANDOM, HOPPING ->
              Stream.generate(() -> randomPhases(radio, random)).limit(sets).toList();
          case DFT, DFT_HOPPING -> dft(radio, sets, random);
          case FILE ->
              fromFile.size() == sets ? fromFile : Collections.nCopies(sets, fromFile.get(0));
        };
    return beams.stream().map(radio.frontEnd()::formWithAmplitudes).toList();
  }

  private static ComplexMatrix randomPhases(Radio radio, RandomStream random) {
    int antennas = radio.array().size();
    double amplitude = 1 / Math.sqrt(antennas);
    ComplexMatrix.Builder beams = ComplexMatrix.builder(antennas, radio.chains());
    for (int chain = 0; chain < radio.chains(); chain++) {
      for (int m = 0; m < antennas; m++) {
        double phase = 2 * Math.PI * random.nextDouble();
        beams.set(m, chain, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
      }
    }
    return beams.build();
  }

  /** Deals the codebook out like cards, and shuffles again when too few are left. */
  private static List<ComplexMatrix> dft(Radio radio, int sets, RandomStream random) {
    Codebook codebook = new Codebook(radio.array(), 1);
    List<Integer> all = IntStream.range(0, codebook.size()).boxed().toList();
    List<Integer> deck = List.of();
    List<ComplexMatrix> beams = new ArrayList<>();
    for (int set = 0; set < sets; set++) {
      if (deck.size() < radio.chains()) {
        deck = RandomStream.shuffled(all, random);
      }
      beams.add(codebook.beams(deck.subList(0, radio.chains())));
      deck = deck.subList(radio.chains(), deck.size());
    }
    return beams;
  }
}
