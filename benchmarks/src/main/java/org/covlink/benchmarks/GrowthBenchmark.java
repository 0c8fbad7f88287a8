package org.covlink.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How each estimator's time grows with ten times the snapshots, or the base station's antennas. */
@State(Scope.Thread)
public class GrowthBenchmark {
  @Param({
    "comp",
    "ppcomp",
    "indirect",
    "sample",
    "music",
    "cl-omp",
    "sbl",
    "nomp",
    "spa",
    "ml",
    "auto"
  })
  public String name = "";

  /** Antennas × snapshots. */
  @Param({"16x50", "16x500", "160x50"})
  public String size = "";

  private Supplier<?> work = () -> "";

  /** Draws four captures. */
  @Setup
  public void draw() {
    int[] numbers = Pattern.compile("x").splitAsStream(size).mapToInt(Integer::parseInt).toArray();
    SyntheticLink link =
        new SyntheticLink()
            .arrays(AntennaArray.line(numbers[0]), AntennaArray.line(8))
            .snapshots(numbers[1])
            .snrDb(10)
            .path(0.41, -0.23, 0.25)
            .path(0.47, -0.31, 0.25)
            .path(-0.63, 0.55, 0.25)
            .path(-0.58, 0.61, 0.25);
    List<Capture> captures = IntStream.range(0, 4).mapToObj(link::capture).toList();
    ConfiguredEstimator estimator =
        new ConfiguredEstimator(Plugins.load().estimator(name), Map.of());
    work = () -> captures.stream().map(estimator::estimate).toList();
  }

  /** Estimates the captures. */
  @Benchmark
  public Object estimate() {
    return work.get();
  }
}
