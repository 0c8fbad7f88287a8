package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;

/** The loop, prepared for one link. */
record AdaptivePlan(
    TrainingSetup setup, Schedule schedule, Model model, BeamSearch search, Adaptive.Fading fading)
    implements TrainingPlan {
  /** The maps for each slot: in every user's belief, and in the one that is sweeping. */
  private static final double MAPS_HELD = 3;

  private static final double MAPS_WHILE_SWEEPING = 3;

  /** The bytes of the small arrays that one slot's path has in one look. */
  private static final double HEADERS = 2500;

  @Override
  public Training start(TrainingRandom random) {
    return new AdaptiveTraining(
        schedule,
        search,
        IntStream.range(0, setup.users())
            .mapToObj(user -> new Belief(model, random.atUser(user)))
            .toList(),
        List.of(),
        random.atBs());
  }

  /** A steady path has a complex gain in each map, and a match with each subcarrier. */
  @Override
  public double memory(double squint) {
    boolean steady = fading == Adaptive.Fading.STEADY;
    double slotMaps = model.slots() * (MAPS_HELD * setup.users() + MAPS_WHILE_SWEEPING);
    double maps = steady ? 2 * (slotMaps + setup.subcarriers()) : slotMaps;
    double look =
        patterns(model.bs(), setup.bs().chains())
            + 2 * patterns(model.ue(), setup.ue().chains())
            + model.slots() * HEADERS;
    return Double.BYTES * maps * model.bs().size() * model.ue().size()
        + look * setup.users() * setup.snapshots() * Look.count(setup, squint)
        + table(model.bs())
        + table(model.ue());
  }

  private static double patterns(Cells end, int chains) {
    return (double) Double.BYTES * end.size() * (chains + 2) * chains;
  }

  /** Each cell's response, at the carrier and at one more frequency. */
  private static double table(Cells end) {
    return 4.0 * Double.BYTES * end.size() * end.array().size();
  }
}
