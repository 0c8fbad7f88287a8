package org.covlink.runner.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.covlink.internal.scenario.StudyPlan;

/** The stamp of what a study's estimators share, and of each estimator by its label. */
record Stamps(Stamp shared, Map<String, Stamp> estimators) {
  private static final String SHARED = "shared";
  private static final String ESTIMATOR = "estimator:";

  /** Stamps a study, with the revisions of the code that computes its trials. */
  static Stamps of(StudyPlan plan, List<Path> jars, Provenance source) {
    Map<String, Stamp> each = new LinkedHashMap<>();
    plan.estimators().forEach((label, own) -> each.put(label, Stamp.of(own, "", jars, source)));
    return new Stamps(Stamp.of(plan.shared(), Provenance.bearings(plan), jars, source), each);
  }

  /** Reads a manifest's notes. Those of format 1 have no stamps. */
  static Optional<Stamps> ofNotes(Map<String, String> notes) {
    Map<String, Stamp> each = new LinkedHashMap<>();
    notes.forEach(
        (key, text) -> {
          if (key.startsWith(ESTIMATOR)) {
            each.put(
                URLDecoder.decode(key.substring(ESTIMATOR.length()), UTF_8), Stamp.parse(text));
          }
        });
    return Optional.ofNullable(notes.get(SHARED)).map(text -> new Stamps(Stamp.parse(text), each));
  }

  Map<String, String> toNotes() {
    Map<String, String> notes = new TreeMap<>(Map.of(SHARED, shared.text()));
    estimators.forEach(
        (label, stamp) -> notes.put(ESTIMATOR + URLEncoder.encode(label, UTF_8), stamp.text()));
    return notes;
  }
}
