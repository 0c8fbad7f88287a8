package org.covlink.estimators.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FieldOfView;
import org.covlink.array.FrontEnd;
import org.covlink.array.Position;
import org.covlink.array.ResponseTable;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimators.internal.auto.Auto;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.ConfiguredEstimator;
import org.junit.jupiter.api.Test;

class AnyArrayTest {
  private static final ConfiguredEstimator AUTO = new ConfiguredEstimator(new Auto(), Map.of());
  private static final AntennaArray SINGLE = AntennaArray.line(1);

  private static CovarianceEstimate estimate(AntennaArray array, Direction arrival, long seed) {
    return AUTO.estimate(
        new SyntheticLink()
            .arrays(SINGLE, array)
            .chains(1, array.size())
            .snapshots(100)
            .path(Direction.of(0), arrival, 1)
            .capture(seed));
  }

  @Test
  void aCircleTellsTheWholeTurnAndTheElevation() {
    AntennaArray circle =
        AntennaArray.ofPositions(
            IntStream.range(0, 5)
                .mapToObj(
                    m ->
                        new Position(
                            0.35 * Math.cos(0.4 * Math.PI * m),
                            0.35 * Math.sin(0.4 * Math.PI * m),
                            0))
                .toList());
    for (Direction truth :
        List.of(
            Direction.ofDegrees(114, 90),
            Direction.ofDegrees(179.9, 90),
            Direction.ofDegrees(-65, 40))) {
      CovarianceEstimate estimate = estimate(circle, truth, 1);

      assertThat(estimate.paths()).hasSize(1);
      Direction found = estimate.paths().get(0).ue();
      assertThat(Math.IEEEremainder(found.azimuthDegrees() - truth.azimuthDegrees(), 360))
          .isCloseTo(0, within(0.5));
      assertThat(Math.sin(Math.toRadians(found.zenithDegrees())))
          .isCloseTo(Math.sin(Math.toRadians(truth.zenithDegrees())), within(0.01));
    }
  }

  @Test
  void aFieldDecidesBetweenAliases() {
    AntennaArray wide = new AntennaArray(1, 4, 0.5, 1.8);
    CovarianceEstimate within =
        estimate(wide.withField(new FieldOfView(-15, 15)), Direction.of(0.1), 2);

    assertThat(estimate(wide, Direction.of(0.1), 2).warnings())
        .extracting(EstimateWarning::topic)
        .contains("aliases");
    assertThat(within.warnings()).isEmpty();
    assertThat(within.paths().get(0).ue().u()).isCloseTo(0.1, within(0.002));
  }

  /** A router: 32 scattered elements, each with a phase of its own and a pattern with deep dips. */
  private static ComplexMatrix router(double azimuthDeg) {
    Random elements = new Random(3);
    double azimuth = Math.toRadians(azimuthDeg);
    ComplexMatrix.Builder a = ComplexMatrix.builder(32, 1);
    for (int m = 0; m < 32; m++) {
      double phase =
          2
              * Math.PI
              * (elements.nextDouble()
                  + elements.nextDouble() * Math.cos(azimuth)
                  + 3 * elements.nextDouble() * Math.sin(azimuth));
      double amplitude =
          elements.nextDouble(0.2, 1) * (1.1 + Math.cos(2 * azimuth + 7 * elements.nextDouble()));
      a.set(m, 0, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
    }
    return a.build();
  }

  /** Its table is noisy, has gaps, and jumps in scale and phase from one angle to the next. */
  private static AntennaArray measuredRouter(Random random) {
    List<Double> azimuths = IntStream.rangeClosed(-106, 106).mapToObj(i -> 1.5 * i).toList();
    ComplexMatrix.Builder table = ComplexMatrix.builder(32, azimuths.size());
    for (int g = 0; g < azimuths.size(); g++) {
      ComplexMatrix a = router(azimuths.get(g)).times(gaussian(1, 1, random));
      a = a.plusScaled(0.015 * Math.sqrt(a.normSquared()), gaussian(32, 1, random));
      for (int m = 0; m < 32; m++) {
        table.set(m, g, random.nextInt(100) == 0 ? Double.NaN : a.re(m, 0), a.im(m, 0));
      }
    }
    return AntennaArray.ofTable(new ResponseTable(table.build(), azimuths, List.of()));
  }

  private static ComplexMatrix gaussian(int rows, int columns, Random random) {
    ComplexMatrix.Builder values = ComplexMatrix.builder(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      values.set(i % rows, i / rows, random.nextGaussian(), random.nextGaussian());
    }
    return values.build();
  }

  @Test
  void aNoisyTableFindsPathsBetweenItsAngles() {
    Random random = new Random(4);
    AntennaArray array = measuredRouter(random);
    double eta = 0;
    for (int draw = 0; draw < 10; draw++) {
      double azimuth = random.nextDouble(-155, 155);
      ComplexMatrix a = router(azimuth);
      ComplexMatrix combiner = FrontEnd.ideal(array, 8).form(gaussian(32, 8, random));
      ComplexMatrix y =
          combiner.adjointTimes(
              a.times(gaussian(1, 20, random)).plusScaled(0.25, gaussian(32, 20, random)));

      CovarianceEstimate estimate =
          AUTO.estimate(
              Capture.builder(SINGLE, array).combiners(List.of(combiner)).measurements(y).build());

      // Where the table is off, two paths on either side fit the true response better than one.
      assertThat(
              estimate.paths().stream()
                      .mapToDouble(path -> path.power() * path.ue().azimuthDegrees())
                      .sum()
                  / estimate.paths().stream().mapToDouble(PathEstimate::power).sum())
          .isCloseTo(azimuth, within(2.0));
      eta +=
          HermitianEigen.of(estimate.factor().timesAdjoint(estimate.factor()))
                  .vectors()
                  .column(0)
                  .adjointTimes(a)
                  .normSquared()
              / a.normSquared()
              / 10;
    }
    assertThat(eta).isGreaterThan(0.97);
  }
}
