package org.covlink.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.results.Backlog;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialExecutor;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StopRule;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.study.Cluster;
import org.covlink.runner.internal.study.Journal;
import org.covlink.runner.internal.study.Provenance;
import org.covlink.runner.internal.study.Shard;
import org.covlink.runner.internal.study.StudyFiles;
import org.covlink.runner.internal.study.StudyFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink run}. */
@Command(
    name = "run",
    description =
        "Run a study, or resume it. Results go to results/<the scenario's file name> unless --out"
            + " is given.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO.yaml", description = "The study.")
  private Path scenario;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only share I of N, counting from 0, for merge to join.")
  private @Nullable String shardText;

  // spark-submit sets this property.
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run the trials on Apache Spark, such as local[4] or spark://host:7077.")
  private @Nullable String sparkMaster = System.getProperty("spark.master");

  @Mixin private SetOption settings;
  @Mixin private WorkOptions work;
  @Mixin private PluginOption pluginOption;

  @Override
  public Integer call() throws IOException {
    try (Interruption interruption = new Interruption();
        Plugins plugins = pluginOption.load()) {
      StudyPlan plan = ScenarioLoader.load(scenario, settings.values(), plugins);
      Optional<Shard> shard = Optional.ofNullable(shardText).map(Shard::parse);
      if (shard.isPresent()
          && plan.points().stream()
              .anyMatch(
                  point ->
                      point.scenario().stop().isPresent()
                          && point.scenario().trials() == StopRule.DEFAULT_MAX_TRIALS)) {
        throw new BadInputException(
            scenario
                + ": a shard cannot see when to stop. Add trials as a cap; merge then applies"
                + " stop.");
      }
      TrialExecutor executor = executor(plan);
      String job = pluginOption.fingerprint(plan) + shard.map(part -> " " + part).orElse("");
      Path out =
          work.out(
              Path.of(
                  "results",
                  InputFiles.stem(scenario)
                      + shard.map(part -> "-shard-" + part.index()).orElse("")));
      try (StudyFolder folder =
          StudyFolder.claim(
              out,
              new OutputFolder.Job(
                  job,
                  StudyFiles.names(plan.outline(), work.format()),
                  pluginOption.inputs(scenario, plan)),
              work.force(),
              plan,
              Provenance.of(plan))) {
        folder
            .warnings()
            .forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
        StudyResults results = StudyResults.empty(plan.outline());
        // A shard's own trials have gaps, so they go to its journal alone.
        boolean computed =
            runTrials(
                executor,
                results,
                shard.orElse(new Shard(0, 1)),
                shard.isPresent() ? trial -> {} : results::add,
                folder,
                interruption);
        if (computed) {
          folder.noteComputed(Instant.now());
        } else if (!interruption.isRequested()) {
          spec.commandLine()
              .getOut()
              .println(
                  "Nothing was computed: these are stored results, from "
                      + folder.computed()
                      + ".");
        }
        return finish(results, shard, folder, interruption);
      }
    }
  }

  private TrialExecutor executor(StudyPlan plan) {
    if (sparkMaster == null) {
      return TrialExecutor.local(plan, work.threads());
    }
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "this covlink has no Spark. Use ./covlink in a checkout, or give"
                        + " covlink-spark.jar to spark-submit."))
        .executor(sparkMaster, plan, pluginOption.jars());
  }

  /** Returns whether any trial was run. */
  private boolean runTrials(
      TrialExecutor executor,
      StudyResults results,
      Shard shard,
      Consumer<TrialRecord> collect,
      StudyFolder folder,
      Interruption interruption)
      throws IOException {
    List<BitSet> known = Stream.generate(BitSet::new).limit(results.points().size()).toList();
    try (Journal journal =
        folder.resume(
            trial -> {
              known.get(trial.id().point()).set(trial.id().trial());
              collect.accept(trial);
            })) {
      Backlog backlog =
          new Backlog(results, id -> shard.owns(id) && !known.get(id.point()).get(id.trial()));
      if (folder.isClosed() || !backlog.hasNext()) {
        return false;
      }
      long total =
          (results.outline().points().stream().mapToLong(Outline.Point::trials).sum()
                  + shard.count()
                  - 1)
              / shard.count();
      long done = Math.min(total, known.stream().mapToLong(BitSet::cardinality).sum());
      try (Progress progress = new Progress("trials", done, total, spec.commandLine().getErr())) {
        executor.run(
            backlog,
            trial -> {
              journal.append(trial);
              collect.accept(trial);
              progress.step();
              if (shard.count() == 1) {
                progress.expect(results::expectedTrials);
              }
            },
            interruption::isRequested);
      }
      return true;
    }
  }

  private int finish(
      StudyResults results, Optional<Shard> shard, StudyFolder folder, Interruption interruption)
      throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (shard.isEmpty()) {
      StudyFiles.publish(results, folder.files(), work.format(), folder.warnings(), out);
    } else if (!interruption.isRequested() && !folder.isClosed()) {
      out.println(
          "Shard "
              + shard.get()
              + " is done, in "
              + folder.files().resolve("")
              + ". Join all shards with 'covlink merge'.");
    }
    if (interruption.isRequested()) {
      spec.commandLine()
          .getErr()
          .println("covlink: interrupted. The same command goes on from here.");
    }
    out.flush();
    return interruption.isRequested() ? Main.FAILURE : 0;
  }
}
