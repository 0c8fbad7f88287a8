package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.covlink.config.Configurable;

/**
 * What some of a study's numbers rest on: either all that its estimators share, or what one of them
 * adds. So a result folder can tell whose trials a change has overtaken.
 */
public final class Basis {
  private final StringBuilder settings = new StringBuilder();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<Class<?>> plugins = new HashSet<>();
  private final Map<String, Integer> revisions = new TreeMap<>();

  /** Enters the values that differ from their defaults, after the files that they name. */
  void choose(Object values) {
    settings.append(YamlWriter.flow(renumbered(values)));
  }

  /** A file's number among all the study's would change with the other estimators. */
  private Object renumbered(Object value) {
    if (value instanceof InputPaths.Input input) {
      return List.of("input", List.copyOf(files).indexOf(input.file()));
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>(map);
      copy.replaceAll((key, inner) -> renumbered(inner));
      return copy;
    }
    return value;
  }

  void read(Path file) {
    files.add(file);
  }

  void use(Configurable plugin) {
    plugins.add(plugin.getClass());
  }

  void revision(String part, int revision) {
    revisions.merge(part, revision, Math::max);
  }

  /** Takes in the basis at one sweep point. */
  void add(int point, Basis there) {
    files.addAll(there.files);
    plugins.addAll(there.plugins);
    there.revisions.forEach(this::revision);
    choose(List.of(point, there.settings, there.files.stream().map(files()::indexOf).toList()));
  }

  /** Returns text that, with the files' content and the code, fixes the numbers. */
  public String settings() {
    return settings.toString();
  }

  /** Returns the files that are read or watched. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  /** Returns the classes of the plugins that are used. */
  public Set<Class<?>> plugins() {
    return Set.copyOf(plugins);
  }

  /** Returns the revision of each part that is used, such as {@code channel cdl}. */
  public Map<String, Integer> revisions() {
    return Collections.unmodifiableMap(revisions);
  }
}
