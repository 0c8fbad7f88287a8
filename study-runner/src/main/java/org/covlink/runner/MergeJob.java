package org.covlink.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.study.Journal;
import org.covlink.runner.internal.study.Provenance;
import org.covlink.runner.internal.study.ShardSet;
import org.covlink.runner.internal.study.StudyFolder;

/** Joins the shards of a study into one folder. */
final class MergeJob {
  private MergeJob() {}

  static Results run(ShardSet shards, Path out, Options options, Plugins plugins)
      throws IOException {
    StudyPlan plan = shards.plan(file -> options.plan(file, plugins));
    Provenance stored = shards.provenance(plan);
    if (!options.fingerprint(plan).equals(shards.fingerprint())
        || stored.watchedOtherFilesThan(Provenance.of(plan))) {
      throw new BadInputException(
          shards.scenario().getParent()
              + ": the study's settings, input files or plugins are not those that the shards ran"
              + " with. Restore them, and give merge the same --plugins.");
    }
    StudyResults results = StudyResults.empty(plan.outline());
    shards.read(results.outline(), results::add);
    shards.requireComplete(results);
    shards.requireOutside(out);

    OutputFolder.Job job =
        new OutputFolder.Job(
            shards.fingerprint(),
            StudyFiles.names(plan.outline(), options.format()),
            options.inputs(shards.scenario(), plan));
    try (StudyFolder folder =
        StudyFolder.claim(out, job, options.force(), options.growth(plan, plugins), stored)) {
      if (folder.isClosed()) {
        throw folder.files().ofAnotherJob();
      }
      // With a journal, the merged folder can be given more trials like any other.
      Set<TrialId> known = new HashSet<>();
      try (Journal journal = folder.resume(trial -> known.add(trial.id()))) {
        shards.read(
            results.outline(),
            trial -> {
              if (!known.contains(trial.id())) {
                journal.append(trial);
              }
            });
      }
      folder.noteComputed(shards.computed());
      List<String> warnings = stored.warningsFor(plan);
      warnings.forEach(options.monitor()::warning);
      return StudyFiles.publish(new Results(out, results, warnings), folder.files(), options);
    }
  }
}
