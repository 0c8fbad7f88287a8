package org.covlink.runner.internal.external;

import java.io.File;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.arrays.ArrayFormat;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.text.Spelling;
import org.covlink.runner.internal.exchange.CaptureArrays;
import org.covlink.runner.internal.exchange.EstimateArrays;

/**
 * An estimator in another language. Each thread that needs one starts the user's command, which
 * then serves many trials. After any fault the process is replaced, so that the fault costs one
 * trial.
 */
public final class ExternalEstimator implements SpatialCovarianceEstimator, AutoCloseable {
  /** Its name in a scenario. */
  public static final String NAME = "external";

  private static final Parameter<List<String>> COMMAND =
      Parameter.listOf(
              Parameter.text("command", "the program and its arguments; it is run with no shell"),
              100)
          .required();
  private static final Parameter<ArrayFormat> FORMAT =
      Parameter.choice("format", "the kind of file that it reads and writes", ArrayFormat.class)
          .withDefault(ArrayFormat.NPZ);
  private static final Parameter<Double> TIMEOUT =
      Parameter.real("timeout_s", "the most seconds for one capture, its start included", 0.01, 1e6)
          .withDefault(60.0);
  private static final Parameter<Path> FOLDER =
      Parameter.file("folder", "where it runs, relative to the scenario").withDefault(Path.of("."));

  private static final Parameter<List<String>> WATCH =
      Parameter.listOf(
          Parameter.text(
              "watch",
              "further files or folders that it depends on, such as modules that it imports"),
          1000);
  private static final Parameter<List<Feature>> FEATURES =
      Parameter.subset(
          "features",
          "what it supports; general_arrays, hopping_beams, wideband and unknown_noise if left out",
          Feature.class);

  /**
   * The others add arrays to a capture, which a program that does not know of them would ignore.
   */
  private static final List<Feature> ASSUMED =
      List.of(
          Feature.GENERAL_ARRAYS, Feature.HOPPING_BEAMS, Feature.WIDEBAND, Feature.UNKNOWN_NOISE);

  private static final Parameter<Map<String, Double>> PARAMETERS =
      Parameter.mapOf(
          Parameter.real(
              "parameters",
              "numbers for the program, which each capture holds as param_NAME",
              -1e15,
              1e15),
          100);

  private final Map<Program, Queue<Worker>> idle = new ConcurrentHashMap<>();
  private final Set<Worker> running = new HashSet<>();
  private boolean closed;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "runs a program of yours, such as a Python or MATLAB script";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(COMMAND, FORMAT, TIMEOUT, FOLDER, WATCH, FEATURES, PARAMETERS);
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.allOf(Feature.class);
  }

  private static Program program(Settings settings) {
    return new Program(settings.get(COMMAND), settings.get(FOLDER));
  }

  @Override
  public List<Path> inputs(Settings settings) {
    return Stream.concat(program(settings).filesBeside(), listed(settings, false)).toList();
  }

  @Override
  public List<Path> watched(Settings settings) {
    return Stream.concat(program(settings).filesElsewhere(), listed(settings, true)).toList();
  }

  private static Stream<Path> listed(Settings settings, boolean absolute) {
    return settings.find(WATCH).orElse(List.of()).stream()
        .filter(name -> new File(name).isAbsolute() == absolute)
        .flatMap(program(settings)::filesUnder);
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    if (program(settings).executable().isEmpty()) {
      throw new BadInputException(
          "the program "
              + Spelling.quote(settings.get(COMMAND).get(0))
              + " is not found, or is not executable. Give the command as a list, such as [python3,"
              + " my_estimator.py].");
    }
    for (Feature feature : layout.features()) {
      if (!settings.find(FEATURES).orElse(ASSUMED).contains(feature)) {
        throw new BadInputException(
            "this program does not support "
                + feature.description()
                + ". If it does, add "
                + Spelling.normalise(feature.name())
                + " to its features.");
      }
    }
  }

  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    Map<String, NumericArray> arrays = new LinkedHashMap<>(CaptureArrays.of(capture));
    settings
        .find(PARAMETERS)
        .orElse(Map.of())
        .forEach((name, value) -> arrays.put("param_" + name, NumericArray.scalar(value)));
    Queue<Worker> waiting =
        idle.computeIfAbsent(program(settings), absent -> new ConcurrentLinkedQueue<>());
    Worker worker = waiting.poll();
    if (worker != null && !worker.isAlive()) {
      retire(worker);
      worker = null;
    }
    if (worker == null) {
      worker = start(settings);
    }
    try {
      CovarianceEstimate estimate =
          worker.ask(
              arrays,
              settings.get(FORMAT),
              settings.get(TIMEOUT),
              result -> EstimateArrays.read(result, capture.layout()));
      waiting.add(worker);
      return estimate;
    } catch (RuntimeException e) {
      retire(worker);
      throw e;
    }
  }

  private synchronized Worker start(Settings settings) {
    if (closed) {
      throw new IllegalStateException("the run has ended");
    }
    Worker worker = new Worker(program(settings).line(), settings.get(FOLDER));
    running.add(worker);
    return worker;
  }

  private void retire(Worker worker) {
    worker.close();
    synchronized (this) {
      running.remove(worker);
    }
  }

  /** Ends every process that is left. */
  @Override
  public synchronized void close() {
    closed = true;
    running.forEach(Worker::close);
    running.clear();
  }
}
