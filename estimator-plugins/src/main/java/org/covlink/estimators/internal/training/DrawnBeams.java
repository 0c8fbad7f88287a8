package org.covlink.estimators.internal.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.FrontEnd;
import org.covlink.config.Settings;
import org.covlink.estimate.Feature;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/**
 * A strategy that draws its beams at random, once for each training or anew for each snapshot.
 *
 * @param fromCodebook whether the beams are DFT beams, and not random phases
 */
record DrawnBeams(String name, String description, boolean fromCodebook, boolean hopping)
    implements TrainingStrategy {
  static final List<DrawnBeams> ALL =
      List.of(
          new DrawnBeams("random", "random phases, drawn once for each training", false, false),
          new DrawnBeams("hopping", "random phases, drawn anew for each snapshot", false, true),
          new DrawnBeams(
              "dft", "a random choice of DFT beams, drawn once for each training", true, false),
          new DrawnBeams(
              "dft_hopping",
              "the DFT beams in a random order, the next ones for each snapshot",
              true,
              true));

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.IRREGULAR_ARRAYS,
        Feature.FIELD_OF_VIEW,
        Feature.DUAL_POLARIZATION,
        Feature.LOST_PHASES,
        Feature.POWERS_ALONE);
  }

  @Override
  public TrainingPlan plan(TrainingSetup setup, Settings settings) {
    int sets = hopping ? setup.snapshots() : 1;
    return new OpenLoop(setup, sets, false, drawing(setup.bs(), sets), drawing(setup.ue(), sets));
  }

  private Function<RandomGenerator, List<ComplexMatrix>> drawing(FrontEnd end, int sets) {
    if (!fromCodebook) {
      return random -> Stream.generate(() -> randomPhases(end, random)).limit(sets).toList();
    }
    Codebook codebook = Codebook.of(end, 1);
    return random -> deal(codebook, end, sets, random);
  }

  private static ComplexMatrix randomPhases(FrontEnd end, RandomGenerator random) {
    int antennas = end.array().size();
    double amplitude = 1 / Math.sqrt(antennas);
    ComplexMatrix.Builder beams = ComplexMatrix.builder(antennas, end.chains());
    for (int chain = 0; chain < end.chains(); chain++) {
      for (int m = 0; m < antennas; m++) {
        double phase = 2 * Math.PI * random.nextDouble();
        beams.set(m, chain, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
      }
    }
    return beams.build();
  }

  /** Deals the codebook out like cards, and shuffles again when too few are left. */
  private static List<ComplexMatrix> deal(
      Codebook codebook, FrontEnd end, int sets, RandomGenerator random) {

    List<Integer> deck = new ArrayList<>();
    List<ComplexMatrix> beams = new ArrayList<>();
    for (int set = 0; set < sets; set++) {
      if (deck.size() < end.chains()) {
        deck =
            IntStream.range(0, codebook.size())
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        for (int i = deck.size() - 1; i > 0; i--) {
          Collections.swap(deck, i, random.nextInt(i + 1));
        }
      }
      beams.add(codebook.beams(deck.subList(0, end.chains())));
      deck.subList(0, end.chains()).clear();
    }
    return beams;
  }
}
