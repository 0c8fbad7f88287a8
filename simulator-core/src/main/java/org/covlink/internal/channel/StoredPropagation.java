package org.covlink.internal.channel;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.channel.trace.MatrixTrace;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.jspecify.annotations.Nullable;

/**
 * One user's window of stored matrices. Its gains are the entries of H. A training takes a run of
 * the window's first snapshots, and the rate and the true R come from its last ones alone.
 */
final class StoredPropagation extends Propagation {
  private final Environment environment;
  private final MatrixTrace trace;
  private final MatrixTrace.Window window;
  private final Entries entries;
  private final double[] offsetsHz;
  // Each entry's factor: the level, and the errors of its two antennas.
  private final ComplexMatrix weights;
  private final double trainingStart;
  private @Nullable Covariance covariance;

  /** The map g = vec(H). */
  private record Entries(int atUe, int atBs) implements GainMap {
    @Override
    public ComplexMatrix departures() {
      return ComplexMatrix.identity(atBs);
    }

    @Override
    public ComplexMatrix arrivals() {
      return ComplexMatrix.identity(atUe);
    }

    @Override
    public UnaryOperator<ComplexMatrix> through(ComplexMatrix precoder, ComplexMatrix combiner) {
      return gains -> combiner.adjointTimes(gains.reshape(atUe, atBs)).times(precoder);
    }

    @Override
    public UnaryOperator<ComplexMatrix> matrix() {
      return gains -> gains.reshape(atUe, atBs);
    }

    @Override
    public ComplexMatrix atoms(ComplexMatrix precoder, ComplexMatrix combiner) {
      return kronecker(precoder.transpose(), combiner.adjoint());
    }
  }

  StoredPropagation(Environment environment, MatrixTrace trace, TrialSeeds seeds, int user) {
    this.environment = environment;
    this.trace = trace;
    window = trace.window(seeds.trial(), user, environment.users(), seeds.step());
    entries = new Entries(trace.ueAntennas(), trace.bsAntennas());
    offsetsHz = environment.band().offsetsHz(trace.subcarriers());
    TrialSeeds fixed = seeds.timeless();
    double power = window.power();
    weights =
        kronecker(
                antennaErrors(environment.bs(), fixed.stream("bs errors", 0)).conjugate(),
                antennaErrors(environment.ue(), fixed.stream("ue errors", user)))
            .scale(power > 0 ? Math.sqrt(environment.level().rayGain().orElse(1 / power)) : 0);
    trainingStart = seeds.stream("training start", user).nextDouble();
  }

  /** A ⊗ B, a column of A at a time. */
  private static ComplexMatrix kronecker(ComplexMatrix a, ComplexMatrix b) {
    return ComplexMatrix.sideBySide(
        IntStream.range(0, a.columns())
            .mapToObj(
                j ->
                    ComplexMatrix.sideBySide(Collections.nCopies(b.columns(), a.column(j)))
                        .khatriRao(b))
            .toList());
  }

  private ComplexMatrix gains(int snapshot, double offsetHz) {
    ComplexMatrix stored = window.at(snapshot, Arrays.binarySearch(offsetsHz, offsetHz));
    return weights.khatriRao(stored.transpose()).transpose();
  }

  @Override
  public List<PathEstimate> paths() {
    return List.of();
  }

  @Override
  public boolean isSilent() {
    return covariance().width() == 0;
  }

  @Override
  public GainMap at(double offsetHz) {
    return entries;
  }

  /** Returns all the snapshots of one pilot after another. */
  @Override
  public List<ComplexMatrix> trainingGains(int snapshots) {
    int first = (int) (trainingStart * (trace.unscored() - snapshots + 1));
    return List.of(
        ComplexMatrix.sideBySide(
            Arrays.stream(pilotsHz())
                .boxed()
                .flatMap(
                    offsetHz ->
                        IntStream.range(first, first + snapshots).mapToObj(t -> gains(t, offsetHz)))
                .toList()));
  }

  private double[] pilotsHz() {
    return environment.band().offsetsHz(environment.band().pilots());
  }

  @Override
  public ComplexMatrix delayed(ComplexMatrix gains, double offsetHz) {
    int pilot = Arrays.binarySearch(pilotsHz(), offsetHz);
    int snapshots = gains.columns() / environment.band().pilots();
    return gains.columnRange(pilot * snapshots, (pilot + 1) * snapshots);
  }

  @Override
  public List<ComplexMatrix> dataGains(double secondsBefore) {
    double[] dataHz = environment.dataOffsetsHz();
    int each = environment.drawsEach();
    return List.of(
        ComplexMatrix.sideBySide(
            IntStream.range(0, each * dataHz.length)
                .mapToObj(draw -> gains(snapshotOf(draw), dataHz[draw / each]))
                .toList()));
  }

  /** The draws lie evenly over the scored snapshots, and the subcarriers take turns among them. */
  private int snapshotOf(int draw) {
    int each = environment.drawsEach();
    int subcarriers = environment.dataOffsetsHz().length;
    int turn = draw % each * subcarriers + draw / each;
    return trace.unscored() + (int) ((turn + 0.5) / (each * subcarriers) * trace.scored());
  }

  @Override
  public ComplexMatrix moved(ComplexMatrix dataGains, int draw, double ownHz, double otherHz) {
    return gains(snapshotOf(draw), otherHz);
  }

  @Override
  public boolean isWhiteGaussian() {
    return false;
  }

  /** Returns the mean of h·hᴴ over the matrices on which the rate is measured. */
  @Override
  public Covariance covariance() {
    if (covariance == null) {
      covariance = new FactorCovariance(correlationFactor(), entries.atBs, entries.atUe);
    }
    return covariance;
  }

  @Override
  public ComplexMatrix bsFactor() {
    return HermitianEigen.of(covariance().atBs(entries.arrivals())).factor();
  }

  @Override
  public ComplexMatrix ueFactor() {
    return HermitianEigen.of(covariance().atUe(entries.departures())).factor();
  }
}
