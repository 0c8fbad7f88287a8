package org.covlink.estimators.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimators.internal.Derivatives;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class LikelihoodTest {
  private static Sensing sensing(long seed, boolean planar, boolean hopping) {
    SyntheticLink link =
        new SyntheticLink()
            .snrDb(10)
            .snapshots(hopping ? 19 : 5 + (int) Math.floorMod(seed, 20))
            .path(0.3, -0.2, 0.5)
            .path(-0.6, 0.7, 0.5);
    if (planar) {
      link.arrays(AntennaArray.planar(2, 3), AntennaArray.planar(3, 2))
          .chains(2, 4)
          .subcarriers(List.of(0.9, 1.1));
    }
    return Sensing.withSquint((hopping ? link.hopping() : link).capture(seed));
  }

  private static List<Source> sources(Sensing sensing, long seed, int count) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                new Source(
                    Angles.of(sensing.axes(), random.doubles(4, -1, 1).toArray(), 0),
                    5 * random.nextDouble() + 0.1))
        .limit(count)
        .toList();
  }

  /** Straight from the definition, by eigenvalues. */
  private static double plain(Sensing sensing, List<Source> sources, double noise) {
    double value = 0;
    for (Block block : sensing.blocks()) {
      ComplexMatrix a = new Atoms(sensing).matrix(block, Source.anglesOf(sources));
      HermitianEigen sigma =
          HermitianEigen.of(
              a.scaleColumns(l -> sources.get(l).power())
                  .timesAdjoint(a)
                  .plusScaled(noise, ComplexMatrix.identity(block.size())));
      value -= sigma.inverseFactor().adjointTimes(block.snapshots()).normSquared();
      value -=
          block.count()
              * IntStream.range(0, block.size()).mapToDouble(i -> Math.log(sigma.value(i))).sum();
    }
    return value;
  }

  @Property(tries = 20, seed = "1")
  void valuesProbesAndUpdatesMatchTheDefinition(
      @ForAll long seed, @ForAll boolean planar, @ForAll boolean hopping) {
    Sensing sensing = sensing(seed, planar, hopping);
    List<Source> all = sources(sensing, seed, 4);
    Likelihood likelihood = new Likelihood(sensing);
    assertThat(likelihood.set(all.subList(0, 2), 0.1))
        .isCloseTo(plain(sensing, all.subList(0, 2), 0.1), within(1e-7));
    likelihood.add(all.get(2));
    assertThat(likelihood.remove(all.get(0))).isTrue();
    assertThat(
            likelihood.probe(all.get(0).angles(), likelihood.newProbe()).gain(all.get(0).power()))
        .as("the path that was just taken out")
        .isCloseTo(
            plain(sensing, all.subList(0, 3), 0.1) - plain(sensing, all.subList(1, 3), 0.1),
            within(1e-7));
    double gain = plain(sensing, all.subList(1, 4), 0.1) - plain(sensing, all.subList(1, 3), 0.1);
    assertThat(
            likelihood.probe(all.get(3).angles(), likelihood.newProbe()).gain(all.get(3).power()))
        .isCloseTo(gain, within(1e-7));
    assertThat(
            likelihood
                .twin()
                .probe(all.get(3).angles(), likelihood.newProbe())
                .gain(all.get(3).power()))
        .as("as another thread probes it")
        .isCloseTo(gain, within(1e-7));
  }

  @Property(tries = 20, seed = "2")
  void gradientMatchesFiniteDifferences(
      @ForAll long seed, @ForAll boolean planar, @ForAll boolean hopping) {
    Sensing sensing = sensing(seed, planar, hopping);
    LikelihoodObjective objective = new LikelihoodObjective(new Likelihood(sensing));
    // The second point takes over the first one's memory, and the third has another shape.
    for (int point = 0; point < 3; point++) {
      Derivatives.assertGradient(
          objective, objective.variables(sources(sensing, seed + point, 3 - point / 2), 0.2));
    }
  }

  @Test
  void informationIsTheHessianWhereTheModelFitsManySnapshots() {
    Capture capture =
        new SyntheticLink()
            .snapshots(20_000)
            .snrDb(5)
            .noiseWithheld()
            .path(0.3, -0.2, 0.5)
            .path(0.4, -0.1, 0.5)
            .capture(1);
    Likelihood likelihood = new Likelihood(Sensing.pooled(capture));
    Fit fit =
        Fit.refine(
            likelihood,
            List.of(
                new Source(new Angles(0.3, 0, -0.2, 0), 5),
                new Source(new Angles(0.4, 0, -0.1, 0), 5)),
            0.3);
    LikelihoodObjective objective = new LikelihoodObjective(likelihood);
    double[] x = objective.variables(fit.sources(), fit.noise());
    DMatrixRMaj information = new DMatrixRMaj(7, 7);
    double[] here = new double[7];
    objective.at(x).addDerivatives(here, information);
    for (int a = 0; a < 7; a++) {
      double[] moved = x.clone();
      moved[a] += 1e-7;
      double[] there = new double[7];
      objective.at(moved).addDerivatives(there, new DMatrixRMaj(7, 7));
      for (int b = 0; b < 7; b++) {
        assertThat((there[b] - here[b]) / 1e-7)
            .isCloseTo(
                information.get(a, b),
                within(0.04 * Math.sqrt(information.get(a, a) * information.get(b, b))));
      }
    }
  }

  @Property(tries = 10, seed = "3")
  void aMapOfPowersIsTheSameModelAsItsList(
      @ForAll long seed, @ForAll boolean planar, @ForAll boolean hopping) {
    Sensing sensing = sensing(seed, planar, hopping);
    Likelihood likelihood = new Likelihood(sensing);
    LikelihoodScan scan = new LikelihoodScan(likelihood, axis -> 3);
    Grid grid = scan.grid();
    double[][] powers = grid.newMap();
    Random random = new Random(seed);
    Arrays.stream(powers).forEach(row -> Arrays.setAll(row, i -> random.nextDouble()));
    List<Source> listed =
        IntStream.range(0, grid.size())
            .mapToObj(point -> new Source(grid.angles(point), grid.valueAt(powers, point)))
            .toList();
    assertThat(likelihood.set(scan.dictionaries(), powers, 0.1))
        .isCloseTo(plain(sensing, listed, 0.1), within(1e-7));
  }

  @Test
  void mergingACloudKeepsItsCovariance() {
    Sensing sensing = sensing(1, false, false);
    Random random = new Random(1);
    List<Source> cloud =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    new Source(
                        new Angles(
                            Axis.wrap(i % 2 + 0.05 * random.nextGaussian()),
                            0,
                            0.1 * random.nextGaussian(),
                            0),
                        random.nextDouble()))
            .toList();
    ComplexMatrix full = Source.estimate(sensing, cloud, 1).factor();
    ComplexMatrix merged = Spectrum.estimate(sensing, cloud, List.of()).factor();
    ComplexMatrix expected = full.timesAdjoint(full);
    assertThat(merged.columns()).isLessThanOrEqualTo(192);
    assertThat(merged.timesAdjoint(merged).minus(expected).normSquared() / expected.normSquared())
        .isLessThan(1e-3);
  }
}
