package org.covlink.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.covlink.config.Configurable;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.beams.Selection;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.internal.text.Spelling;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.covlink.training.TrainingStrategy;

/** Reads a scenario's list of estimators. */
final class ContenderReader {
  private static final int MAX_ESTIMATORS = 100;

  private final Plugins plugins;
  private final Ledger ledger;
  private final TrainingReader trainings;
  private final Selection selection;
  private final SelectorReader selectors;
  private final List<Section> sections = new ArrayList<>();

  ContenderReader(
      Ledger ledger,
      Plugins plugins,
      TrainingReader trainings,
      SelectorReader selectors,
      Selection selection) {
    this.trainings = trainings;
    this.selection = selection;
    this.selectors = selectors;
    this.plugins = plugins;
    this.ledger = ledger;
  }

  /**
   * Returns what an item may be, by name: an estimator, or else a strategy that chooses beams, or a
   * yardstick.
   */
  static Map<String, Configurable> types(Plugins plugins) {
    Map<String, Configurable> types =
        new TreeMap<>(Map.of(Contender.Instant.TYPE.name(), Contender.Instant.TYPE));
    plugins.trainingStrategies().stream()
        .filter(TrainingStrategy::choosesBeams)
        .forEach(strategy -> types.put(strategy.name(), strategy));
    plugins.estimators().forEach(estimator -> types.put(estimator.name(), estimator));
    return types;
  }

  static Configurable typeOf(Node item, Plugins plugins) {
    Node name = item.child(Keys.TYPE.name());
    if (name.isBlank()) {
      throw item.error(
          "this estimator has no type. Write its name alone, or {type: NAME, PARAMETER: VALUE}.");
    }
    Map<String, Configurable> types = types(plugins);
    String typed = name.plain().toString();
    return Spelling.match(typed, types.keySet())
        .map(types::get)
        .orElseThrow(
            () ->
                name.error(
                    Spelling.match(
                            typed,
                            plugins.trainingStrategies().stream().map(Configurable::name).toList())
                        .map(
                            known ->
                                known
                                    + " gives a capture, which needs an estimator. Write {type: "
                                    + Keys.DEFAULT_ESTIMATOR
                                    + ", training: "
                                    + known
                                    + "}.")
                        .orElseGet(() -> Spelling.unknown("estimator", typed, types.keySet()))));
  }

  /** Returns whether an item can take a dotted key, beside its type and its label. */
  static boolean declares(Node item, String key, Plugins plugins) {
    Configurable type = typeOf(item, plugins);
    String[] parts = Spelling.normalise(key).split("\\.", 2);
    if (type.parameters().stream().anyMatch(parameter -> parameter.name().equals(parts[0]))) {
      return true;
    }
    if (type instanceof TrainingStrategy) {
      // It follows the others in its slots, but has beams of its own.
      return parts.length == 2
          && parts[0].equals(Keys.TRAINING)
          && Stream.of(Keys.SNAPSHOTS, Keys.NOISE_KNOWN, Keys.PHASES, Keys.FEEDBACK_SLOTS)
              .anyMatch(common -> common.name().equals(parts[1]));
    }
    return type instanceof SpatialCovarianceEstimator
        && List.of(Keys.TRAINING, Keys.SELECTOR).contains(parts[0]);
  }

  /** Reads the list, and refuses an estimator that cannot take its captures. */
  List<Contender> read() {
    Node list = ledger.root().child(Keys.ESTIMATORS);
    List<Node> items = Overrides.estimators(list);
    if (items.isEmpty() || items.size() > MAX_ESTIMATORS) {
      throw list.error(
          "there are " + items.size() + " estimators. List 1 to " + MAX_ESTIMATORS + ".");
    }
    Map<String, Contender> contenders = new LinkedHashMap<>();
    for (Node item : items) {
      Contender contender = ledger.apart(() -> readItem(item));
      if (Contender.isBound(contender.label())
          || contenders.put(contender.label(), contender) != null) {
        throw item.error(
            "the label "
                + Spelling.quote(contender.label())
                + " is taken. Give this estimator a label of its own.");
      }
    }
    ledger.enterList(Keys.ESTIMATORS, sections);
    return List.copyOf(contenders.values());
  }

  private Contender readItem(Node item) {
    Configurable type = typeOf(item, plugins);
    Section section =
        Section.ofPlugin(
            item,
            "the estimator " + type.name(),
            List.of(Keys.TYPE, Keys.LABEL),
            type,
            ledger.paths(),
            Keys.TRAINING,
            Keys.SELECTOR);
    sections.add(section);

    Contender contender = contender(item, type, section);
    Map<String, Object> values = new TreeMap<>(section.chosen());
    values.remove(Keys.LABEL.name());
    ledger.paths().basis().choose(values);
    return contender;
  }

  private Contender contender(Node item, Configurable type, Section section) {
    String label = section.find(Keys.LABEL).orElse(type.name());
    if (type.equals(Contender.Instant.TYPE)) {
      if (CellReader.isGiven(ledger)) {
        throw item.error(
            "in a cell, each user keeps its analog beams for the whole drop. Remove instant.");
      }
      if (!section.child(Keys.TRAINING).isBlank() || !section.child(Keys.SELECTOR).isBlank()) {
        throw item.error(
            "instant knows the channel, and fits its own beams. Remove its training and its"
                + " selector.");
      }
      ledger.revision("yardstick " + type.name(), type.revision());
      return new Contender.Instant(label);
    }
    if (!(type instanceof SpatialCovarianceEstimator estimator)) {
      return new Contender.Choosing(
          label, trainings.choosing(item, section, (TrainingStrategy) type));
    }
    ledger.revision("estimator " + type.name(), type.revision());
    TrainingMethod training = trainings.own(section);
    boolean namesSelector = !section.child(Keys.SELECTOR).isBlank();
    Selection own = namesSelector ? selectors.read(section, false) : selection;
    return item.locate(
        () -> {
          ConfiguredEstimator configured =
              new ConfiguredEstimator(estimator, section.valuesOf(type.parameters()));
          configured.check(training.layout());
          return new Contender.Estimating(label, training, configured, own, namesSelector);
        });
  }
}
