package org.covlink.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;

class ResponseTableTest {
  private static final AntennaArray RING = Shapes.circle(16, 1.3);
  private static final List<Double> HORIZON = List.of(90.0);

  private static double worstOverlap(
      AntennaArray table, AntennaArray truth, double from, double to, double zenith) {
    return Shapes.steps(from, to, (to - from) / 997).stream()
        .map(azimuth -> Direction.ofDegrees(azimuth, zenith))
        .mapToDouble(d -> Shapes.overlap(table, d, truth, d))
        .min()
        .orElseThrow();
  }

  @Test
  void followsPhasesThatTurnByOverTwoRadiansAStep() {
    AntennaArray line = AntennaArray.line(32);

    assertThat(worstOverlap(Shapes.measured(line, Shapes.steps(-90, 90, 3)), line, -90, 90, 90))
        .isGreaterThan(0.9999);
  }

  @Test
  void bridgesMissingElementsAndAngles() {
    AntennaArray line = AntennaArray.line(32);
    AntennaArray table =
        Shapes.measured(
            line,
            Shapes.steps(-60, 60, 2),
            HORIZON,
            (m, azimuth) ->
                azimuth == 4
                    || azimuth == -20
                    || azimuth == -22
                    || (Math.abs(azimuth) < 56 && Math.round(azimuth / 2 + m) % 11 == 0));

    assertThat(worstOverlap(table, line, -60, 60, 90)).isGreaterThan(0.999);
    assertThat(table.gain(Direction.ofDegrees(-21, 90))).isCloseTo(1, within(0.02));
  }

  @Test
  void closesTheTurnInAnyOrderAndConvention() {
    List<Double> shuffled = new ArrayList<>(Shapes.steps(0, 360, 5));
    Collections.shuffle(shuffled, new Random(3));
    AntennaArray table = Shapes.measured(RING, shuffled);

    assertThat(table.manifold().across().orElseThrow().periodic()).isTrue();
    assertThat(worstOverlap(table, RING, -180, 180, 90)).isGreaterThan(0.99999);
  }

  @Test
  void interpolatesBetweenZenithAngles() {
    AntennaArray solid = Shapes.cloud(16, 2, 3, 3);
    AntennaArray table =
        Shapes.measured(
            solid,
            Shapes.steps(-180, 175, 5),
            Shapes.steps(50, 130, 8),
            (m, azimuth) -> azimuth == 5 * m);

    assertThat(table.tellsZenith()).isTrue();
    assertThat(worstOverlap(table, solid, -180, 180, 77.7)).isGreaterThan(0.9999);
    assertThat(table.gain(Direction.ofDegrees(0, 40))).isZero();
  }

  @Test
  void isBlindInAWideGapAndBeyondItsEnds() {
    AntennaArray table =
        Shapes.measured(
            RING,
            Shapes.steps(100, 300, 2),
            HORIZON,
            (m, azimuth) -> azimuth > 200 && azimuth < 240);

    assertThat(
            Stream.of(99, 100, 180, 200, 220, 240, 300, 301)
                .map(azimuth -> table.gain(Direction.ofDegrees(azimuth, 90)) > 0))
        .containsExactly(false, true, true, true, false, true, true, false);
    assertThat(worstOverlap(table, RING, 100, 200, 90)).isGreaterThan(0.999);
    assertThatThrownBy(() -> table.withField(new FieldOfView(-30, 30)))
        .hasMessageContaining("outside the field");
  }

  @Test
  void anElementWithNoValueIsDead() {
    AntennaArray table =
        Shapes.measured(RING, Shapes.steps(0, 355, 5), HORIZON, (m, azimuth) -> m == 0);

    assertThat(worstOverlap(table, RING, -180, 180, 90)).isCloseTo(15.0 / 16, within(1e-4));
  }

  @Test
  void keepsItsPatternAsAGainWithAMeanOfOne() {
    ComplexMatrix values =
        ComplexMatrix.ofRows(new double[][] {{1, 2, 1}, {1, 2, -1}}, new double[2][3]);
    AntennaArray table =
        AntennaArray.ofTable(new ResponseTable(values, List.of(-30.0, 0.0, 30.0), List.of()));

    assertThat(table.gain(Direction.of(0))).isCloseTo(2, within(1e-12));
    assertThat(table.gain(Direction.of(0.5))).isCloseTo(0.5, within(1e-9));
    assertThat(table)
        .isEqualTo(
            AntennaArray.ofTable(new ResponseTable(values, List.of(-30.0, 0.0, 30.0), List.of())));
  }

  @Test
  void mistakesAreRefusedWithTheirCure() {
    List<Double> azimuths = Shapes.steps(0, 90, 10);
    ComplexMatrix values =
        RING.responses(azimuths.stream().map(azimuth -> Direction.ofDegrees(azimuth, 90)).toList());

    assertThatThrownBy(() -> new ResponseTable(values.transpose(), azimuths, List.of()))
        .hasMessageContaining("a row for each element");
    assertThatThrownBy(() -> new ResponseTable(values.scale(Double.NaN), azimuths, List.of()))
        .hasMessageContaining("fewer than 3 azimuths");
    assertThatThrownBy(() -> new ResponseTable(values, azimuths, Shapes.steps(-45, 45, 10)))
        .hasMessageContaining("90° less the elevations");
    assertThatThrownBy(() -> new ResponseTable(values, azimuths, azimuths))
        .hasMessageContaining("Resample");
  }
}
