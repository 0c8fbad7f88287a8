package org.covlink.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.covlink.array.Manifold.Point;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManifoldTest {
  private static final AntennaArray ALONG_X = Shapes.placed(6, m -> new Position(0.4 * m, 0, 0));

  static Stream<AntennaArray> arrays() {
    AntennaArray solid = Shapes.cloud(12, 1, 2, 1.5);
    return Stream.of(
            AntennaArray.line(7),
            AntennaArray.planar(3, 4),
            new AntennaArray(4, 1, 0.7, 0.5),
            ALONG_X,
            Shapes.cloud(9, 0, 4, 0),
            Shapes.cloud(9, 0, 2, 2),
            Shapes.cloud(9, 2, 0, 2),
            Shapes.circle(5, 0.35),
            solid,
            Shapes.placed(5, m -> new Position(0.3 * m * m, 0, 0).turned(2)),
            Shapes.measured(solid, Shapes.steps(0, 355, 5)),
            Shapes.measured(
                solid, Shapes.steps(-170, 170, 5), Shapes.steps(0, 180, 10), (m, azimuth) -> false))
        .flatMap(
            array ->
                Stream.of(
                    array,
                    array.withField(new FieldOfView(-20, 50)),
                    array.withField(new FieldOfView(60, 200)),
                    array.withField(new FieldOfView(20, 370))));
  }

  private static ComplexMatrix response(AntennaArray array, Point point) {
    double[][] parts = new double[2][array.size()];
    array.manifold().response(point, 1.03, parts[0], parts[1]);
    return row(parts);
  }

  private static ComplexMatrix row(double[][] parts) {
    return ComplexMatrix.ofRows(new double[][] {parts[0]}, new double[][] {parts[1]});
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void slopesAreTheResponsesDifferences(AntennaArray array) {
    Random random = new Random(1);
    for (int draw = 0; draw < 20; draw++) {
      Point point = new Point(random.nextDouble(-0.7, 0.7), random.nextDouble(-0.7, 0.7));
      double[][] a = new double[2][array.size()];
      double[][] slope = new double[2][array.size()];
      boolean up = draw % 2 == 0;
      array.manifold().response(point, 1.03, a[0], a[1]);
      array.manifold().slope(point, 1.03, up, a[0], a[1], slope[0], slope[1]);
      DoubleFunction<ComplexMatrix> moved =
          step ->
              response(
                  array, new Point(point.across() + (up ? 0 : step), point.up() + (up ? step : 0)));

      assertThat(
              moved
                  .apply(1e-7)
                  .minus(moved.apply(-1e-7))
                  .scale(0.5e7)
                  .minus(row(slope))
                  .normSquared())
          .isLessThan(1e-8);
      assertThat(row(a).normSquared()).isCloseTo(1, within(1e-12));
      assertThat(
              array
                  .atFrequency(1.03)
                  .responses(List.of(array.manifold().direction(point)))
                  .transpose()
                  .minus(row(a))
                  .normSquared())
          .isLessThan(1e-16);
    }
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void theChartHoldsEveryDirectionOfTheFieldAndNoOther(AntennaArray array) {
    Random random = new Random(2);
    FieldOfView field = array.field().orElse(new FieldOfView(-180, 180));
    for (int draw = 0; draw < 50; draw++) {
      double azimuth = random.nextDouble(field.fromDeg(), field.toDeg());
      Direction truth =
          Direction.ofDegrees(azimuth, array.tellsZenith() ? random.nextDouble(5, 175) : 90);
      boolean measured = array.table().isEmpty() || Math.abs(truth.azimuthDegrees()) < 170;
      Direction charted =
          array.manifold().direction(new Point(random.nextDouble(-1, 1), random.nextDouble(-1, 1)));

      assertThat(Shapes.overlap(array, truth, array, array.seen(truth))).isCloseTo(1, within(1e-9));
      assertThat(array.manifold().locate(truth).isInRange() || !measured).isTrue();
      assertThat(field.contains(charted.azimuthDegrees()) || !array.tellsAzimuth()).isTrue();
    }
  }

  @Test
  void positionsFollowTheClosedForm() {
    AntennaArray array = Shapes.cloud(4, 1, 2, 3);
    Position p = array.positions().orElseThrow().get(2);
    // Azimuth 120° and zenith 60°.
    double phase = 2 * Math.PI * (-Math.sqrt(3) / 4 * p.x() + 0.75 * p.y() + 0.5 * p.z());

    ComplexMatrix a = array.responses(List.of(Direction.ofDegrees(120, 60)));

    assertThat(a.re(2, 0)).isCloseTo(Math.cos(phase) / 2, within(1e-12));
    assertThat(a.im(2, 0)).isCloseTo(Math.sin(phase) / 2, within(1e-12));
  }

  @Test
  void anArrayFoldsWhatItCannotTell() {
    Direction truth = Direction.ofDegrees(-150, 120);
    AntennaArray panel = AntennaArray.planar(2, 2);

    assertAt(panel.seen(truth), -30, 120);
    assertAt(panel.withField(new FieldOfView(100, 260)).seen(truth), -150, 120);
    assertAt(Shapes.circle(5, 0.35).seen(truth), -150, 60);
    assertAt(Shapes.cloud(9, 1, 1, 1).seen(truth), -150, 120);
    assertAt(AntennaArray.line(4).seen(truth), Math.toDegrees(Math.asin(-Math.sqrt(3) / 4)), 90);
    assertAt(ALONG_X.seen(truth), Math.toDegrees(Math.acos(-0.75)), 90);
    // A survey's errors do not make a line a solid.
    assertThat(Shapes.cloud(16, 0.02, 8, 0.02).tellsZenith()).isFalse();
  }

  private static void assertAt(Direction direction, double azimuth, double zenith) {
    assertThat(direction.azimuthDegrees()).isCloseTo(azimuth, within(1e-6));
    assertThat(direction.zenithDegrees()).isCloseTo(zenith, within(1e-6));
  }

  @Test
  void uniformPositionsAreALattice() {
    assertThat(Shapes.placed(8, m -> new Position(3, (float) (0.5 * m - 1.7), 1)))
        .isEqualTo(AntennaArray.line(8));
    assertThat(Shapes.placed(6, m -> new Position(0, 0.5 * Math.floorDiv(m, 2), 0.75 * (m % 2))))
        .isEqualTo(new AntennaArray(2, 3, 0.75, 0.5));
    assertThat(Shapes.placed(8, m -> new Position(0, -0.5 * m, 0)).isLattice()).isFalse();
    assertThat(Shapes.placed(8, m -> new Position(0, 0.5 * m + (m == 3 ? 0.01 : 0), 0)).isLattice())
        .isFalse();
  }

  @Test
  void mistakesAreRefusedWithTheirCure() {
    assertThatThrownBy(() -> Shapes.placed(4, m -> new Position(0, 0.0025 * m, 0)))
        .hasMessageContaining("not in metres");
    assertThatThrownBy(() -> Shapes.placed(4, m -> new Position(Double.NaN, m, 0)))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> new FieldOfView(150, -150)).hasMessageContaining("[150, 210]");
  }
}
