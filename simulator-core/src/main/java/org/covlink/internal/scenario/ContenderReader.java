package org.covlink.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.covlink.config.Configurable;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.text.Spelling;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;

/** Reads a scenario's list of estimators. */
final class ContenderReader {
  private static final int MAX_ESTIMATORS = 100;

  private final Plugins plugins;
  private final Ledger ledger;
  private final List<Section> sections = new ArrayList<>();

  ContenderReader(Ledger ledger, Plugins plugins) {
    this.plugins = plugins;
    this.ledger = ledger;
  }

  /** Returns what an item's type names: an estimator, or the beam sweep. */
  static Configurable typeOf(Node item, Plugins plugins) {
    Node name = item.child(Keys.TYPE.name());
    if (name.isBlank()) {
      throw item.error(
          "this estimator has no type. Write its name alone, or {type: NAME, PARAMETER: VALUE}.");
    }
    Map<String, Configurable> types =
        new TreeMap<>(Map.of(Contender.Sweeping.TYPE.name(), Contender.Sweeping.TYPE));
    plugins.estimators().forEach(estimator -> types.put(estimator.name(), estimator));
    String typed = name.plain().toString();
    return Spelling.match(typed, types.keySet())
        .map(types::get)
        .orElseThrow(() -> name.error(Spelling.unknown("estimator", typed, types.keySet())));
  }

  /** Reads the list, and refuses an estimator that cannot take captures of this layout. */
  List<Contender> read(CaptureLayout layout) {
    Node list = ledger.root().child(Keys.ESTIMATORS);
    List<Node> items = Overrides.estimators(list);
    if (items.isEmpty() || items.size() > MAX_ESTIMATORS) {
      throw list.error(
          "there are " + items.size() + " estimators. List 1 to " + MAX_ESTIMATORS + ".");
    }
    Map<String, Contender> contenders = new LinkedHashMap<>();
    for (Node item : items) {
      Contender contender = readItem(item, layout);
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

  private Contender readItem(Node item, CaptureLayout layout) {
    Configurable type = typeOf(item, plugins);
    Section section =
        Section.ofPlugin(
            item,
            "the estimator " + type.name(),
            List.of(Keys.TYPE, Keys.LABEL),
            type,
            ledger.paths());
    sections.add(section);
    ledger.revision("estimator " + type.name(), type.revision());
    String label = section.find(Keys.LABEL).orElse(type.name());
    Map<String, Object> values = section.valuesOf(type.parameters());
    if (!(type instanceof SpatialCovarianceEstimator estimator)) {
      return Contender.Sweeping.of(label, Settings.of(type.parameters(), values));
    }
    return item.locate(
        () -> {
          ConfiguredEstimator configured = new ConfiguredEstimator(estimator, values);
          configured.check(layout);
          return new Contender.Estimating(label, configured);
        });
  }
}
