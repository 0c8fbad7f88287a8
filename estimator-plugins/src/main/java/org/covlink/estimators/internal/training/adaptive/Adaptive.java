package org.covlink.estimators.internal.training.adaptive;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Feature;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/**
 * Closed-loop training: each round's beams are those that are expected to tell the most about the
 * paths. {@code docs/adaptive.md} has the equations.
 */
public final class Adaptive implements TrainingStrategy {
  private static final int MAX_SNAPSHOTS = 1000;
  private static final int MAX_CELLS = 1 << 18;
  private static final int MAX_MEASUREMENTS = 128;

  private static final Parameter<Integer> ROUNDS =
      Parameter.integer(
          "rounds",
          "how often adaptive chooses its beams in a training; once for each snapshot if left out",
          1,
          100_000);
  private static final Parameter<Integer> TRACKING_SNAPSHOTS =
      Parameter.integer(
          "tracking_snapshots",
          "snapshots of each retraining, which starts from the last belief; it trains afresh if"
              + " left out",
          1,
          100_000);
  private static final Parameter<Integer> PATHS =
      Parameter.integer("paths", "a hint to adaptive: the number of paths, if you know it", 1, 32);
  private static final Parameter<Fading> FADING =
      Parameter.choice(
              "fading",
              "a hint to adaptive: steady if each path keeps its gain and phase through a training",
              Fading.class)
          .withDefault(Fading.RAYLEIGH);

  /** What the paths' gains do from snapshot to snapshot. */
  enum Fading {
    RAYLEIGH,
    STEADY
  }

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public String description() {
    return "a closed loop: each beam is aimed by what has been heard so far";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ROUNDS, TRACKING_SNAPSHOTS, PATHS, FADING);
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(Feature.IRREGULAR_ARRAYS, Feature.FIELD_OF_VIEW, Feature.DUAL_POLARIZATION);
  }

  @Override
  public TrainingPlan plan(TrainingSetup setup, Settings settings) {
    checkSize(setup);
    Schedule schedule =
        new Schedule(
            setup.snapshots(),
            Math.min(setup.snapshots(), settings.find(ROUNDS).orElse(setup.snapshots())),
            settings.find(TRACKING_SNAPSHOTS));
    if (schedule.tracking().orElse(0) > setup.snapshots()) {
      throw new BadInputException(
          "tracking_snapshots is more than the "
              + setup.snapshots()
              + " snapshots of a full training. Lower it, or raise snapshots.");
    }
    Model model =
        Model.of(
            setup,
            settings.get(FADING) == Fading.STEADY ? SteadyFit::new : RayleighFit::new,
            settings.find(PATHS));
    return new AdaptivePlan(
        setup,
        schedule,
        model,
        new BeamSearch(setup, model.bs(), model.ue()),
        settings.get(FADING));
  }

  private static void checkSize(TrainingSetup setup) {
    double cells = Cells.count(setup.bs().array()) * Cells.count(setup.ue().array());
    require(cells, MAX_CELLS, "pairs of directions", "Use smaller arrays, or a field of view.");
    require(setup.snapshots(), MAX_SNAPSHOTS, "snapshots", "Use fewer.");
    require(
        (double) setup.bs().chains() * setup.ue().chains(),
        MAX_MEASUREMENTS,
        "measurements in a snapshot",
        "Use fewer RF chains.");
  }

  private static void require(double count, int limit, String of, String cure) {
    if (count > limit) {
      throw new BadInputException(
          "adaptive would have "
              + (long) count
              + " "
              + of
              + "; its limit is "
              + limit
              + ". "
              + cure);
    }
  }
}
