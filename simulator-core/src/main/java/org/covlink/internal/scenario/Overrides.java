package org.covlink.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covlink.config.Parameter;
import org.covlink.internal.text.Spelling;
import org.covlink.plugin.Plugins;

/** Replaces the value under a dotted key, for {@code --set} and for sweeps. */
final class Overrides {
  static final String FLAG = "--set";

  /** The keys under which a plugin is chosen, each with the key that holds its name. */
  static final Map<String, Parameter<String>> NAME_KEYS =
      Map.of(
          Keys.CHANNEL, Keys.MODEL, Keys.TRAINING, Keys.BEAMS, Keys.SELECTOR, Keys.SELECTOR_TYPE);

  private final Plugins plugins;

  Overrides(Plugins plugins) {
    this.plugins = plugins;
  }

  Node apply(Node root, String key, Node value) {
    String[] parts = key.split("\\.", 2);
    String head = Spelling.normalise(parts[0]);
    if (parts.length == 2 && head.equals(Keys.ESTIMATORS)) {
      return root.with(head, applyToEstimators(root.child(head), parts[1], value));
    }
    return put(root, key, value);
  }

  /** Sets a dotted key. On the way, a plugin's bare name becomes a map. */
  private static Node put(Node node, String key, Node value) {
    String[] parts = key.split("\\.", 2);
    if (parts.length == 1 || node.child(parts[0]).isBlank()) {
      return node.with(key, value);
    }
    Parameter<String> nameKey = NAME_KEYS.get(Spelling.normalise(parts[0]));
    Node child = node.child(parts[0]);
    return node.with(
        parts[0], put(nameKey == null ? child : asMap(child, nameKey), parts[1], value));
  }

  /** Turns the short form of a plugin's choice, its bare name, into a map. */
  static Node asMap(Node choice, Parameter<String> nameKey) {
    return choice.value() instanceof String
        ? choice.withValue(Map.of(nameKey.name(), choice))
        : choice;
  }

  /** Returns the estimators as maps, with the default if there is none. */
  static List<Node> estimators(Node list) {
    List<Node> items =
        list.isBlank() ? List.of(list.withValue(Keys.DEFAULT_ESTIMATOR)) : list.items();
    return items.stream().map(item -> asMap(item, Keys.TYPE)).toList();
  }

  static String labelOf(Node estimator) {
    Node label = estimator.child(Keys.LABEL.name());
    return (label.isBlank() ? estimator.child(Keys.TYPE.name()) : label).plain().toString();
  }

  /** The key is LABEL.PARAMETER, INDEX.PARAMETER, or PARAMETER for all estimators that have it. */
  private Node applyToEstimators(Node list, String key, Node value) {
    List<Node> items = new ArrayList<>(estimators(list));
    int dot = key.lastIndexOf('.');
    String parameter = key.substring(dot + 1);
    if (dot >= 0) {
      int index = indexOf(key.substring(0, dot), items, value);
      items.set(index, items.get(index).with(parameter, value));
    } else if (items.stream().anyMatch(item -> declares(item, parameter))) {
      items.replaceAll(item -> declares(item, parameter) ? item.with(parameter, value) : item);
    } else {
      throw value.error(
          "no estimator here has the parameter "
              + Spelling.quote(parameter)
              + ". Write estimators.PARAMETER or estimators.LABEL.PARAMETER; 'covlink list' shows"
              + " the parameters.");
    }
    return list.withValue(items);
  }

  private static int indexOf(String target, List<Node> items, Node value) {
    List<String> labels = items.stream().map(Overrides::labelOf).toList();
    Optional<String> label = Spelling.match(target, labels);
    if (label.isPresent()) {
      return labels.indexOf(label.get());
    }
    if (target.matches("\\d{1,4}") && Integer.parseInt(target) < items.size()) {
      return Integer.parseInt(target);
    }
    throw value.error(Spelling.unknown("estimator label", target, labels));
  }

  private boolean declares(Node estimator, String parameter) {
    return ContenderReader.typeOf(estimator, plugins).parameters().stream()
        .anyMatch(declared -> declared.name().equals(Spelling.normalise(parameter)));
  }
}
