package org.covlink.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.Position;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.PathInterval;
import org.junit.jupiter.api.Test;

class CoverageTest {
  private static final AntennaArray CIRCLE =
      AntennaArray.ofPositions(
          IntStream.range(0, 5)
              .mapToObj(
                  m ->
                      new Position(
                          0.4 * Math.cos(0.4 * Math.PI * m), 0.4 * Math.sin(0.4 * Math.PI * m), 0))
              .toList());

  private static CaptureLayout layout(int bs) {
    return new CaptureLayout(AntennaArray.line(bs), AntennaArray.line(8), 1, 8, 10, 1, false, true);
  }

  private static PathEstimate truth(double bs, double ue) {
    return new PathEstimate(Direction.of(bs), Direction.of(ue), 1);
  }

  private static PathEstimate listed(double bs, double ue, double half) {
    DoubleFunction<Direction> at = u -> Direction.of(Math.IEEEremainder(u, 2));
    return new PathEstimate(
        at.apply(bs),
        at.apply(ue),
        1,
        Optional.of(
            new PathInterval(
                at.apply(bs - half),
                at.apply(bs + half),
                at.apply(ue - half),
                at.apply(ue + half),
                0.5,
                2)));
  }

  /** Half of the paths lie so near endfire that their intervals run through it. */
  @Test
  void honestGaussianIntervalsCoverNineteenInTwenty() {
    Random random = new Random(1);
    double sum = 0;
    for (int trial = 0; trial < 4000; trial++) {
      List<PathEstimate> truth = List.of(truth(0.995, -0.995), truth(0.1, 0.2));
      sum +=
          Coverage.of(
                  layout(16),
                  truth,
                  truth.stream()
                      .map(
                          path ->
                              listed(
                                  path.bs().u() + 0.01 * random.nextGaussian(),
                                  path.ue().u() + 0.01 * random.nextGaussian(),
                                  0.0196))
                      .toList())
              .directions();
    }
    assertThat(sum / 4000).isCloseTo(0.95, within(0.006));
  }

  @Test
  void aFalsePathMissesHoweverWideItsIntervalAndTakesNoOtherPathsPartner() {
    assertThat(
            Coverage.of(
                layout(16),
                List.of(truth(0.1, 0.2)),
                List.of(listed(0.3, 0.3, 0.9), listed(0.1, 0.2, 0.01))))
        .isEqualTo(new Coverage(0.5, 0.5));
    assertThat(Coverage.of(layout(16), List.of(), List.of(listed(0.3, 0.3, 0.9))))
        .isEqualTo(new Coverage(0, 0));
  }

  @Test
  void onlyCoordinatesThatTheArraysTellCount() {
    List<PathEstimate> listed = List.of(listed(0.7, 0.2, 0.01));
    assertThat(Coverage.of(layout(16), List.of(truth(0.1, 0.2)), listed).directions())
        .isEqualTo(0.5);
    assertThat(Coverage.of(layout(1), List.of(truth(0.1, 0.2)), listed).directions()).isEqualTo(1);
  }

  @Test
  void aLinesIntervalRunsThroughEndfire() {
    Patch patch =
        new Patch(
            AntennaArray.line(8),
            Direction.of(Math.sin(Math.toRadians(80))),
            Direction.of(-Math.sin(Math.toRadians(70))));
    assertRange(patch.azimuth(85), 80, -70);
    assertRange(patch.u(), 0.98481, -0.93969);
  }

  @Test
  void aCirclesIntervalRunsThroughItsBack() {
    Patch patch = new Patch(CIRCLE, Direction.ofDegrees(170, 60), Direction.ofDegrees(-160, 90));
    assertRange(patch.azimuth(-175), 170, -160);
    assertRange(patch.zenith(), 60, 90);
    assertRange(patch.u(), -0.34202, 0.17365);
    assertThat(patch.holds(Direction.ofDegrees(-170, 110))).containsExactly(true, true);
    assertThat(patch.holds(Direction.ofDegrees(0, 30))).containsExactly(false, false);
  }

  @Test
  void aPlanesAzimuthsHoldTheWholeBox() {
    Patch patch =
        new Patch(AntennaArray.planar(4, 4), new Direction(0.3, -0.6), new Direction(0.4, 0.6));
    assertRange(patch.azimuth(20), Math.toDegrees(Math.asin(0.3)), 30);
  }

  private static void assertRange(Patch.Range range, double from, double to) {
    assertThat(new double[] {range.from(), range.to()})
        .containsExactly(new double[] {from, to}, within(1e-4));
  }
}
