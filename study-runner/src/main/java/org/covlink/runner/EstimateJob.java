package org.covlink.runner;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.covlink.beams.BeamSelector;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.cost.Memory;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.text.Spelling;
import org.covlink.internal.trial.Attempt;
import org.covlink.internal.work.OrderedPool;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.CaptureReading;
import org.covlink.runner.capture.ReadOptions;
import org.covlink.runner.internal.exchange.EstimateArrays;
import org.covlink.runner.internal.exchange.PathArrays;
import org.covlink.runner.internal.output.Csv;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.report.SpectrumPlot;

/** Runs one estimator on users' captures. */
final class EstimateJob {
  private static final String INDEX = "estimates.csv";

  private final ReadOptions reading;
  private final Options options;
  private final SpatialCovarianceEstimator plugin;
  private final ConfiguredEstimator estimator;
  private final BeamSelector selector;

  /** How a file was read, without the capture, which may be large. */
  private record Note(Path file, String description, List<String> warnings) {}

  EstimateJob(String name, ReadOptions reading, Options options, Plugins plugins) {
    this.reading = reading;
    this.options = options;
    if (!isAmong(name, plugins.estimators())
        && (isAmong(name, plugins.trainingStrategies()) || isAmong(name, Runner.yardsticks()))) {
      throw new BadInputException(
          name
              + " needs a channel of its own, so it cannot work on a capture. Use it in a scenario,"
              + " or choose an estimator.");
    }
    plugin = plugins.estimator(name);
    selector = plugins.selector(Keys.DEFAULT_SELECTOR);
    Map<String, Object> values = new LinkedHashMap<>();
    options
        .settings()
        .forEach((key, text) -> values.put(key, ScenarioLoader.readSetting(key, text)));
    try {
      estimator = new ConfiguredEstimator(plugin, values);
    } catch (BadInputException e) {
      throw e.at("--set for " + plugin.name());
    }
  }

  private static boolean isAmong(String name, List<? extends Configurable> plugins) {
    return Spelling.match(name, plugins.stream().map(Configurable::name).toList()).isPresent();
  }

  /** Reads a capture, and checks that the estimator can take it. */
  CaptureReading check(Path file) {
    CaptureReading read = CaptureReader.read(file, reading);
    try {
      estimator.check(read.capture().layout());
    } catch (BadInputException e) {
      throw e.at(file);
    }
    return read;
  }

  Cost cost(Path file, boolean timed) {
    return new CostJob(options, timed).of(check(file).capture(), estimator);
  }

  List<EstimatedFile> run(List<Path> captures, Path out) throws IOException {
    // All captures are checked first, so that bad input leaves nothing half done.
    List<Note> notes = new ArrayList<>();
    Memory memory = new Memory(0, 0, 0);
    for (Path file : captures) {
      CaptureReading read = check(file);
      Memory own = Memory.of(read.capture(), estimator);
      own.require(file);
      memory = memory.and(own);
      notes.add(new Note(file, read.description(), read.warnings()));
    }
    Monitor monitor = options.monitor();
    try (OutputFolder folder = claim(captures, out)) {
      for (Note note : notes) {
        monitor.note(note.file() + ": read as " + note.description());
        note.warnings().forEach(warning -> monitor.warning(note.file() + ": " + warning));
      }
      // No earlier estimate may stand in for one that now fails, or is not reached.
      folder.remove(Set.copyOf(names(captures))::contains);
      List<EstimatedFile> rows = new ArrayList<>();
      int threads = options.threadsFor(memory);
      monitor.progress(0, captures.size());
      OrderedPool.run(
          captures.iterator(),
          file -> estimate(file, folder),
          threads,
          row -> {
            // The doubts about its reading have been told already.
            row.warnings().stream()
                .skip(notes.get(rows.size()).warnings().size())
                .forEach(warning -> monitor.warning(row.capture() + ": " + warning));
            rows.add(row);
            monitor.progress(rows.size(), captures.size());
          },
          monitor::underway,
          monitor::isCancelled);
      folder.writeText(INDEX, text -> writeIndex(rows, text));
      return rows;
    }
  }

  private void writeIndex(List<EstimatedFile> rows, Writer text) throws IOException {
    Csv csv = new Csv(text, List.of("file", "estimator", "paths", "seconds", "warnings"));
    for (EstimatedFile row : rows) {
      csv.row(
          List.of(),
          row.capture().toString(),
          estimator.name(),
          row.error().isEmpty() ? row.paths().size() : "",
          row.seconds(),
          String.join(" ", row.warnings()));
    }
  }

  private List<String> names(List<Path> captures) {
    return Stream.concat(
            Stream.of(INDEX),
            captures.stream().flatMap(file -> Stream.of(resultName(file), plotName(file))))
        .toList();
  }

  private OutputFolder claim(List<Path> captures, Path out) throws IOException {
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
    // Stored folders depend on this very text.
    String job =
        estimator.name()
            + estimator.settings()
            + reading.names()
            + (reading.axes().isEmpty() ? "" : "axes" + reading.axes())
            + names(captures);
    List<Path> read = Stream.concat(captures.stream(), options.jars().stream()).toList();
    List<Path> inputs =
        Stream.of(read, plugin.inputs(estimator.settings()), plugin.watched(estimator.settings()))
            .flatMap(List::stream)
            .toList();
    return OutputFolder.claim(
        out,
        new OutputFolder.Job(Fingerprint.of(job, read), names(captures), inputs),
        options.force());
  }

  private String resultName(Path capture) {
    return options.format().fileName(InputFiles.stem(capture));
  }

  private static String plotName(Path capture) {
    return InputFiles.stem(capture) + ".svg";
  }

  private EstimatedFile estimate(Path file, OutputFolder folder) {
    CaptureReading read = CaptureReader.read(file, reading);
    CaptureLayout layout = read.capture().layout();
    Attempt<CovarianceEstimate> attempt = Attempt.of(() -> estimator.estimate(read.capture()));
    List<String> warnings =
        Stream.concat(
                read.warnings().stream(),
                attempt.result().stream()
                    .flatMap(estimate -> estimate.warnings().stream())
                    .map(warning -> Spelling.oneLine(warning.message())))
            .toList();
    attempt.result().ifPresent(estimate -> write(file, layout, estimate, warnings, folder));
    List<PathEstimate> paths = attempt.result().map(CovarianceEstimate::paths).orElse(List.of());
    return new EstimatedFile(
        file,
        attempt.result().map(estimate -> folder.resolve(resultName(file))),
        layout,
        paths,
        PathArrays.ofEstimate(layout, paths),
        attempt.seconds(),
        attempt.error(),
        warnings);
  }

  private void write(
      Path file,
      CaptureLayout layout,
      CovarianceEstimate estimate,
      List<String> warnings,
      OutputFolder folder) {
    folder.write(
        resultName(file),
        out ->
            options
                .format()
                .write(
                    EstimateArrays.of(layout, estimate, selector),
                    Map.of("warnings", warnings),
                    out));
    String title = InputFiles.stem(file) + ", by " + estimator.name();
    folder.writeText(
        plotName(file), out -> out.write(SpectrumPlot.of(title, layout, estimate, warnings)));
  }
}
