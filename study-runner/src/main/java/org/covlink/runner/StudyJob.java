package org.covlink.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.cost.Memory;
import org.covlink.internal.results.Backlog;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialExecutor;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.StopRule;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.study.Journal;
import org.covlink.runner.internal.study.Provenance;
import org.covlink.runner.internal.study.Shard;
import org.covlink.runner.internal.study.StudyFolder;

/** Runs the trials that a study's folder lacks. */
record StudyJob(
    Path scenario,
    StudyPlan plan,
    Optional<TrialExecutor> cluster,
    Options options,
    Plugins plugins) {
  /** Working out how many trials are to come takes time, so it is done seldom. */
  private static final long NANOSECONDS_PER_GUESS = 500_000_000L;

  Results run(Path out) throws IOException {
    try (StudyFolder folder = claim(out, "")) {
      StudyResults results = StudyResults.empty(plan.outline());
      runTrials(folder, results, new Shard(0, 1), results::add, results::expectedTrials);
      return StudyFiles.publish(
          new Results(out, results, folder.warnings()), folder.files(), options);
    }
  }

  boolean runShard(Shard shard, Path out) throws IOException {
    if (plan.points().stream()
        .map(StudyPlan.Point::scenario)
        .anyMatch(
            point -> point.stop().isPresent() && point.trials() == StopRule.DEFAULT_MAX_TRIALS)) {
      throw new BadInputException(
          scenario
              + ": a shard cannot see when to stop. Add trials as a cap; merge then applies stop.");
    }
    try (StudyFolder folder = claim(out, " " + shard)) {
      // A shard's own trials have gaps, so they go to its journal alone.
      return runTrials(
          folder,
          StudyResults.empty(plan.outline()),
          shard,
          trial -> {},
          () -> (plan.totalTrials() + shard.count() - 1) / shard.count());
    }
  }

  /** Returns the cluster, or else as many of this machine's threads as the heap has room for. */
  private TrialExecutor executor() {
    if (cluster.isPresent()) {
      return cluster.get();
    }
    Memory memory = Memory.of(plan);
    memory.require(scenario);
    return TrialExecutor.local(plan, options.threadsFor(memory), options.monitor()::underway);
  }

  private StudyFolder claim(Path out, String part) throws IOException {
    // Stored trials need little memory, so a folder that has some is asked later.
    if (cluster.isEmpty() && (options.force() || !Files.exists(out.resolve(Journal.FILE)))) {
      Memory.of(plan).require(scenario);
    }
    StudyFolder folder =
        StudyFolder.claim(
            out,
            new OutputFolder.Job(
                options.fingerprint(plan) + part,
                StudyFiles.names(plan.outline(), options.format()),
                options.inputs(scenario, plan)),
            options.force(),
            options.growth(plan, plugins),
            Provenance.of(plan));
    folder.notes().forEach(options.monitor()::note);
    folder.warnings().forEach(options.monitor()::warning);
    return folder;
  }

  /** Returns whether none is left to run. */
  private boolean runTrials(
      StudyFolder folder,
      StudyResults results,
      Shard shard,
      Consumer<TrialRecord> collect,
      LongSupplier expected)
      throws IOException {
    List<BitSet> known = Stream.generate(BitSet::new).limit(results.points().size()).toList();
    Consumer<TrialRecord> enter =
        collect.andThen(trial -> known.get(trial.id().point()).set(trial.id().trial()));
    Predicate<TrialId> lacking = id -> shard.owns(id) && !known.get(id.point()).get(id.trial());
    try (Journal journal = folder.resume(enter)) {
      if (folder.isClosed() || !new Backlog(results, lacking).hasNext()) {
        options
            .monitor()
            .note(
                "Nothing was computed: these are stored results, from " + folder.computed() + ".");
      } else {
        TrialExecutor executor = executor();
        Runnable step = counter(known.stream().mapToLong(BitSet::cardinality).sum(), expected);
        for (Set<String> done :
            Stream.concat(journal.stages().stream(), Stream.of(Set.<String>of())).toList()) {
          Backlog backlog = new Backlog(results, lacking.and(id -> journal.done(id).equals(done)));
          if (backlog.hasNext() && !options.monitor().isCancelled()) {
            executor.run(
                backlog,
                done,
                news -> {
                  TrialRecord trial = journal.completed(news);
                  journal.append(trial);
                  enter.accept(trial);
                  step.run();
                },
                options.monitor()::isCancelled);
          }
        }
        folder.noteComputed(Instant.now());
      }
    }
    return !new Backlog(results, lacking).hasNext();
  }

  /** Reports the start, and returns what reports each further trial. */
  private Runnable counter(long start, LongSupplier expected) {
    options.monitor().progress(start, Math.max(start, expected.getAsLong()));
    return new Runnable() {
      private long done = start;
      private long total;
      private long lastGuess = System.nanoTime();

      @Override
      public void run() {
        if (++done >= total || System.nanoTime() - lastGuess > NANOSECONDS_PER_GUESS) {
          total = Math.max(done, expected.getAsLong());
          lastGuess = System.nanoTime();
        }
        options.monitor().progress(done, total);
      }
    };
  }
}
