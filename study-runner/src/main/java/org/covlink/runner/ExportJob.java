package org.covlink.runner;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.results.Backlog;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.trial.Trial;
import org.covlink.internal.work.OrderedPool;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.exchange.CaptureArrays;
import org.covlink.runner.internal.exchange.EstimateArrays;
import org.covlink.runner.internal.output.Csv;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.output.OutputFolder;

/** Writes a study's trials as captures, from the scenario's own training. */
final class ExportJob {
  private static final String INDEX = "index.csv";

  private final Path scenario;
  private final Options options;
  private final StudyPlan plan;

  ExportJob(Path scenario, Options options, Plugins plugins) {
    this.scenario = scenario;
    this.options = options;
    plan = options.plan(scenario, plugins);
    if (plan.outline().hasCell()) {
      throw new BadInputException(
          scenario
              + ": a cell's captures depend on what its neighbours estimate, so they cannot be"
              + " exported. Use covlink links, or remove the cell to export single links.");
    }
    if (plan.points().stream().anyMatch(point -> point.scenario().stop().isPresent())) {
      throw new BadInputException(
          scenario
              + ": export runs no estimator, so it cannot see when to stop. Add --set stop= --set"
              + " trials=N.");
    }
  }

  Optional<Path> run(Path out) throws IOException {
    String job =
        Fingerprint.of(
            options.fingerprint(plan) + options.format() + plan.totalTrials(), List.of());
    Monitor monitor = options.monitor();
    try (OutputFolder folder =
        OutputFolder.claim(
            out,
            new OutputFolder.Job(
                job, List.of(INDEX, "captures", "truth"), options.inputs(scenario, plan)),
            options.force())) {
      plan.warnings().forEach(monitor::warning);
      // Until all are written anew, some may be an older revision's.
      folder.remove(INDEX::equals);
      AtomicLong done = new AtomicLong();
      monitor.progress(0, plan.totalTrials());
      OrderedPool.run(
          trials(),
          id -> export(id, folder),
          options.threads(),
          id -> monitor.progress(done.incrementAndGet(), plan.totalTrials()),
          monitor::underway,
          monitor::isCancelled);
      if (done.get() < plan.totalTrials()) {
        return Optional.empty();
      }
      folder.writeText(INDEX, this::writeIndex);
      return Optional.of(folder.resolve(INDEX));
    }
  }

  private Backlog trials() {
    return new Backlog(StudyResults.empty(plan.outline()), id -> true);
  }

  private String fileName(TrialId id, int user) {
    return options
        .format()
        .fileName(String.format(Locale.ROOT, "p%03d-t%05d-u%d", id.point(), id.trial(), user));
  }

  private TrialId export(TrialId id, OutputFolder folder) {
    Trial trial = new Trial(plan.points().get(id.point()).scenario(), id.trial());
    List<Capture> captures = trial.captures();
    List<Propagation> users = trial.users();
    for (int user = 0; user < captures.size(); user++) {
      Capture capture = captures.get(user);
      Propagation truth = users.get(user);
      ComplexMatrix factor = users.get(user).covariance().factor();
      folder.write(
          "captures/" + fileName(id, user),
          out -> options.format().write(CaptureArrays.of(capture), out));
      folder.write(
          "truth/" + fileName(id, user),
          out ->
              options
                  .format()
                  .write(EstimateArrays.ofTruth(capture.layout(), factor, truth.paths()), out));
    }
    return id;
  }

  private void writeIndex(Writer out) throws IOException {
    Csv csv =
        new Csv(
            out,
            Stream.concat(plan.axes().stream(), Stream.of("trial", "user", "capture", "truth"))
                .toList());
    for (Backlog trials = trials(); trials.hasNext(); ) {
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
