package org.covlink.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covlink.estimate.Capture;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.ReadOptions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One pass over a folder of captures, which compare.py also gives to the NumPy prototypes. */
@State(Scope.Thread)
public class EstimatorBenchmark {
  @Param({"comp", "ppcomp", "sample", "music", "nomp", "spa", "ml", "auto"})
  public String name = "";

  @Param("captures")
  public String folder = "";

  private List<Capture> captures = List.of();
  private Function<Capture, ?> estimator = Function.identity();

  /**
   * Reads the captures. COMP and PPCOMP get the prototypes' grid; the others keep their defaults.
   */
  @Setup
  public void load() throws IOException {
    estimator =
        new ConfiguredEstimator(
                Plugins.load().estimator(name),
                name.endsWith("comp") ? Map.of("grid", 32) : Map.of())
            ::estimate;
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      captures =
          files
              .sorted()
              .map(file -> CaptureReader.read(file, ReadOptions.DEFAULT).capture())
              .toList();
    }
  }

  /** Estimates every capture. */
  @Benchmark
  public void estimateAll(Blackhole sink) {
    captures.forEach(capture -> sink.consume(estimator.apply(capture)));
  }
}
