package org.covlink.benchmarks;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The scan: dᴴEd for every atom of a twice oversampled grid. */
@State(Scope.Thread)
public class ScanBenchmark {
  /** M × N × M_RF × N_RF. */
  @Param({"16x8x4x3", "256x64x16x8"})
  public String size = "";

  private Supplier<?> work = () -> "";

  /** Builds the dictionary. */
  @Setup
  public void build() {
    int[] n = Pattern.compile("x").splitAsStream(size).mapToInt(Integer::parseInt).toArray();
    Sensing sensing =
        Sensing.pooled(
            new SyntheticLink()
                .arrays(AntennaArray.line(n[0]), AntennaArray.line(n[1]))
                .chains(n[2], n[3])
                .capture(0));
    Grid grid =
        new Grid(
            sensing.layout(), sensing.axes(), Grid.points(Optional.empty(), 2), GridAxis.Kind.COS);
    Dictionary dictionary = Dictionary.of(sensing, grid).get(0);
    Buffer covariance = Buffer.of(sensing.blocks().get(0).covariance());
    double[][] map = grid.newMap();
    work =
        () -> {
          dictionary.quadraticForms(covariance, map);
          return map;
        };
  }

  /** Scans once. */
  @Benchmark
  public Object scan() {
    return work.get();
  }
}
