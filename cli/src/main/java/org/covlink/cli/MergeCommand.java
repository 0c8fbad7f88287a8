package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.study.Journal;
import org.covlink.runner.internal.study.Provenance;
import org.covlink.runner.internal.study.ShardSet;
import org.covlink.runner.internal.study.StudyFiles;
import org.covlink.runner.internal.study.StudyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink merge}. */
@Command(
    name = "merge",
    description = "Join the shards of a study. Results go to results/merged unless --out is given.")
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards' folders.")
  private List<Path> folders;

  @Mixin private SetOption settings;
  @Mixin private WorkOptions work;
  @Mixin private PluginOption pluginOption;

  @Override
  public Integer call() throws IOException {
    ShardSet shards = new ShardSet(folders);
    try (Plugins plugins = pluginOption.load()) {
      StudyPlan plan = shards.plan(file -> ScenarioLoader.load(file, settings.values(), plugins));
      Provenance now = Provenance.of(plan);
      if (!pluginOption.fingerprint(plan).equals(shards.fingerprint())
          || shards.provenance().watchedOtherFilesThan(now)) {
        throw new BadInputException(
            folders.get(0)
                + ": the study's settings, input files or plugins are not those that the shards ran"
                + " with. Restore them, and give merge the same --plugins.");
      }
      StudyResults results = StudyResults.empty(plan.outline());
      shards.read(results.outline(), results::add);
      shards.requireComplete(results);
      Path out = work.out(Path.of("results", "merged"));
      shards.requireOutside(out);
      OutputFolder.Job job =
          new OutputFolder.Job(
              shards.fingerprint(),
              StudyFiles.names(plan.outline(), work.format()),
              pluginOption.inputs(shards.scenario(), plan));
      try (StudyFolder folder =
          StudyFolder.claim(out, job, work.force(), plan, shards.provenance())) {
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
        List<String> changes = shards.provenance().changesTo(now);
        List<String> warnings =
            changes.isEmpty() ? plan.warnings() : List.of(StudyFolder.outdated(changes));
        warnings.forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
        StudyFiles.publish(
            results, folder.files(), work.format(), warnings, spec.commandLine().getOut());
      }
    }
    return 0;
  }
}
