package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.covlink.channel.ChannelSource;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.text.Spelling;
import org.covlink.plugin.Plugins;

/** Turns a scenario file and the command line's settings into a {@link StudyPlan}. */
public final class ScenarioLoader {
  private final Path file;

  private final Overrides overrides;
  private final InputPaths paths;
  private final Sweep sweep;
  private Node root;

  private ScenarioLoader(
      Path file, Node written, Overrides overrides, UnaryOperator<Path> relocate) {
    this.file = file;
    this.overrides = overrides;
    paths = new InputPaths(file, relocate);

    if (!written.isMap()) {
      throw written.error(
          (written.isBlank() ? "the file is empty" : "this is not a scenario")
              + ". A scenario is YAML with lines such as 'trials: 100'.");
    }
    root = expandDottedKeys(written);
    sweep = new Sweep(root.child(Keys.SWEEP));
  }

  /**
   * Reads and checks every sweep point.
   *
   * @param settings values by dotted key, as YAML text; they win over the file
   */
  public static StudyPlan load(Path file, Map<String, String> settings, Plugins plugins) {
    return load(file, settings, plugins, UnaryOperator.identity());
  }

  /** The same, where the files that the scenario names have been copied to other places. */
  public static StudyPlan load(
      Path file, Map<String, String> settings, Plugins plugins, UnaryOperator<Path> relocate) {
    return load(file, YamlReader.readFile(file), settings, plugins, relocate);
  }

  /**
   * The same, for a scenario that is held as maps, lists and values, in place of the file's text.
   */
  public static StudyPlan load(
      Path file, Map<String, ?> keys, Map<String, String> settings, Plugins plugins) {
    return load(file, Node.of(keys, file.toString()), settings, plugins, UnaryOperator.identity());
  }

  private static StudyPlan load(
      Path file,
      Node written,
      Map<String, String> settings,
      Plugins plugins,
      UnaryOperator<Path> relocate) {
    ScenarioLoader loader =
        new ScenarioLoader(
            file,
            written,
            new Overrides((item, key) -> ContenderReader.declares(item, key, plugins)),
            relocate);
    settings.forEach(loader::set);
    return loader.plan(plugins);
  }

  /**
   * Reads the outline of a resolved scenario. The plugins only lend the spelling of their names.
   */
  public static Outline outline(Path file, Plugins plugins) {
    Set<String> types = ContenderReader.types(plugins).keySet();
    ScenarioLoader loader =
        new ScenarioLoader(
            file,
            YamlReader.readFile(file),
            new Overrides((item, key) -> true),
            UnaryOperator.identity());
    return new Outline(
        loader.name(),
        loader.sweep.names(),
        loader.sweep.points().stream()
            .map(steps -> Outline.read(coordinates(steps), loader.ledger(steps), types))
            .toList(),
        InputFiles.readText(file, YamlReader.MAX_MEBIBYTES).replaceFirst("^#.*\\R", ""));
  }

  private String name() {
    return root.child(Keys.NAME.name()).plain().toString();
  }

  private static List<String> coordinates(List<Sweep.Step> steps) {
    return steps.stream().map(Sweep.Step::label).toList();
  }

  /** Starts to read the scenario as it stands at one sweep point. */
  private Ledger ledger(List<Sweep.Step> steps) {
    return new Ledger(overrides.apply(root, steps), paths);
  }

  /** Reads the value of one {@code --set} as text, a list or a map. */
  public static Object readSetting(String key, String text) {
    return YamlReader.readValue(text, Overrides.FLAG + " " + key).plain();
  }

  /** Lets a file say {@code training.snapshots: 50}, as a sweep and the command line do. */
  private Node expandDottedKeys(Node written) {
    Map<String, Node> undotted = new LinkedHashMap<>(written.entries());
    undotted.keySet().removeIf(key -> key.contains("."));
    Node expanded = written.withValue(undotted);
    for (Map.Entry<String, Node> entry : written.entries().entrySet()) {
      if (entry.getKey().contains(".")) {
        Node earlier = expanded;
        for (String part : entry.getKey().split("\\.", -1)) {
          earlier = earlier.child(part);
        }
        if (!earlier.isBlank()) {
          throw entry
              .getValue()
              .error(
                  "the key "
                      + Spelling.quote(entry.getKey())
                      + " is repeated; it also stands at "
                      + earlier.place()
                      + ". Keep one of them.");
        }
        expanded = overrides.apply(expanded, entry.getKey(), entry.getValue());
      }
    }
    return expanded;
  }

  private void set(String key, String text) {
    Node value = YamlReader.readValue(text, Overrides.FLAG + " " + key + " for " + file);
    String[] parts = key.split("\\.", 2);
    if (Spelling.normalise(parts[0]).equals(Keys.SWEEP)) {
      if (parts.length == 1) {
        sweep.replace(value);
      } else {
        sweep.set(parts[1], value);
      }
    } else if (Spelling.normalise(key).equals(Keys.ESTIMATORS + "+")) {
      addEstimators(value);
    } else if (!sweep.pin(key, value)) {
      root = overrides.apply(root, key, value);
    }
  }

  private void addEstimators(Node more) {
    if (sweep.points().stream()
        .flatMap(List::stream)
        .anyMatch(step -> Spelling.match(Keys.ESTIMATORS, step.overrides().keySet()).isPresent())) {
      throw more.error("the sweep replaces all the estimators. Add these in the sweep's values.");
    }
    Node own = root.child(Keys.ESTIMATORS);
    root =
        root.with(
            Keys.ESTIMATORS,
            own.withValue(
                Stream.concat(Overrides.estimators(own).stream(), more.items().stream()).toList()));
  }

  private StudyPlan plan(Plugins plugins) {
    if (root.child(Keys.NAME.name()).isBlank()) {
      root = root.with(Keys.NAME.name(), root.withValue(InputFiles.stem(file)));
    }
    Map<List<Object>, ChannelSource> openChannels = new HashMap<>();
    ArrayReader arrays = new ArrayReader();
    List<StudyPlan.Point> points = new ArrayList<>();
    List<Map<String, Object>> resolved = new ArrayList<>();
    Basis shared = new Basis();
    Map<String, Basis> estimators = new LinkedHashMap<>();
    StringJoiner identity = new StringJoiner("\n");
    for (List<Sweep.Step> steps : sweep.points()) {
      Ledger ledger = ledger(steps);
      points.add(
          new StudyPlan.Point(
              coordinates(steps), new PointReader(ledger, plugins, openChannels, arrays).read()));
      resolved.add(ledger.resolved());
      identity.add(ledger.identity());
      ledger.addTo(points.size() - 1, shared, estimators);
    }
    return new StudyPlan(
        name(),
        sweep.names(),
        List.copyOf(points),
        resolvedYaml(resolved),
        identity.toString(),
        paths.files(),
        paths.watched(),
        paths.shipped(),
        shared,
        estimators);
  }

  private String resolvedYaml(List<Map<String, Object>> points) {
    Node base = paths.absolute(root.with(Keys.SWEEP, root.withValue(null)));
    Map<String, Object> document = shared(points, base);
    if (!sweep.axes().isEmpty()) {
      document.put(Keys.SWEEP, paths.absolute(root.withValue(sweep.axes())).plain());
    }
    return YamlWriter.document(document, Set.of(Keys.ESTIMATORS, Keys.SWEEP));
  }

  /** Takes each value that all points share, and elsewhere what the user wrote. */
  private static Map<String, Object> shared(List<? extends Map<?, ?>> points, Node written) {
    Set<String> keys = new LinkedHashSet<>();
    points.forEach(point -> point.keySet().forEach(key -> keys.add(key.toString())));
    written.entries().keySet().forEach(key -> keys.add(Spelling.normalise(key)));
    Map<String, Object> merged = new LinkedHashMap<>();
    for (String key : keys) {
      List<?> values = points.stream().map(point -> point.get(key)).distinct().toList();
      Node own =
          Overrides.NAME_KEYS.containsKey(key)
              ? Overrides.asMap(written.child(key), Overrides.NAME_KEYS.get(key))
              : written.child(key);
      if (values.size() == 1 && values.get(0) != null) {
        merged.put(key, values.get(0));
      } else if (Keys.SECTIONS.containsKey(key)
          && values.stream().allMatch(Map.class::isInstance)) {
        merged.put(
            key, shared(values.stream().<Map<?, ?>>map(value -> (Map<?, ?>) value).toList(), own));
      } else if (!own.isBlank()) {
        merged.put(key, own.plain());
      }
    }
    return merged;
  }
}
