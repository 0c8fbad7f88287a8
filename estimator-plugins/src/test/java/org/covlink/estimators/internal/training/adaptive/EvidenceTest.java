package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.Manifold;
import org.covlink.estimate.Capture;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both fits against the Gaussian density of the raw measurements, formed in full. */
class EvidenceTest {
  private static final double NOISE = 0.7;
  private static final Cells BS = new Cells(Draws.BS);
  private static final Cells UE = new Cells(Draws.UE);

  private record Path(Manifold.Point bs, Manifold.Point ue, double power) {
    Evidence.Source source() {
      return new Evidence.Source(new Places(BS.spot(bs), UE.spot(ue)), power);
    }

    ComplexMatrix atom(Capture snapshot, int pilot) {
      double ratio = snapshot.frequencyRatio(pilot);
      ComplexMatrix sent = Draws.BS.atFrequency(ratio).responses(List.of(BS.direction(bs)));
      ComplexMatrix heard = Draws.UE.atFrequency(ratio).responses(List.of(UE.direction(ue)));
      return snapshot
          .precoder(0)
          .adjointTimes(sent)
          .conjugate()
          .khatriRao(snapshot.combiner(0).adjointTimes(heard));
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "false, 1.3", "true, 1", "true, 1.3"})
  void agreesWithThePlainDensity(boolean steady, double secondRatio) {
    Draws draws = new Draws(1);
    List<Capture> snapshots =
        Stream.generate(() -> draws.snapshot(1, secondRatio)).limit(3).toList();
    List<Look> looks = snapshots.stream().flatMap(one -> Look.of(one).stream()).toList();
    Evidence evidence = steady ? SteadyFit::new : RayleighFit::new;
    List<Path> paths =
        List.of(
            new Path(draws.point(), draws.point(), 9), new Path(draws.point(), draws.point(), 2));
    Evidence.Fit fit = evidence.fit(looks, paths.stream().map(Path::source).toList(), NOISE);
    double plain = logDensity(snapshots, paths, NOISE, steady);

    assertThat(fit.logLikelihood() - evidence.fit(looks, List.of(), 2).logLikelihood())
        .isCloseTo(plain - logDensity(snapshots, List.of(), 2, steady), within(1e-8));

    double[] powers = {0.5, 30};
    List<Manifold.Point> arrivals = List.of(draws.point(), draws.point(), draws.point());
    double[][][] ratios = fit.logRatios(new Places(BS.centres(), UE.spots(arrivals)), powers);
    for (int cell = 0; cell < BS.size(); cell++) {
      Path more = new Path(BS.centres().point(cell), arrivals.get(cell % 3), powers[cell % 2]);
      List<Path> all = Stream.concat(paths.stream(), Stream.of(more)).toList();
      assertThat(ratios[cell % 2][cell % 3][cell])
          .isCloseTo(logDensity(snapshots, all, NOISE, steady) - plain, within(1e-8));
      Places few = new Places(BS.spot(more.bs()), UE.spots(arrivals));
      assertThat(fit.logRatios(few, powers)[cell % 2][cell % 3][0])
          .isCloseTo(logDensity(snapshots, all, NOISE, steady) - plain, within(1e-8));
    }
  }

  /** More looks than share a logarithm, and an odd number, at the least and the largest powers. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 27})
  void aGridALineAndOnePlaceAgreeWithThePlainDensity(int count) {
    Draws draws = new Draws(2);
    List<Capture> snapshots = Stream.generate(() -> draws.snapshot(1, 1)).limit(count).toList();
    List<Look> looks = snapshots.stream().flatMap(one -> Look.of(one).stream()).toList();
    Path other = new Path(draws.point(), draws.point(), 9);
    Evidence.Fit fit = new RayleighFit(looks, List.of(other.source()), NOISE);
    double plain = logDensity(snapshots, List.of(other), NOISE, false);
    double[] powers = {0.01, 3e6 * NOISE};
    Places grid = new Places(BS.centres(), UE.centres());
    double[][][] ratios = fit.logRatios(grid, powers);

    for (int b = 1; b <= 2; b++) {
      int level = b % 2;
      int u = 3 - b;
      Path more = new Path(BS.centres().point(b), UE.centres().point(u), powers[level]);
      Places one = grid.at(b, u);
      Places line = one.withBs(BS.spots(List.of(draws.point(), more.bs())));
      double expected = logDensity(snapshots, List.of(other, more), NOISE, false) - plain;
      assertThat(
              List.of(
                  ratios[level][u][b],
                  fit.logRatios(one, powers)[level][0][0],
                  fit.logRatios(line, powers)[level][0][1],
                  fit.logRatios(line.at(1, 0), powers)[level][0][0]))
          .allSatisfy(ratio -> assertThat(ratio).isCloseTo(expected, within(1e-6)));
    }
  }

  @Test
  void aSteadyGainsMomentsAreThoseOfTheGaussianPosterior() {
    Draws draws = new Draws(3);
    List<Capture> snapshots = Stream.generate(() -> draws.snapshot(1)).limit(3).toList();
    List<Look> looks = snapshots.stream().flatMap(one -> Look.of(one).stream()).toList();
    Path other = new Path(draws.point(), draws.point(), 9);
    Path path = new Path(draws.point(), draws.point(), 4);

    Moments moments =
        new SteadyFit(looks, List.of(other.source()), NOISE)
            .moments(path.source().place(), new double[] {4}, new double[][][] {{{0.5}}})
            .orElseThrow();

    // E[α | y] = p·dᴴΣ⁻¹y and Var[α | y] = p − p²·dᴴΣ⁻¹d, where Σ holds both paths.
    ComplexMatrix whitener = covariance(snapshots, 0, List.of(other, path), NOISE).inverseFactor();
    ComplexMatrix atom = whitener.adjointTimes(stacked(snapshots, one -> path.atom(one, 0)));
    ComplexMatrix y = whitener.adjointTimes(stacked(snapshots, one -> one.measurements(0)));
    ComplexMatrix mean = atom.adjointTimes(y).scale(4);
    assertThat(moments.first().minus(mean.scale(0.5)).normSquared()).isLessThan(1e-16);
    assertThat(moments.second()[0][0])
        .isCloseTo(0.5 * (mean.normSquared() + 4 - 16 * atom.normSquared()), within(1e-8));
  }

  private static double logDensity(
      List<Capture> snapshots, List<Path> paths, double noise, boolean steady) {
    List<List<Capture>> groups =
        steady ? List.of(snapshots) : snapshots.stream().map(List::of).toList();
    return groups.stream()
        .mapToDouble(
            group -> withOneGain(group, 0, paths, noise) + withOneGain(group, 1, paths, noise))
        .sum();
  }

  private static double withOneGain(
      List<Capture> group, int pilot, List<Path> paths, double noise) {
    HermitianEigen eigen = covariance(group, pilot, paths, noise);
    ComplexMatrix y = stacked(group, one -> one.measurements(pilot));
    return -eigen.inverseFactor().adjointTimes(y).normSquared()
        - IntStream.range(0, y.rows()).mapToDouble(i -> Math.log(eigen.value(i))).sum();
  }

  private static HermitianEigen covariance(
      List<Capture> group, int pilot, List<Path> paths, double noise) {
    int size = 6 * group.size();
    ComplexMatrix.Builder noises = ComplexMatrix.builder(size, size);
    for (int row = 0; row < size; row++) {
      ComplexMatrix combiner = group.get(row / 6).combiner(0);
      ComplexMatrix gram = combiner.adjointTimes(combiner).scale(noise);
      for (int k = 0; k < 2; k++) {
        noises.set(row, row / 2 * 2 + k, gram.re(row % 2, k), gram.im(row % 2, k));
      }
    }
    ComplexMatrix covariance = noises.build();
    for (Path path : paths) {
      ComplexMatrix atom = stacked(group, one -> path.atom(one, pilot));
      covariance = covariance.plusScaled(path.power(), atom.timesAdjoint(atom));
    }
    return HermitianEigen.of(covariance);
  }

  private static ComplexMatrix stacked(List<Capture> group, Function<Capture, ComplexMatrix> part) {
    return ComplexMatrix.sideBySide(group.stream().map(part).toList()).reshape(6 * group.size(), 1);
  }
}
