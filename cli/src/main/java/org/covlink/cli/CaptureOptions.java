package org.covlink.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.text.Spelling;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.CaptureReading;
import org.covlink.runner.capture.ReadOptions;
import picocli.CommandLine.Option;

/** The options that say how to read and estimate captures. */
final class CaptureOptions {
  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description = "The estimator for captures; " + Keys.DEFAULT_ESTIMATOR + " if left out.")
  private String name = Keys.DEFAULT_ESTIMATOR;

  @Option(
      names = "--array",
      paramLabel = "ARRAY=NAME",
      description =
          "The captures' own name for an array, such as Y=snapshots; F=none says that there is no"
              + " F.")
  private Map<String, String> arrayNames = new LinkedHashMap<>();

  @Option(
      names = "--axes",
      paramLabel = "ARRAY=AXIS,...",
      description =
          "An array's axes as stored, such as Y=snapshot,measurement,iq. Y has measurement,"
              + " snapshot, subcarrier and iq; F and W have antenna, chain, snapshot and iq.")
  private Map<String, String> axisNames = new LinkedHashMap<>();

  ConfiguredEstimator configure(Plugins plugins, Map<String, String> settings) {
    if (Spelling.match(name, plugins.estimators().stream().map(Configurable::name).toList())
            .isEmpty()
        && Spelling.match(
                name, plugins.trainingStrategies().stream().map(Configurable::name).toList())
            .isPresent()) {
      throw new BadInputException(
          name
              + " is a way to train, so it cannot work on a capture. Use it in a scenario,"
              + " or choose an estimator.");
    }
    SpatialCovarianceEstimator estimator = plugins.estimator(name);
    Map<String, Object> values = new LinkedHashMap<>();
    settings.forEach((key, text) -> values.put(key, ScenarioLoader.readSetting(key, text)));
    try {
      return new ConfiguredEstimator(estimator, values);
    } catch (BadInputException e) {
      throw e.at("--set for " + estimator.name());
    }
  }

  CaptureReading read(Path file) {
    return CaptureReader.read(file, readOptions());
  }

  /** Returns what the options say of the arrays, for a job's fingerprint. */
  String describeNames() {
    return readOptions().identity();
  }

  private ReadOptions readOptions() {
    return new ReadOptions(arrayNames, axisNames);
  }

  /** Reads a capture, and checks that the estimator can take it. */
  CaptureReading readFor(ConfiguredEstimator estimator, Path file) {
    CaptureReading reading = read(file);
    try {
      estimator.check(reading.capture().layout());
    } catch (BadInputException e) {
      throw e.at(file);
    }
    return reading;
  }
}
