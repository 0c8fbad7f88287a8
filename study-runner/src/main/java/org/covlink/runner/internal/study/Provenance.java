package org.covlink.runner.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.runner.internal.output.Fingerprint;

/**
 * What a study's numbers rest on, beyond its identity.
 *
 * @param revisions each part's revision. A part that is not named is at revision 1, as all were in
 *     format 1
 * @param watched the fingerprint of the watched files; empty in a folder of format 1, which did not
 *     record it
 */
public record Provenance(Map<String, Integer> revisions, Optional<String> watched) {
  private static final String REVISIONS = "revisions";
  private static final String WATCHED = "watched";

  /** Stands for watched files that are no longer as the trials found them. */
  private static final Optional<String> OVERTAKEN = Optional.of("overtaken");

  private static final Pattern ENTRY = Pattern.compile("([^,=]+)=(\\d{1,9})");

  /** Returns what trials that are run now rest on. */
  public static Provenance of(StudyPlan plan) {
    return new Provenance(
        plan.revisions(), Optional.of(Fingerprint.of(bearings(plan), plan.watched())));
  }

  /** The identity cannot tell a bearing of 0 from one that is left to the channel. */
  static String bearings(StudyPlan plan) {
    return plan.points().stream()
        .map(point -> point.scenario().environment().ue().mount().bearingDeg())
        .toList()
        .toString();
  }

  /**
   * Returns what stored trials rest on. Format 1 did not record its watched files, so their dates
   * must tell.
   */
  public static Provenance ofFolder(
      Path folder, Function<String, Optional<String>> notes, StudyPlan plan) {
    Provenance noted = ofNotes(notes);
    if (noted.watched.isPresent()) {
      return noted;
    }
    long lastTrial = folder.resolve(Journal.FILE).toFile().lastModified();
    boolean overtaken =
        plan.watched().stream().anyMatch(file -> file.toFile().lastModified() > lastTrial);
    return new Provenance(noted.revisions, overtaken ? OVERTAKEN : Optional.empty());
  }

  /** Reads what {@link #toNotes} wrote. */
  private static Provenance ofNotes(Function<String, Optional<String>> notes) {
    Map<String, Integer> revisions = new TreeMap<>();
    ENTRY
        .matcher(notes.apply(REVISIONS).orElse(""))
        .results()
        .forEach(entry -> revisions.put(entry.group(1).strip(), Integer.valueOf(entry.group(2))));
    return new Provenance(revisions, notes.apply(WATCHED));
  }

  /** Returns the lines of a manifest. */
  public Map<String, String> toNotes() {
    Map<String, String> notes = new TreeMap<>();
    notes.put(
        REVISIONS,
        revisions.entrySet().stream().map(Object::toString).collect(Collectors.joining(", ")));
    watched.ifPresent(fingerprint -> notes.put(WATCHED, fingerprint));
    return notes;
  }

  /** Returns whether both know their watched files, and those differ. */
  public boolean watchedOtherFilesThan(Provenance other) {
    return watched.isPresent()
        && other.watched.isPresent()
        && !watched.equals(other.watched)
        && !isOvertaken()
        && !other.isOvertaken();
  }

  boolean isOvertaken() {
    return watched.equals(OVERTAKEN);
  }

  /** Describes what differs in {@code other}, and so keeps its trials from joining these. */
  public List<String> changesTo(Provenance other) {
    Stream<String> parts =
        Stream.concat(revisions.keySet().stream(), other.revisions.keySet().stream())
            .distinct()
            .sorted()
            .filter(part -> revision(part) != other.revision(part))
            .map(part -> part + " from revision " + revision(part) + " to " + other.revision(part));
    return Stream.concat(
            parts,
            isOvertaken() == other.isOvertaken()
                ? Stream.empty()
                : Stream.of("a script or another watched file is newer than the trials"))
        .toList();
  }

  /** Returns what a reader of these trials must know, given the study as it stands today. */
  public List<String> warningsFor(StudyPlan plan) {
    List<String> changes = changesTo(new Provenance(plan.revisions(), Optional.empty()));
    return changes.isEmpty()
        ? Stream.concat(plan.warnings().stream(), doubtsFor(plan).stream()).toList()
        : List.of(outdated(changes));
  }

  /** Dates can mislead, as in a folder that was copied. */
  List<String> doubtsFor(StudyPlan plan) {
    return watched.isPresent() || plan.watched().isEmpty()
        ? List.of()
        : List.of(
            "The stored trials are of format 1, which kept no checksum of "
                + plan.watched().stream()
                    .limit(3)
                    .map(Path::toString)
                    .collect(Collectors.joining(", "))
                + ". By its date that has not changed since. If it has, start afresh with"
                + " --force.");
  }

  /** Describes results that a change has overtaken, with the cure. */
  static String outdated(List<String> changes) {
    return "These results are older than a change to what computed them ("
        + String.join("; ", changes)
        + "). They are shown as they were stored, and no trial is added to them. For today's"
        + " numbers, run the study with another --out, or with --force. If only estimators"
        + " have changed, --rerun runs those alone.";
  }

  int revision(String part) {
    return revisions.getOrDefault(part, 1);
  }
}
