package org.covlink.runner.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covlink.internal.scenario.Basis;
import org.covlink.runner.internal.output.Fingerprint;

/**
 * The digest of a {@link Basis}, as a manifest keeps it.
 *
 * @param digest of its settings, its files, its revisions and its plugins' own jars
 * @param jars the digest of every jar, if one of its plugins comes from a jar and may use the rest
 */
record Stamp(String digest, Set<String> jars) {
  /** Stamps a basis, with the revisions of the code that computes its trials. */
  static Stamp of(Basis basis, String more, List<Path> jars, Provenance source) {
    Map<String, Integer> raised = new TreeMap<>(basis.revisions());
    raised.replaceAll((part, today) -> source.revision(part));
    raised.values().removeIf(value -> value == 1);
    List<Path> own =
        jars.stream()
            .filter(jar -> basis.plugins().stream().anyMatch(type -> PluginJars.holds(jar, type)))
            .toList();
    return new Stamp(
        Fingerprint.of(
            basis.settings() + more + raised,
            Stream.concat(basis.files().stream(), own.stream()).toList()),
        jars.stream()
            .filter(jar -> !own.isEmpty())
            .map(jar -> Fingerprint.of("", List.of(jar)))
            .collect(Collectors.toSet()));
  }

  /** Reads what {@link #text} wrote. */
  static Stamp parse(String text) {
    List<String> words = List.of(text.split(" ", -1));
    return new Stamp(words.get(0), Set.copyOf(words.subList(1, words.size())));
  }

  String text() {
    return Stream.concat(Stream.of(digest), jars.stream().sorted())
        .collect(Collectors.joining(" "));
  }

  /** Returns whether the trials with this stamp still stand. A further jar changes none. */
  boolean holdsFor(Stamp now) {
    return digest.equals(now.digest) && now.jars.containsAll(jars);
  }
}
