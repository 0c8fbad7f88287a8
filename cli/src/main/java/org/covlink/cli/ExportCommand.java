package org.covlink.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.results.Backlog;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.trial.OrderedPool;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.exchange.CaptureArrays;
import org.covlink.runner.internal.exchange.EstimateArrays;
import org.covlink.runner.internal.output.Csv;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.output.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink export}. */
@Command(
    name = "export",
    description =
        "Write a study's trials as captures, with the truth in separate files. They go to captures/"
            + " unless --out is given.")
final class ExportCommand implements Callable<Integer> {
  private static final String INDEX = "index.csv";

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO.yaml", description = "The study.")
  private Path scenario;

  @Mixin private SetOption settings;
  @Mixin private WorkOptions work;
  @Mixin private PluginOption pluginOption;

  @Override
  public Integer call() throws IOException {
    int threads = work.threads();
    try (Plugins plugins = pluginOption.load()) {
      StudyPlan plan = ScenarioLoader.load(scenario, settings.values(), plugins);
      if (plan.points().stream().anyMatch(point -> point.scenario().stop().isPresent())) {
        throw new BadInputException(
            scenario
                + ": export runs no estimator, so it cannot see when to stop. Add --set stop= --set"
                + " trials=N.");
      }
      plan.warnings()
          .forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
      String job =
          Fingerprint.of(
              pluginOption.fingerprint(plan) + work.format() + plan.totalTrials(), List.of());
      try (OutputFolder folder =
              OutputFolder.claim(
                  work.out(Path.of("captures")),
                  new OutputFolder.Job(
                      job,
                      List.of(INDEX, "captures", "truth"),
                      pluginOption.inputs(scenario, plan)),
                  work.force());
          Progress progress =
              new Progress("trials", 0, plan.totalTrials(), spec.commandLine().getErr())) {
        OrderedPool.run(
            trials(plan),
            id -> export(plan, id, folder),
            threads,
            id -> progress.step(),
            () -> false);
        folder.writeText(INDEX, out -> writeIndex(plan, out));
        spec.commandLine().getOut().println("Index: " + folder.resolve(INDEX));
      }
    }
    return 0;
  }

  private static Backlog trials(StudyPlan plan) {
    return new Backlog(StudyResults.empty(plan.outline()), id -> true);
  }

  private String fileName(TrialId id, int user) {
    return work.format()
        .fileName(String.format(Locale.ROOT, "p%03d-t%05d-u%d", id.point(), id.trial(), user));
  }

  private TrialId export(StudyPlan plan, TrialId id, OutputFolder folder) {
    Trial trial = new Trial(plan.points().get(id.point()).scenario(), id.trial());
    List<Capture> captures = trial.captures();
    List<Propagation> users = trial.users();
    for (int user = 0; user < captures.size(); user++) {
      Capture capture = captures.get(user);
      Channel truth = users.get(user).atCarrier();
      ComplexMatrix factor = users.get(user).covariance().factor();
      folder.write(
          "captures/" + fileName(id, user),
          out -> work.format().write(CaptureArrays.of(capture), out));
      folder.write(
          "truth/" + fileName(id, user),
          out ->
              work.format()
                  .write(
                      EstimateArrays.ofCovariance(capture.layout(), factor, truth.paths()), out));
    }
    return id;
  }

  private void writeIndex(StudyPlan plan, Writer out) throws IOException {
    Csv csv =
        new Csv(
            out,
            Stream.concat(plan.axes().stream(), Stream.of("trial", "user", "capture", "truth"))
                .toList());
    for (Backlog trials = trials(plan); trials.hasNext(); ) {
      TrialId id = trials.next();
      StudyPlan.Point point = plan.points().get(id.point());
      for (int user = 0; user < point.scenario().environment().users(); user++) {
        csv.row(
            point.coordinates(),
            id.trial(),
            user,
            "captures/" + fileName(id, user),
            "truth/" + fileName(id, user));
      }
    }
  }
}
