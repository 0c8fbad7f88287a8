package org.covlink.internal.aliases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FieldOfView;
import org.covlink.array.Position;
import org.covlink.array.Shapes;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.PathEstimate;
import org.junit.jupiter.api.Test;

class AliasesTest {
  private static final AntennaArray WIDE = new AntennaArray(1, 4, 0.5, 1.8);

  private static List<EstimateWarning> warnings(AntennaArray array, Direction path) {
    CaptureLayout layout = new CaptureLayout(AntennaArray.line(1), array, 1, 1, 1, 1, false, true);
    return Aliases.warn(
            CovarianceEstimate.ofPaths(layout, List.of(new PathEstimate(Direction.of(0), path, 1))),
            layout)
        .warnings();
  }

  @Test
  void listsALatticesGratingLobesAndTheCure() {
    assertThat(warnings(WIDE, Direction.of(0.1)))
        .singleElement()
        .extracting(EstimateWarning::message)
        .asString()
        .contains("u = -0.46", "u = 0.66", "ue_field_deg")
        .doesNotContain("1.2");
    assertThat(warnings(WIDE.withField(new FieldOfView(-15, 15)), Direction.of(0.1))).isEmpty();
    assertThat(warnings(WIDE.withField(new FieldOfView(0, 60)), Direction.of(0.1)).get(0).message())
        .contains("0.66", "narrower")
        .doesNotContain("-0.46");
  }

  @Test
  void findsTheSameLobesOnAnyArray() {
    AntennaArray reversed = Shapes.placed(4, m -> new Position(0, -1.8 * m, 0));

    for (AntennaArray array : List.of(reversed, Shapes.measured(WIDE, Shapes.steps(-90, 90, 2)))) {
      // asin(0.1 ± 1/1.8)
      assertThat(warnings(array, Direction.of(0.1)).get(0).message())
          .contains("lie at azimuth -27.1° or azimuth 41.0°.");
      assertThat(warnings(array.withField(new FieldOfView(-25, 40)), Direction.of(0.1))).isEmpty();
    }
  }

  @Test
  void cleanArraysHaveNone() {
    Random random = new Random(4);
    AntennaArray byRows =
        Shapes.placed(12, m -> new Position(0, 0.5 * (m % 4), 0.5 * Math.floorDiv(m, 4)));

    for (AntennaArray array :
        List.of(
            AntennaArray.line(8),
            AntennaArray.planar(4, 4),
            byRows,
            Shapes.circle(5, 0.35),
            Shapes.circle(16, 1.25),
            Shapes.cloud(16, 1, 1, 1),
            Shapes.measured(AntennaArray.line(8), Shapes.steps(-90, 90, 2)))) {
      assertThat(warnings(array, Direction.of(1))).isEmpty();
      for (int draw = 0; draw < 30; draw++) {
        assertThat(
                warnings(
                    array, Direction.ofDegrees(random.nextDouble(-90, 90), random.nextDouble(180))))
            .isEmpty();
      }
    }
  }
}
