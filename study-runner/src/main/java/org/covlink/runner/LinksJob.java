package org.covlink.runner;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.cell.Cell;
import org.covlink.internal.cell.Drop;
import org.covlink.internal.cell.ServingLink;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.work.OrderedPool;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.Csv;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.output.OutputFolder;

/** Writes the serving link of each user in a cell's drops. It trains nothing. */
final class LinksJob {
  private static final String TABLE = "links.csv";
  private static final String SCENARIO = "resolved.yaml";
  private static final List<String> COLUMNS =
      List.of(
          "trial",
          "user",
          "sector",
          "x_m",
          "y_m",
          "height_m",
          "indoor",
          "distance_m",
          "coupling_gain_db",
          "sir_db",
          "delay_spread_ns",
          "asd_deg",
          "asa_deg",
          "zsd_deg",
          "zsa_deg");

  private final Path scenario;
  private final Options options;
  private final StudyPlan plan;
  private final long total;
  private long done;

  LinksJob(Path scenario, Options options, Plugins plugins) {
    this.scenario = scenario;
    this.options = options;
    plan = options.plan(scenario, plugins);
    for (StudyPlan.Point point : plan.points()) {
      if (point.scenario().cell().isEmpty() || point.scenario().stop().isPresent()) {
        throw new BadInputException(
            scenario
                + ": links needs a cell, and a number of trials in place of stop. Start from"
                + " channel: {model: tr38901} and cell: {sites: 7}.");
      }
    }
    total =
        plan.points().stream()
            .map(StudyPlan.Point::scenario)
            .mapToLong(point -> (long) point.trials() * point.cell().orElseThrow().users())
            .sum();
  }

  Optional<Path> run(Path out) throws IOException {
    String job = Fingerprint.of(options.fingerprint(plan) + TABLE + total, List.of());
    try (OutputFolder folder =
        OutputFolder.claim(
            out,
            new OutputFolder.Job(job, List.of(TABLE, SCENARIO), options.inputs(scenario, plan)),
            options.force())) {
      options.monitor().progress(0, total);
      folder.writeText(TABLE, this::write);
      folder.writeText(SCENARIO, writer -> writer.write(plan.resolvedYaml()));
      return Optional.of(folder.resolve(TABLE));
    } catch (CancellationException e) {
      return Optional.empty();
    }
  }

  private void write(Writer out) throws IOException {
    Csv csv = new Csv(out, Stream.concat(plan.axes().stream(), COLUMNS.stream()).toList());
    for (StudyPlan.Point point : plan.points()) {
      for (int trial = 0; trial < point.scenario().trials(); trial++) {
        for (Object[] row : rows(point.scenario(), trial)) {
          csv.row(point.coordinates(), row);
        }
      }
    }
  }

  /** All threads work on one drop. */
  private List<Object[]> rows(Scenario point, int trial) {
    Cell cell = point.cell().orElseThrow();
    Drop drop = new Drop(cell, new TrialSeeds(point.seed(), trial, 0));
    List<Object[]> rows = new ArrayList<>();
    OrderedPool.run(
        IntStream.range(0, cell.users()).iterator(),
        user -> row(trial, user, drop.attach(user)),
        options.threads(),
        row -> {
          rows.add(row);
          options.monitor().progress(++done, total);
        },
        options.monitor()::underway,
        options.monitor()::isCancelled);
    if (rows.size() < cell.users()) {
      // A table that is cut short is not kept.
      throw new CancellationException();
    }
    return rows;
  }

  private static Object[] row(int trial, int user, ServingLink link) {
    return new Object[] {
      trial,
      user,
      link.sector(),
      link.user().place().x(),
      link.user().place().y(),
      link.user().height(),
      link.user().penetrationDb().isPresent() ? 1 : 0,
      link.distance(),
      10 * Math.log10(link.gain()),
      10 * Math.log10(link.sir()),
      1e9 * link.delaySpread(),
      link.azimuthSpread(Ray::departure),
      link.azimuthSpread(Ray::arrival),
      link.zenithSpread(Ray::departure),
      link.zenithSpread(Ray::arrival)
    };
  }
}
