package org.covlink.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;

/**
 * The axes of a study. An axis is a dotted key with a list of values, or a name of the user's with
 * a map of cases that each set several keys.
 */
final class Sweep {
  private static final int MAX_POINTS = 10_000;
  private static final List<String> RESULT_COLUMNS =
      List.of(
          "estimator",
          "versus",
          "metric",
          "mean",
          "ci_low",
          "ci_high",
          "trials",
          "trial",
          "value",
          "seconds",
          "error",
          "time_ms",
          "user",
          "capture",
          "truth");

  private final Map<String, Node> axes = new LinkedHashMap<>();

  /** One value of an axis: its text in the results, and the keys that it sets. */
  record Step(String label, Map<String, Node> overrides) {}

  Sweep(Node sweep) {
    replace(sweep);
  }

  void replace(Node sweep) {
    if (!sweep.isMap() && !sweep.isBlank()) {
      throw sweep.error("sweep must map each key to its values, such as {snr_db: [0, 10]}.");
    }
    axes.clear();
    sweep.entries().forEach(this::add);
  }

  private void add(String key, Node values) {
    boolean isKey = isKey(key) && !namesCases(key, values);
    String name = isKey ? canonical(key) : key;
    if (isKey && values.isMap()) {
      values.entries().forEach((inner, innerValues) -> add(name + "." + inner, innerValues));
    } else if (axes.put(name, values) != null) {
      throw values.error(Spelling.quote(name) + " is swept twice. Keep one of them.");
    }
  }

  private static boolean isKey(String name) {
    return Keys.isTopLevel(name.split("\\.", 2)[0]);
  }

  /** In format 1, a user may give an axis of cases the name of a section that came later. */
  private static boolean namesCases(String key, Node values) {
    return Spelling.match(key, List.of(Keys.CELL, Keys.NR)).isPresent()
        && values.isMap()
        && values.child(Keys.SCHEDULER).isBlank()
        && values.entries().values().stream().allMatch(item -> item.isMap() || item.isBlank());
  }

  /** Estimators' labels keep their spelling. */
  private static String canonical(String key) {
    String normal = Spelling.normalise(key);
    return normal.startsWith(Keys.ESTIMATORS + ".")
        ? Keys.ESTIMATORS + key.strip().substring(Keys.ESTIMATORS.length())
        : normal;
  }

  /** Sets an axis's values. On an axis of cases, names select among the cases. */
  void set(String key, Node values) {
    Optional<String> name = Spelling.match(key, axes.keySet());
    Node old = name.map(axes::get).orElse(values.withValue(null));
    if (values.isBlank()) {
      name.ifPresent(axes::remove);
    } else if (name.isEmpty()) {
      add(key, values);
    } else if (old.isMap() && !values.isMap()) {
      Map<String, Node> kept = new LinkedHashMap<>();
      for (Node item : values.items()) {
        String wanted = item.plain().toString();
        Set<String> cases = old.entries().keySet();
        kept.put(
            Spelling.match(wanted, cases)
                .orElseThrow(() -> values.error(Spelling.unknown("case", wanted, cases))),
            old.child(wanted));
      }
      axes.put(name.get(), old.withValue(kept));
    } else {
      axes.put(name.get(), values);
    }
  }

  /**
   * Makes a value from the command line hold at every point.
   *
   * @return whether the key was an axis, so that nothing more is to be set
   */
  boolean pin(String key, Node value) {
    Optional<String> name = Spelling.match(key, axes.keySet());
    if (name.isPresent()) {
      boolean hasCases = requireNonNull(axes.get(name.get())).isMap();
      set(key, isKey(key) && !hasCases ? value.withValue(List.of(value)) : value);
      return true;
    }
    axes.replaceAll(
        (axis, values) -> {
          if (!values.isMap() && isInside(key, axis)) {
            throw value.error(
                "the sweep replaces all of " + axis + ". Set this key in the sweep's values.");
          }
          return values.isMap() ? pinInCases(values, key, value) : values;
        });
    return false;
  }

  private static Node pinInCases(Node cases, String key, Node value) {
    Map<String, Node> pinned = new LinkedHashMap<>(cases.entries());
    pinned.replaceAll(
        (label, overrides) -> {
          Map<String, Node> kept = new LinkedHashMap<>(overrides.entries());
          kept.keySet().removeIf(other -> isInside(other + ".", key));
          if (kept.keySet().stream().anyMatch(other -> isInside(key, other))) {
            kept.put(key, value);
          }
          return overrides.isMap() ? overrides.withValue(kept) : overrides;
        });
    return cases.withValue(pinned);
  }

  private static boolean isInside(String key, String container) {
    return Spelling.normalise(key).startsWith(Spelling.normalise(container) + ".");
  }

  List<String> names() {
    return List.copyOf(axes.keySet());
  }

  Map<String, Node> axes() {
    return axes;
  }

  /** Returns every combination of steps; the last axis changes fastest. */
  List<List<Step>> points() {
    List<List<Step>> points = List.of(List.of());
    for (Map.Entry<String, Node> axis : axes.entrySet()) {
      List<Step> steps = steps(axis.getKey(), axis.getValue());
      if ((long) points.size() * steps.size() > MAX_POINTS) {
        throw axis.getValue()
            .error("the sweep passes the limit of " + MAX_POINTS + " points. Split the study.");
      }
      points =
          points.stream()
              .flatMap(
                  point ->
                      steps.stream()
                          .map(step -> Stream.concat(point.stream(), Stream.of(step)).toList()))
              .toList();
    }
    return points;
  }

  private static List<Step> steps(String name, Node values) {
    List<Step> steps = new ArrayList<>();
    if (values.isMap()) {
      values.entries().forEach((label, overrides) -> steps.add(namedCase(label, overrides)));
    } else {
      values.items().forEach(item -> steps.add(new Step(label(item), Map.of(name, item))));
    }
    if (steps.isEmpty()) {
      throw values.error(
          "the sweep over " + Spelling.quote(name) + " has no value. List some, or remove it.");
    }
    if (values.isMap() && RESULT_COLUMNS.contains(Spelling.normalise(name))) {
      throw values.error(
          Spelling.quote(name) + " is a column of the results. Give this axis another name.");
    }
    Set<String> seen = new HashSet<>();
    for (Step step : steps) {
      if (!seen.add(step.label())) {
        throw values.error(
            "the sweep over "
                + name
                + " lists "
                + Spelling.quote(step.label())
                + " twice. Keep one.");
      }
      if (step.overrides().values().stream().anyMatch(Node::isBlank)) {
        throw values.error(
            "the sweep over " + name + " holds a blank. Give it a value, or remove it.");
      }
      if (step.overrides().keySet().stream().anyMatch(key -> isInside(key + ".", Keys.SWEEP))) {
        throw values.error("a sweep cannot change the sweep. Remove that key.");
      }
    }
    return steps;
  }

  private static Step namedCase(String label, Node overrides) {
    if (!overrides.isMap() && !overrides.isBlank()) {
      throw overrides.error(
          "the case "
              + Spelling.quote(label)
              + " must map keys to values, such as {snr_db: 0}. If you meant to sweep a key, check"
              + " its spelling.");
    }
    return new Step(label, overrides.entries());
  }

  private static String label(Node item) {
    if (item.value() instanceof String text) {
      return Numbers.parse(text)
          .map(number -> number.stripTrailingZeros().toPlainString())
          .orElse(text);
    }
    return YamlWriter.flow(item.plain());
  }
}
