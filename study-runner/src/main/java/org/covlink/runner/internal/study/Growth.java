package org.covlink.runner.internal.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.text.Spelling;
import org.covlink.internal.trial.Trial;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.output.OutputFolder;

/**
 * Lets a study take over the trials of one that differs in its estimators alone. The outcomes of an
 * estimator that is no longer listed stay in the journal, with their stamp.
 *
 * @param reruns what the user allows
 * @param loader reads the scenario that a folder holds
 */
public record Growth(
    StudyPlan plan, List<Path> jars, Reruns reruns, Function<Path, StudyPlan> loader) {
  /**
   * Whose stored trials may be discarded.
   *
   * @param labels these are run again in any case
   * @param plugins the users of these are, if they have changed
   */
  public record Reruns(List<String> labels, Set<String> plugins) {}

  private record Stored(Stamps stamps, Outline outline) {}

  /** Checks that the labels to rerun are the study's. */
  public Growth {
    for (String label : reruns.labels()) {
      if (!plan.estimators().containsKey(label)) {
        throw new BadInputException(
            "--rerun: " + Spelling.unknown("estimator", label, plan.estimators().keySet()));
      }
    }
  }

  /** Returns the stamps of trials that rest on a source. */
  Stamps stamps(Provenance source) {
    return Stamps.of(plan, jars, source);
  }

  /**
   * Discards the outcomes that are to be run again, and passes the folder to this study.
   *
   * @return lines that tell the user what is kept
   * @throws BadInputException before anything changes, if that would lose results unasked
   */
  List<String> takeOver(OutputFolder files, String job, Provenance source) throws IOException {
    Stamps now = stamps(source);
    // A journal of format 1 has no labels, so only its own scenario can tell whose outcome is
    // whose.
    boolean hasLabels = !Journal.isFormatOne(files.resolve(Journal.FILE));
    Optional<Stamps> noted = Stamps.ofNotes(files.notes()).filter(stamps -> hasLabels);
    Stored stored =
        noted
            .map(stamps -> new Stored(stamps, plan.outline()))
            .or(() -> ofScenario(files))
            .filter(found -> found.stamps.shared().holdsFor(now.shared()))
            .orElseThrow(files::ofAnotherJob);
    Set<String> discarded = discarded(files, stored.stamps.estimators(), now.estimators());
    boolean isAnotherJob = !files.job().equals(job);
    if (isAnotherJob || !discarded.isEmpty() || noted.isEmpty()) {
      Journal.rewrite(
          files.growing(Journal.FILE, Journal.MARK),
          stored.outline,
          trial ->
              trial
                  .without(
                      showsAnother(trial)
                          ? plan.outline().points().get(trial.id().point()).labels()
                          : List.of())
                  .without(discarded));
    }
    Map<String, String> facts = stored.stamps.toNotes();
    facts.putAll(now.toNotes());
    facts.putAll(source.toNotes());
    files.passTo(job, facts);
    return isAnotherJob || !discarded.isEmpty()
        ? kept(stored.stamps.estimators().keySet(), discarded)
        : List.of();
  }

  /** Returns the stored labels whose outcomes must go. */
  private Set<String> discarded(
      OutputFolder files, Map<String, Stamp> before, Map<String, Stamp> now) {
    Set<String> discarded = new TreeSet<>();
    List<String> unasked = new ArrayList<>();
    now.forEach(
        (label, stamp) -> {
          // Labels that differ only in their spelling stand for one estimator.
          Optional<String> old =
              Spelling.match(label, before.keySet())
                  .filter(found -> found.equals(label) || !now.containsKey(found));
          boolean holds =
              Optional.ofNullable(before.get(label)).filter(was -> was.holdsFor(stamp)).isPresent();
          if (old.isPresent() && !holds && !mayRerun(label)) {
            unasked.add(label);
          }
          old.filter(found -> !holds || reruns.labels().contains(label)).ifPresent(discarded::add);
        });
    if (!unasked.isEmpty()) {
      throw changed(files, unasked);
    }
    return discarded;
  }

  private boolean mayRerun(String label) {
    Set<String> parts = requireNonNull(plan.estimators().get(label)).revisions().keySet();
    return reruns.labels().contains(label)
        || reruns.plugins().stream()
            .anyMatch(
                name -> parts.contains("estimator " + name) || parts.contains("training " + name));
  }

  /** A folder with no stamps gets them from its scenario, if that still describes its trials. */
  private Optional<Stored> ofScenario(OutputFolder files) {
    Path folder = files.resolve("");
    try {
      StudyPlan old =
          loader.apply(StudyFolder.scenarioOf(folder, files.note(StudyFolder.SCENARIO)));
      Provenance source = Provenance.ofFolder(folder, files::note, old);
      return Stream.of(jars, List.<Path>of())
          .filter(used -> files.job().startsWith(Fingerprint.of(old, used)))
          .filter(
              used -> !source.isOvertaken() && !source.watchedOtherFilesThan(Provenance.of(old)))
          .findFirst()
          .map(used -> new Stored(Stamps.of(old, used, source), old.outline()));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns whether this is the trial that the report shows, and it would now be shown otherwise.
   */
  private boolean showsAnother(TrialRecord trial) {
    Scenario scenario = plan.points().get(trial.id().point()).scenario();
    return trial.outcomes().entrySet().stream()
        .anyMatch(
            entry ->
                entry
                    .getValue()
                    .glimpse()
                    .filter(glimpse -> scenario.labels().contains(entry.getKey()))
                    .filter(
                        glimpse ->
                            !new Trial(scenario, trial.id().trial())
                                .wouldShow(entry.getKey(), glimpse))
                    .isPresent());
  }

  private static BadInputException changed(OutputFolder files, List<String> labels) {
    return new BadInputException(
        files.resolve("")
            + ": it holds the results of a different job: the settings, files or code of "
            + quoted(labels)
            + " have changed. Name "
            + (labels.size() == 1 ? "it" : "each")
            + " with --rerun to run it again and keep the others, or start afresh with --force.");
  }

  private List<String> kept(Set<String> stored, Set<String> discarded) {
    Map<Boolean, List<String>> byListed =
        stored.stream()
            .filter(label -> !discarded.contains(label))
            .collect(Collectors.partitioningBy(plan.estimators()::containsKey));
    List<String> lines = new ArrayList<>();
    byListed.forEach(
        (isListed, labels) -> {
          if (!labels.isEmpty()) {
            lines.add(
                "The stored trials of "
                    + quoted(labels)
                    + (isListed
                        ? " are kept."
                        : " are left out of the results, and come back if the scenario lists them"
                            + " again."));
          }
        });
    return lines;
  }

  private static String quoted(List<String> labels) {
    return labels.stream().map(Spelling::quote).collect(Collectors.joining(", "));
  }
}
