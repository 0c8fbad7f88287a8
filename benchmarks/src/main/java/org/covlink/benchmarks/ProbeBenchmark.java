package org.covlink.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimators.internal.lanes.HermitianStack;
import org.covlink.estimators.internal.lanes.Projector;
import org.covlink.estimators.internal.lanes.Stack;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.Probe;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Batch;
import org.covlink.estimators.internal.sensing.Sensing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The kernels on a hopping capture of 16×8 antennas and 50 snapshots. */
@State(Scope.Thread)
public class ProbeBenchmark {
  /** M_RF × N_RF: those of the cases {@code hop} and {@code cdl-hop}. */
  @Param({"2x2", "4x3"})
  public String chains = "";

  private Runnable forming = () -> {};
  private Supplier<?> probing = () -> "";
  private Runnable projecting = () -> {};

  /** Draws the capture. */
  @Setup
  public void draw() {
    int[] counts = Pattern.compile("x").splitAsStream(chains).mapToInt(Integer::parseInt).toArray();
    Sensing sensing =
        Sensing.pooled(
            new SyntheticLink().chains(counts[0], counts[1]).snapshots(50).hopping().capture(0));
    Likelihood likelihood = new Likelihood(sensing);
    likelihood.set(List.of(), 1);
    Probe probe = likelihood.newProbe();
    SplittableRandom random = new SplittableRandom(0);
    probing =
        () ->
            likelihood.probe(
                Angles.of(
                    sensing.axes(), new double[] {random.nextDouble(), random.nextDouble()}, 0),
                probe);
    Batch batch = sensing.batches().get(0);
    Projector beams = batch.sending().twin();
    int antennas = batch.sends().columns();
    // A line array's response about its centre.
    double[] phases =
        IntStream.range(0, antennas).mapToDouble(m -> m - (antennas - 1) / 2.0).toArray();
    double[] re = Arrays.stream(phases).map(Math::cos).toArray();
    double[] im = Arrays.stream(phases).map(Math::sin).toArray();
    Stack out = new Stack(batch.sends().rows(), 1, batch.lanes());
    projecting = () -> beams.write(re, im, true, out, 0);
    HermitianStack matrices =
        new HermitianStack(batch.size(), batch.lanes()).addOuterProduct(batch.root(), batch.root());
    double[] forms = new double[batch.lanes()];
    forming = () -> matrices.quadraticForms(batch.root(), forms);
  }

  /** Takes dᴴΣ⁻¹d of every snapshot. */
  @Benchmark
  public void form() {
    forming.run();
  }

  /** Sends one response through every snapshot's beams. */
  @Benchmark
  public void project() {
    projecting.run();
  }

  /** Tries one direction, from the responses on. */
  @Benchmark
  public Object probe() {
    return probing.get();
  }
}
