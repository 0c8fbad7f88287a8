package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;

/** One map of a scenario, read against its parameters. It remembers the values that it gave out. */
final class Section {
  private final Node node;
  private final List<String> others;
  private final Settings settings;
  private final Map<String, Object> resolved;
  private final Map<String, Object> chosen = new TreeMap<>();

  /**
   * Reads a map.
   *
   * @param title how messages name it, such as {@code bs}
   * @param otherKeys keys that may stand here too, and are read elsewhere
   */
  Section(
      Node node,
      String title,
      List<Parameter<?>> parameters,
      List<String> otherKeys,
      InputPaths paths) {
    this.node = node;
    others =
        otherKeys.stream()
            .filter(key -> parameters.stream().noneMatch(parameter -> parameter.name().equals(key)))
            .toList();
    List<String> keys =
        Stream.concat(parameters.stream().map(Parameter::name), others.stream()).toList();
    if (!node.isMap() && !node.isBlank()) {
      throw node.error(
          title
              + " must be a map of 'key: value' pairs, not "
              + Spelling.quote(node.plain())
              + ". Its keys are: "
              + String.join(", ", keys)
              + ".");
    }
    Set<String> seen = new HashSet<>();
    node.entries()
        .forEach(
            (key, value) -> {
              String known =
                  Spelling.match(key, keys)
                      .orElseThrow(() -> value.error("in " + title + ", " + unknownKey(key, keys)));
              if (!seen.add(known)) {
                throw value.error(
                    "in " + title + ", the key '" + known + "' is repeated. Keep one of them.");
              }
            });
    Map<String, Object> given = new HashMap<>();
    for (Parameter<?> parameter : parameters) {
      Node value = node.child(parameter.name());
      Optional<?> parsed =
          value.isBlank()
              ? parameter.defaultValue()
              : Optional.of(value.locate(() -> parameter.parse(value.plain())));
      parsed.ifPresent(
          found ->
              given.put(
                  parameter.name(),
                  found instanceof Path file ? paths.resolve(value, file) : found));
      if (given.get(parameter.name()) instanceof Path file) {
        paths.numbered(file).ifPresent(input -> chosen.put(parameter.name(), input));
      } else if (parsed.isPresent() && !parsed.equals(parameter.defaultValue())) {
        chosen.put(parameter.name(), parsed.get());
      }
    }
    settings = node.locate(() -> Settings.of(parameters, given));
    resolved = new TreeMap<>(Comparator.comparingInt(keys::indexOf));
    resolved.putAll(settings.asMap());
    resolved.replaceAll(
        (key, value) -> value instanceof Path file ? file.toAbsolutePath().normalize() : value);
  }

  /** Reads a plugin's map. The first of the common keys holds the plugin's name. */
  static Section ofPlugin(
      Node node,
      String title,
      List<Parameter<?>> common,
      Configurable plugin,
      InputPaths paths,
      String... otherKeys) {
    Section section =
        new Section(
            node,
            title,
            Stream.concat(common.stream(), plugin.parameters().stream()).toList(),
            List.of(otherKeys),
            paths);
    section.adopt(common.get(0), plugin, paths);
    return section;
  }

  /** Enters the plugin that a key names, in its own spelling, with the files that it depends on. */
  void adopt(Parameter<?> nameKey, Configurable plugin, InputPaths paths) {
    resolved.put(nameKey.name(), plugin.name());
    chosen.put(nameKey.name(), plugin.name());
    Settings own = settingsOf(plugin);
    own.asMap()
        .forEach(
            (key, value) -> {
              if (value instanceof Path path
                  && node.child(key).isBlank()
                  && !node.child(nameKey.name()).isBlank()) {
                paths.addDefault(node.child(nameKey.name()), key, path);
              }
            });
    node.locate(
        () -> {
          paths.addFilesOf(plugin, own);
          return own;
        });
  }

  private static String unknownKey(String key, List<String> keys) {
    if (Numbers.parse(key).isPresent()) {
      return Spelling.quote(key)
          + " stands alone. If it is part of a number, write a decimal point, not a comma.";
    }
    if (key.contains(":") || key.contains("=")) {
      return Spelling.quote(key) + " is not a key. Write 'key: value', with a colon and a space.";
    }
    return Spelling.unknown("key", key, keys);
  }

  <T> T get(Parameter<T> parameter) {
    return settings.get(parameter);
  }

  /** Returns a value whose default depends on other keys. */
  <T> T get(Parameter<T> parameter, T fallback) {
    T value = node.child(parameter.name()).isBlank() ? fallback : settings.get(parameter);
    if (value.equals(fallback)) {
      chosen.remove(parameter.name());
    }
    resolved.put(
        parameter.name(), value instanceof List<?> list && list.size() == 1 ? list.get(0) : value);
    return value;
  }

  /**
   * Leaves a default out of the values in force, where another takes its place. Returns whether
   * there was one.
   */
  boolean dropDefault(Parameter<?> parameter) {
    return node.child(parameter.name()).isBlank() && resolved.remove(parameter.name()) != null;
  }

  <T> Optional<T> find(Parameter<T> parameter) {
    return settings.find(parameter);
  }

  /** Returns the values of some of the parameters. */
  Map<String, Object> valuesOf(List<Parameter<?>> parameters) {
    Map<String, Object> values = new LinkedHashMap<>(settings.asMap());
    values.keySet().retainAll(parameters.stream().map(Parameter::name).toList());
    return values;
  }

  /**
   * Enters a plugin's map that stands under one of this section's keys. A name alone stands for a
   * map with nothing else.
   */
  void nest(String key, Section inner, boolean isDefault) {
    resolved.put(
        key,
        inner.resolved.size() == 1 ? inner.resolved.values().iterator().next() : inner.resolved);
    if (!isDefault) {
      chosen.put(key, inner.chosen);
    }
  }

  /**
   * Returns what stands under one of the other keys. A parameter of that name has taken it, and
   * leaves a blank.
   */
  Node child(String key) {
    return others.contains(key) ? node.child(key) : node.withValue(null);
  }

  /** Returns a plugin's own values. */
  Settings settingsOf(Configurable plugin) {
    return node.locate(() -> Settings.of(plugin.parameters(), valuesOf(plugin.parameters())));
  }

  /** Returns every value in force, defaults included. */
  Map<String, Object> resolved() {
    return resolved;
  }

  /**
   * Returns the values that differ from their defaults, with files by their number. This stays the
   * same when a later release adds keys, and when the study's files move.
   */
  Map<String, Object> chosen() {
    return chosen;
  }

  BadInputException error(Parameter<?> parameter, String problem) {
    return node.child(parameter.name()).error(problem);
  }

  /** Runs something that reads a key's value, and puts the key's place before what it refuses. */
  <T> T locate(Parameter<?> parameter, Supplier<T> reading) {
    return node.child(parameter.name()).locate(reading);
  }
}
