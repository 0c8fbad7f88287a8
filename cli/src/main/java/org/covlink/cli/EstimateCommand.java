package org.covlink.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.covlink.beams.BeamSelector;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.trial.Attempt;
import org.covlink.internal.trial.OrderedPool;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReading;
import org.covlink.runner.internal.exchange.EstimateArrays;
import org.covlink.runner.internal.output.Csv;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.report.SpectrumPlot;
import org.covlink.runner.internal.report.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink estimate}. */
@Command(
    name = "estimate",
    description =
        "Estimate the covariance of captures. Results go to estimates/ unless --out is given.")
final class EstimateCommand implements Callable<Integer> {
  private static final String INDEX = "estimates.csv";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CAPTURE",
      arity = "1..*",
      description = "Files with the arrays Y, F, W and noise_variance.")
  private List<Path> captures;

  @Mixin private CaptureOptions choice;
  @Mixin private SetOption settings;
  @Mixin private WorkOptions work;
  @Mixin private PluginOption plugins;

  /** What became of one capture; {@code error} is empty if it has an estimate. */
  private record Row(
      Path file, List<PathEstimate> paths, double seconds, String error, List<String> warnings) {}

  @Override
  public Integer call() throws IOException {
    try (Interruption interruption = new Interruption();
        Plugins loaded = plugins.load()) {
      ConfiguredEstimator estimator = choice.configure(loaded, settings.values());
      int threads = work.threads();
      // All captures are checked first, so that bad input leaves nothing half done.
      List<ReadingNote> notes =
          captures.stream()
              .map(file -> new ReadingNote(file, choice.readFor(estimator, file)))
              .toList();
      SpatialCovarianceEstimator plugin = loaded.estimator(estimator.name());
      List<Path> own =
          Stream.concat(
                  plugin.inputs(estimator.settings()).stream(),
                  plugin.watched(estimator.settings()).stream())
              .toList();
      try (OutputFolder folder = claim(estimator, own)) {
        notes.forEach(note -> note.print(spec.commandLine(), "read as "));
        return estimateAll(
            estimator, loaded.selector(Keys.DEFAULT_SELECTOR), folder, threads, interruption);
      }
    }
  }

  private int estimateAll(
      ConfiguredEstimator estimator,
      BeamSelector selector,
      OutputFolder folder,
      int threads,
      Interruption interruption) {
    List<Row> rows = new ArrayList<>();
    try (Progress progress =
        new Progress("captures", 0, captures.size(), spec.commandLine().getErr())) {
      OrderedPool.run(
          captures.iterator(),
          file -> estimate(estimator, selector, file, folder),
          threads,
          row -> {
            rows.add(row);
            progress.step();
          },
          interruption::isRequested);
    }
    folder.writeText(
        INDEX,
        text -> {
          Csv csv = new Csv(text, List.of("file", "estimator", "paths", "seconds", "warnings"));
          for (Row row : rows) {
            csv.row(
                List.of(),
                row.file().toString(),
                estimator.name(),
                row.error().isEmpty() ? row.paths().size() : "",
                row.seconds(),
                String.join(" ", row.warnings()));
          }
        });
    return report(rows, folder);
  }

  private OutputFolder claim(ConfiguredEstimator estimator, List<Path> own) throws IOException {
    Path out = work.out(Path.of("estimates"));
    Map<String, Path> byName = new HashMap<>();
    for (Path file : captures) {
      // Some file systems ignore letter case.
      Path earlier = byName.put(resultName(file).toLowerCase(Locale.ROOT), file);
      if (earlier != null) {
        throw new BadInputException(
            file
                + ": its result would replace that of "
                + earlier
                + ". Rename one, or give each its own --out.");
      }
      Path target = out.resolve(resultName(file));
      if (Files.exists(target) && Files.isSameFile(target, file)) {
        throw new BadInputException(file + ": its result would replace it. Choose another --out.");
      }
    }
    List<String> names =
        Stream.concat(
                Stream.of(INDEX),
                captures.stream().flatMap(file -> Stream.of(resultName(file), plotName(file))))
            .toList();
    String job = estimator.name() + estimator.settings() + choice.describeNames() + names;
    List<Path> read = Stream.concat(captures.stream(), plugins.jars().stream()).toList();
    return OutputFolder.claim(
        out,
        new OutputFolder.Job(
            Fingerprint.of(job, read), names, Stream.concat(read.stream(), own.stream()).toList()),
        work.force());
  }

  private String resultName(Path capture) {
    return work.format().fileName(InputFiles.stem(capture));
  }

  private static String plotName(Path capture) {
    return InputFiles.stem(capture) + ".svg";
  }

  private Row estimate(
      ConfiguredEstimator estimator, BeamSelector selector, Path file, OutputFolder folder) {
    CaptureReading reading = choice.read(file);
    Capture capture = reading.capture();
    Attempt<CovarianceEstimate> attempt = Attempt.of(() -> estimator.estimate(capture));
    CovarianceEstimate estimate = attempt.result().orElse(null);
    if (estimate == null) {
      return new Row(file, List.of(), attempt.seconds(), attempt.error(), reading.warnings());
    }
    folder.write(
        resultName(file),
        out -> work.format().write(EstimateArrays.of(capture.layout(), estimate, selector), out));
    folder.writeText(
        plotName(file),
        out ->
            out.write(
                SpectrumPlot.of(
                    InputFiles.stem(file) + ", by " + estimator.name(),
                    capture.layout(),
                    estimate)));
    return new Row(file, estimate.paths(), attempt.seconds(), "", reading.warnings());
  }

  /** A lone capture's paths are shown too. */
  private int report(List<Row> rows, OutputFolder folder) {
    TextTable table = new TextTable(List.of("file", "paths", "seconds", "result"));
    for (Row row : rows) {
      if (row.error().isEmpty()) {
        table.add(
            List.of(
                row.file().toString(),
                Integer.toString(row.paths().size()),
                Numbers.format(row.seconds(), 2),
                folder.resolve(resultName(row.file())).toString()));
      } else {
        spec.commandLine()
            .getErr()
            .println("covlink: " + row.file() + ": the estimator failed: " + row.error());
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    out.print(table);
    if (rows.size() == 1 && !rows.get(0).paths().isEmpty()) {
      TextTable paths = new TextTable(List.of("u_bs", "u_ue", "power"));
      rows.get(0)
          .paths()
          .forEach(
              path ->
                  paths.add(
                      List.of(
                          String.format(Locale.ROOT, "%+.4f", path.bs().u()),
                          String.format(Locale.ROOT, "%+.4f", path.ue().u()),
                          Numbers.format(path.power(), 4))));
      out.println();
      out.print(paths);
    }
    out.flush();
    return rows.stream().allMatch(row -> row.error().isEmpty()) ? 0 : Main.FAILURE;
  }
}
