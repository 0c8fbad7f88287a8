package org.covlink.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covlink.config.Parameter;
import org.covlink.internal.text.Spelling;

/** Reads from a resolved scenario what holds at all its sweep points. It needs no plugin. */
public final class FixedSettings {
  private FixedSettings() {}

  /** Returns each value, as text or a list, by its dotted key. */
  public static Map<String, Object> of(String resolvedYaml) {
    Node root = YamlReader.readValue(resolvedYaml, "the resolved scenario");
    List<List<Sweep.Step>> points = new Sweep(root.child(Keys.SWEEP)).points();
    Overrides overrides = new Overrides((item, key) -> true);
    Map<String, Object> fixed = new LinkedHashMap<>();
    Map<String, Map<String, Object>> estimators = new LinkedHashMap<>();
    for (int point = 0; point < points.size(); point++) {
      Node tree = overrides.apply(root, points.get(point));
      Map<String, Object> here = new LinkedHashMap<>();
      tree.entries().forEach((key, value) -> flatten(Spelling.normalise(key), value, here));
      here.keySet().removeIf(key -> key.startsWith(Keys.ESTIMATORS) || key.startsWith(Keys.SWEEP));
      fixed = point == 0 ? here : common(fixed, here);
      for (Node item : Overrides.estimators(tree.child(Keys.ESTIMATORS))) {
        Map<String, Object> own = new LinkedHashMap<>();
        String label = Overrides.labelOf(item);
        item.entries()
            .forEach((key, value) -> flatten(key(label, Spelling.normalise(key)), value, own));
        estimators.merge(label, own, FixedSettings::common);
      }
    }
    estimators.values().forEach(fixed::putAll);
    return fixed;
  }

  /** Returns the dotted key of an estimator's own setting. */
  public static String key(String label, String setting) {
    return Keys.ESTIMATORS + "." + label + "." + setting;
  }

  private static Map<String, Object> common(Map<String, Object> first, Map<String, Object> second) {
    first.entrySet().retainAll(second.entrySet());
    return first;
  }

  private static void flatten(String key, Node value, Map<String, Object> into) {
    Parameter<String> nameKey = Overrides.NAME_KEYS.get(key.substring(key.lastIndexOf('.') + 1));
    Node whole = nameKey == null ? value : Overrides.asMap(value, nameKey);
    if (whole.isMap()) {
      whole
          .entries()
          .forEach((inner, node) -> flatten(key + "." + Spelling.normalise(inner), node, into));
    } else if (!whole.isBlank()) {
      into.put(key, whole.plain());
    }
  }
}
