package org.covlink.internal.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.covlink.config.Configurable;
import org.covlink.config.Settings;

/** Resolves the files that a scenario names, and remembers which values named one. */
final class InputPaths {
  private final Path scenarioFile;
  private final Map<Node, Path> resolved = new LinkedHashMap<>();

  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<Path> watched = new LinkedHashSet<>();
  private final Set<Path> shipped = new LinkedHashSet<>();
  private final Map<List<Object>, Needs> asked = new HashMap<>();
  // The paths that a plugin has by default, under the value that names the plugin.
  private final Map<Node, Map<String, Path>> defaults = new HashMap<>();
  private final UnaryOperator<Path> relocate;
  private Basis basis = new Basis();

  /** A file that the study reads, which its identity names by a number. */
  record Input(int index, Path file) {
    @Override
    public String toString() {
      return "input " + index;
    }
  }

  private record Needs(List<Path> watched, List<Path> inputs) {}

  InputPaths(Path scenarioFile, UnaryOperator<Path> relocate) {
    this.scenarioFile = scenarioFile;
    this.relocate = relocate;
  }

  /**
   * Resolves against the scenario's folder; a path from --set may also start at the current one.
   */
  Path resolve(Node value, Path file) {
    Path beside = scenarioFile.resolveSibling(file);
    boolean typedInShell = value.place().startsWith(Overrides.FLAG);
    Path found = typedInShell && !Files.exists(beside) && Files.exists(file) ? file : beside;
    found = relocate.apply(found);
    if (!value.isBlank()) {
      resolved.put(value, found);
    }
    add(List.of(found));
    return found;
  }

  private void add(List<Path> inputs) {
    for (Path input : inputs) {
      if (Files.isRegularFile(input)) {
        files.add(input.toAbsolutePath().normalize());
        basis.read(input.toAbsolutePath().normalize());
      }
    }
  }

  /** Sets the basis that the files and plugins from now on belong to. */
  void enterInto(Basis next) {
    basis = next;
  }

  Basis basis() {
    return basis;
  }

  /**
   * Takes the files that a plugin depends on. It is asked once for each setting, since it may read
   * them to tell.
   */
  void addFilesOf(Configurable plugin, Settings settings) {
    Needs needs =
        asked.computeIfAbsent(
            List.of(plugin, settings),
            absent -> new Needs(plugin.watched(settings), plugin.inputs(settings)));
    basis.use(plugin);
    needs.watched.forEach(basis::read);
    watched.addAll(needs.watched);
    shipped.addAll(needs.inputs.stream().filter(needs.watched::contains).toList());
    add(needs.inputs.stream().filter(file -> !needs.watched.contains(file)).toList());
  }

  void addDefault(Node pluginName, String key, Path path) {
    defaults.computeIfAbsent(pluginName, absent -> new TreeMap<>()).put(key, path);
  }

  /** Returns the files that another machine needs a copy of. */
  List<Path> shipped() {
    return Stream.concat(files.stream(), shipped.stream()).toList();
  }

  List<Path> watched() {
    return List.copyOf(watched);
  }

  /** Returns a file with its place in {@link #files}. */
  Optional<Input> numbered(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    return Optional.of(new Input(files().indexOf(whole), whole)).filter(input -> input.index >= 0);
  }

  /** Returns every file that the study reads. */
  List<Path> files() {
    return List.copyOf(files);
  }

  /** Returns a tree in which every file's path is absolute, so that it reads the same anywhere. */
  Node absolute(Node node) {
    if (node.isMap()) {
      Map<String, Node> entries = new LinkedHashMap<>(node.entries());
      entries.replaceAll((key, value) -> absolute(value));
      for (Node value : node.entries().values()) {
        defaults
            .getOrDefault(value, Map.of())
            .forEach(
                (key, path) -> {
                  if (node.child(key).isBlank()) {
                    entries.put(key, value.withValue(path.toAbsolutePath().normalize().toString()));
                  }
                });
      }
      return node.withValue(entries);
    }
    if (node.isList()) {
      return node.withValue(node.items().stream().map(this::absolute).toList());
    }
    Path file = resolved.get(node);
    return file == null ? node : node.withValue(file.toAbsolutePath().normalize().toString());
  }
}
