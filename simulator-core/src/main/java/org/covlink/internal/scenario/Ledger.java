package org.covlink.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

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
  private final Basis shared = new Basis();
  private final Map<String, Basis> estimators = new LinkedHashMap<>();

  Ledger(Node root, InputPaths paths) {
    this.root = root;
    this.paths = paths;
    paths.enterInto(shared);
    revision(PHYSICS, 1);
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
    paths.basis().revision(part, revision);
  }

  /** Reads one estimator, and enters what that uses under its label. */
  Contender apart(Supplier<Contender> reading) {
    paths.enterInto(new Basis());
    Contender contender = reading.get();
    estimators.put(contender.label(), paths.basis());
    paths.enterInto(shared);
    return contender;
  }

  /** Returns every value that was used, as a tree. */
  Map<String, Object> resolved() {
    return resolved;
  }

  /** Returns text that differs whenever a trial's result may, and not with the number of trials. */
  String identity() {
    return YamlWriter.flow(relevant());
  }

  private Map<String, Map<String, Object>> relevant() {
    Map<String, Map<String, Object>> relevant = new TreeMap<>(chosen);
    relevant.remove(Keys.STOP);
    relevant.values().removeIf(Map::isEmpty);
    return relevant;
  }

  /** Adds this point to a study's bases, once it has been read. */
  void addTo(int point, Basis studyShared, Map<String, Basis> studyEstimators) {
    Map<String, Map<String, Object>> values = relevant();
    values.remove(Keys.ESTIMATORS);
    shared.choose(values);
    studyShared.add(point, shared);
    estimators.forEach(
        (label, own) ->
            studyEstimators.computeIfAbsent(label, absent -> new Basis()).add(point, own));
  }
}
