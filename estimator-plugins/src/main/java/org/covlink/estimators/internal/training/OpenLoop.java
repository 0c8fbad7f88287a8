package org.covlink.estimators.internal.training;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;

/**
 * A training whose beams are all known before the first snapshot: one set for all, or one for each.
 */
final class OpenLoop implements TrainingPlan {
  private final TrainingSetup setup;
  private final int sets;
  private final boolean setsAmplitudes;
  private final Function<RandomGenerator, List<ComplexMatrix>> precoders;
  private final Function<RandomGenerator, List<ComplexMatrix>> combiners;

  /** Each function gives an end's beams: {@code sets} of them, or one that serves for all. */
  OpenLoop(
      TrainingSetup setup,
      int sets,
      boolean setsAmplitudes,
      Function<RandomGenerator, List<ComplexMatrix>> precoders,
      Function<RandomGenerator, List<ComplexMatrix>> combiners) {
    this.setup = setup;
    this.sets = sets;
    this.setsAmplitudes = setsAmplitudes;
    this.precoders = precoders;
    this.combiners = combiners;
  }

  @Override
  public Training start(TrainingRandom random) {
    List<ComplexMatrix> sent = precoders.apply(random.atBs());
    List<List<ComplexMatrix>> users =
        IntStream.range(0, setup.users())
            .mapToObj(user -> combiners.apply(random.atUser(user)))
            .toList();
    List<Probe> probes =
        IntStream.range(0, sets)
            .mapToObj(
                set ->
                    new Probe(
                        sent.get(set % sent.size()),
                        users.stream().map(own -> own.get(set % own.size())).toList(),
                        setup.snapshots() / sets))
            .toList();
    return round -> round == 0 ? probes : List.of();
  }

  @Override
  public boolean hops() {
    return sets > 1;
  }

  @Override
  public boolean setsAmplitudes() {
    return setsAmplitudes;
  }
}
