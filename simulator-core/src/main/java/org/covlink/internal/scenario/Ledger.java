package org.covlink.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the reading of one sweep point has used: for the resolved scenario, the identity and the
 * revisions.
 */
final class Ledger {
  static final String PHYSICS = "physics";

  private final Node root;
  private final InputPaths paths;
  private final Map<String, Object> resolved = new LinkedHashMap<>();
  private final Map<String, Map<String, Object>> chosen = new TreeMap<>();
  private final Map<String, Integer> revisions = new TreeMap<>(Map.of(PHYSICS, 1));

  Ledger(Node root, InputPaths paths) {
    this.root = root;
    this.paths = paths;
  }

  Node root() {
    return root;
  }

  InputPaths paths() {
    return paths;
  }

  /** Reads and enters one of the sections whose keys are fixed. */
  Section section(String name, String... otherKeys) {
    return enter(
        name,
        new Section(
            root.child(name),
            name,
            requireNonNull(Keys.SECTIONS.get(name)),
            List.of(otherKeys),
            paths));
  }

  Section enter(String name, Section section) {
    resolved.put(name, section.resolved());
    chosen.put(name, section.chosen());
    return section;
  }

  /** Enters the top level's own keys. The number of trials changes no trial. */
  void enterTop(Section top) {
    resolved.putAll(top.resolved());
    top.chosen().keySet().removeAll(List.of(Keys.TRIALS.name(), Keys.FORMAT.name()));
    chosen.put("top", top.chosen());
  }

  void enterList(String name, List<Section> items) {
    resolved.put(name, items.stream().map(Section::resolved).toList());
    chosen.put(name, Map.of("list", items.stream().map(Section::chosen).toList()));
  }

  void revision(String part, int revision) {
    revisions.merge(part, revision, Math::max);
  }

  /** Returns every value that was used, as a tree. */
  Map<String, Object> resolved() {
    return resolved;
  }

  /** Returns text that differs whenever a trial's result may, and not with the number of trials. */
  String identity() {
    Map<String, Map<String, Object>> relevant = new TreeMap<>(chosen);
    relevant.remove(Keys.STOP);
    relevant.values().removeIf(Map::isEmpty);
    return YamlWriter.flow(relevant);
  }

  Map<String, Integer> revisions() {
    return revisions;
  }
}
