package org.covlink.runner.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.covlink.internal.files.Version;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.runner.internal.output.Manifest;
import org.covlink.runner.internal.output.OutputFolder;

/**
 * A study's claim on its result folder. It knows whether the trials there may be joined by new
 * ones.
 */
public final class StudyFolder implements AutoCloseable {
  /** The resolved scenario's file, and the one that stands in where that file is an input. */
  private static final List<String> SCENARIO_FILES = List.of("resolved.yaml", "resolved-run.yaml");

  static final String SCENARIO = "scenario";
  private static final String COMPUTED = "computed";
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final OutputFolder files;
  private final StudyPlan plan;
  private final List<String> changes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private StudyFolder(OutputFolder files, StudyPlan plan) {
    this.files = files;
    this.plan = plan;
    warnings.addAll(plan.warnings());
  }

  /**
   * Takes a folder for a study.
   *
   * @param source what the trials that are to be added rest on
   */
  public static StudyFolder claim(
      Path out, OutputFolder.Job job, boolean force, Growth growth, Provenance source)
      throws IOException {
    StudyFolder folder =
        new StudyFolder(
            OutputFolder.claim(out, job, force, other -> shardOf(other).equals(shardOf(job.id()))),
            growth.plan());
    try {
      folder.admit(job.id(), growth, source);
      return folder;
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  private static String shardOf(String job) {
    return job.replaceFirst("^[^ ]*", "");
  }

  private void admit(String job, Growth growth, Provenance source) throws IOException {
    Path journal = files.resolve(Journal.FILE);
    Provenance stored = Provenance.ofFolder(files.resolve(""), files::note, plan);
    boolean isSameJob = files.job().equals(job);
    if (!isSameJob || hasTrials(journal)) {
      if (isSameJob
          && growth.reruns().labels().isEmpty()
          && !stored.watchedOtherFilesThan(source)) {
        compare(stored, source, Files.getLastModifiedTime(journal));
      } else {
        notes.addAll(growth.takeOver(files, job, source));
      }
    }
    if (!isClosed()) {
      Map<String, String> facts = source.toNotes();
      facts.putAll(growth.stamps(source).toNotes());
      files.note(facts);
      writeScenario();
    }
  }

  private boolean hasTrials(Path journal) throws IOException {
    try (Journal.Cursor cursor = new Journal.Cursor(journal, plan.outline())) {
      return cursor.head() != null;
    }
  }

  private void compare(Provenance stored, Provenance source, FileTime lastTrial) {
    if (files.note(COMPUTED).isEmpty()) {
      noteComputed(lastTrial.toInstant());
    }
    changes.addAll(stored.changesTo(source));
    warnings.addAll(stored.doubtsFor(plan));
    if (isClosed()) {
      files.note(stored.toNotes());
      warnings.clear();
      warnings.add(Provenance.outdated(changes));
    }
  }

  /** Writes the scenario with its defaults, and the program's version. */
  private void writeScenario() throws IOException {
    String text =
        "# Written by covlink "
            + Version.current()
            + ", with the defaults filled in.\n"
            + plan.resolvedYaml();
    String name = SCENARIO_FILES.get(0);
    if (!files.mayWrite(name)
        && !(files.holds(name) && Files.readString(files.resolve(name)).equals(text))) {
      name = SCENARIO_FILES.get(1);
    }
    if (files.mayWrite(name)) {
      files.writeText(name, out -> out.write(text));
    }
    String kept = name;
    files.remove(other -> SCENARIO_FILES.contains(other) && !other.equals(kept));
    files.note(Map.of(SCENARIO, name));
  }

  /** Returns the scenario that a folder's results belong to. */
  public static Path scenarioOf(Path folder, Manifest manifest) {
    return scenarioOf(folder, manifest.note(SCENARIO));
  }

  static Path scenarioOf(Path folder, Optional<String> noted) {
    return folder.resolve(noted.filter(SCENARIO_FILES::contains).orElse(SCENARIO_FILES.get(0)));
  }

  /** Returns whether the stored trials came from other code, so that none may join them. */
  public boolean isClosed() {
    return !changes.isEmpty();
  }

  /** Returns what a reader must know about the stored trials. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns what became of the trials of a study with other estimators. */
  public List<String> notes() {
    return notes;
  }

  /** Hands over the stored whole trials, and opens the journal for more. */
  public Journal resume(Consumer<TrialRecord> known) throws IOException {
    return Journal.resume(files.growing(Journal.FILE, Journal.MARK), plan.outline(), known);
  }

  /** Notes when the last trial was computed. */
  public void noteComputed(Instant time) {
    files.note(Map.of(COMPUTED, DATE.format(time)));
  }

  /** Returns when the last trial was computed, in words. */
  public String computed() {
    return files.note(COMPUTED).orElse("an earlier run");
  }

  /** Returns the folder's files. */
  public OutputFolder files() {
    return files;
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
