package org.covlink.plugin;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.covlink.beams.BeamSelector;
import org.covlink.channel.ChannelModel;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.config.Parameter;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.text.Spelling;
import org.covlink.schedule.Scheduler;
import org.covlink.training.TrainingStrategy;

/**
 * One kind of plugin.
 *
 * @param noun how messages name it
 * @param reservedNames names that no plugin of this kind may have
 * @param reservedKeys keys that stand beside its parameters in a scenario
 */
record Kind<T extends Configurable>(
    Class<T> type, String noun, Set<String> reservedNames, Set<String> reservedKeys) {
  private static final Set<String> RESULT_LABELS = Set.of("sweep", "oracle", "digital");

  static final Kind<SpatialCovarianceEstimator> ESTIMATOR =
      new Kind<>(
          SpatialCovarianceEstimator.class, "estimator", RESULT_LABELS, Set.of("type", "label"));
  static final Kind<ChannelModel> CHANNEL_MODEL =
      new Kind<>(ChannelModel.class, "channel model", RESULT_LABELS, Set.of("model"));
  static final Kind<BeamSelector> SELECTOR =
      new Kind<>(BeamSelector.class, "beam selector", Set.of(), Set.of("type"));
  static final Kind<TrainingStrategy> TRAINING =
      new Kind<>(
          TrainingStrategy.class,
          "training strategy",
          Set.of("oracle", "digital", "instant"),
          Set.of(
              "type",
              "label",
              "training",
              "selector",
              "beams",
              "snapshots",
              "noise_known",
              "feedback_slots"));
  static final Kind<Scheduler> SCHEDULER =
      new Kind<>(Scheduler.class, "scheduler", Set.of(), Set.of("type"));
  static final List<Kind<?>> ALL = List.of(ESTIMATOR, CHANNEL_MODEL, TRAINING, SELECTOR, SCHEDULER);

  /** Sorts plugins by name, and refuses a name or a parameter that is taken. */
  Map<String, Configurable> byName(Collection<? extends Configurable> plugins) {
    Map<String, Configurable> named = new TreeMap<>();
    for (Configurable plugin : plugins) {
      checkNames(plugin);
      Configurable earlier = named.put(plugin.name(), plugin);
      if (earlier != null) {
        throw new BadInputException(
            "two plugins define the "
                + noun
                + " "
                + Spelling.quote(plugin.name())
                + ": "
                + earlier.getClass().getName()
                + " and "
                + plugin.getClass().getName()
                + ". Rename or remove one.");
      }
    }
    return named;
  }

  private void checkNames(Configurable plugin) {
    if (reservedNames.contains(plugin.name())) {
      throw new BadInputException(
          "the name "
              + Spelling.quote(plugin.name())
              + " is covlink's own. Rename "
              + plugin.getClass().getName()
              + ".");
    }
    Set<String> keys = new HashSet<>(reservedKeys);
    for (Parameter<?> parameter : plugin.parameters()) {
      if (!keys.add(parameter.name())) {
        throw new BadInputException(
            plugin.getClass().getName()
                + " declares the parameter "
                + parameter
                + ", which is taken. Rename it.");
      }
    }
  }
}
