package org.covlink.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.covlink.config.Parameter;
import org.covlink.internal.text.Spelling;

/** Replaces the value under a dotted key, for {@code --set} and for sweeps. */
final class Overrides {
  static final String FLAG = "--set";

  /** The keys under which a plugin is chosen, each with the key that holds its name. */
  static final Map<String, Parameter<String>> NAME_KEYS =
      Map.of(
          Keys.CHANNEL,
          Keys.MODEL,
          Keys.TRAINING,
          Keys.BEAMS,
          Keys.SELECTOR,
          Keys.SELECTOR_TYPE,
          Keys.SCHEDULER,
          Keys.SCHEDULER_TYPE);

  // Whether an item of estimators can take a dotted key.
  private final BiPredicate<Node, String> declares;

  Overrides(BiPredicate<Node, String> declares) {
    this.declares = declares;
  }

  /** Returns a scenario as it stands at one sweep point. */
  Node apply(Node root, List<Sweep.Step> steps) {
    Node tree = root;
    for (Sweep.Step step : steps) {
      for (Map.Entry<String, Node> entry : step.overrides().entrySet()) {
        tree = apply(tree, entry.getKey(), entry.getValue());
      }
    }
    return tree;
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
    if (Spelling.normalise(key).equals(Keys.TRAINING)
        && node.child(key).isMap()
        && value.value() instanceof String) {
      // A strategy's name leaves the other training keys as they are.
      return node.with(key + "." + Keys.BEAMS.name(), value);
    }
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

  /**
   * The key is LABEL.PARAMETER, INDEX.PARAMETER, or PARAMETER for all estimators that have it. A
   * label and a parameter may both hold dots.
   */
  private Node applyToEstimators(Node list, String key, Node value) {
    List<Node> items = new ArrayList<>(estimators(list));
    List<String> labels = items.stream().map(Overrides::labelOf).toList();
    for (int dot = key.lastIndexOf('.'); dot >= 0; dot = key.lastIndexOf('.', dot - 1)) {
      int index = indexOf(key.substring(0, dot), labels);
      if (index >= 0) {
        items.set(index, put(items.get(index), key.substring(dot + 1), value));
        return list.withValue(items);
      }
    }

    if (items.stream().anyMatch(item -> declares.test(item, key))) {
      items.replaceAll(item -> declares.test(item, key) ? put(item, key, value) : item);
    } else if (key.contains(".")) {
      throw value.error(
          Spelling.unknown("estimator label", key.substring(0, key.lastIndexOf('.')), labels));
    } else {
      throw value.error(
          "no estimator here has the parameter "
              + Spelling.quote(key)
              + ". Write estimators.PARAMETER or estimators.LABEL.PARAMETER; 'covlink list' shows"
              + " the parameters.");
    }
    return list.withValue(items);
  }

  private static int indexOf(String target, List<String> labels) {
    boolean isIndex = target.matches("\\d{1,4}") && Integer.parseInt(target) < labels.size();
    return Spelling.match(target, labels)
        .map(labels::indexOf)
        .orElse(isIndex ? Integer.parseInt(target) : -1);
  }
}
