package org.covlink.estimators.internal.nomp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimators.internal.comp.Projection;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.plugin.ConfiguredEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NompTest {
  private static List<PathEstimate> paths(Capture capture, Map<String, ?> settings) {
    return new ConfiguredEstimator(new Nomp(), settings).estimate(capture).paths();
  }

  /** Off the grid, and the first two within a beamwidth of each other. */
  private static SyntheticLink threePaths() {
    return new SyntheticLink()
        .chains(6, 4)
        .path(0.513, -0.27, 0.6)
        .path(0.594, -0.11, 0.3)
        .path(-0.34, 0.61, 0.1);
  }

  private static SyntheticLink receiver(int antennas) {
    return new SyntheticLink()
        .arrays(AntennaArray.line(1), AntennaArray.line(antennas))
        .chains(1, antennas);
  }

  private static void assertThreePaths(SyntheticLink link) {
    List<PathEstimate> paths = paths(link.snrDb(Double.POSITIVE_INFINITY).capture(1), Map.of());
    assertThat(paths.stream().mapToDouble(path -> path.bs().u()).sorted().toArray())
        .containsExactly(new double[] {-0.34, 0.513, 0.594}, within(1e-4));
    assertThat(paths.stream().mapToDouble(path -> path.ue().u()).sorted().toArray())
        .containsExactly(new double[] {-0.27, -0.11, 0.61}, within(1e-4));
  }

  @Test
  void findsExactlyThePathsWithoutNoise() {
    assertThreePaths(threePaths());
    assertThreePaths(threePaths().noiseWithheld());
    assertThreePaths(threePaths().snapshots(10).hopping());
  }

  @Test
  void followsSquint() {
    assertThreePaths(threePaths().snapshots(4).subcarriers(List.of(0.9, 1.0, 1.1)));
  }

  @Test
  void endsAtAMinimumOfTheLeastSquaresResidual() {
    Capture capture = threePaths().snapshots(8).hopping().snrDb(10).capture(2);
    Sensing sensing = Sensing.pooled(capture);
    List<Angles> found =
        paths(capture, Map.of()).stream()
            .map(path -> new Angles(path.bs().u(), 0, path.ue().u(), 0))
            .toList();
    assertThat(found).hasSize(3);
    for (Angles path : found) {
      for (Axis axis : sensing.axes()) {
        for (double step : new double[] {-axis.beamwidth() / 100, axis.beamwidth() / 100}) {
          Angles moved = path.with(axis, path.get(axis) + step);
          List<Angles> others = found.stream().map(p -> p.equals(path) ? moved : p).toList();
          assertThat(leftOver(sensing, others)).isGreaterThan(leftOver(sensing, found));
        }
      }
    }
  }

  private static double leftOver(Sensing sensing, List<Angles> paths) {
    return sensing.blocks().stream()
        .mapToDouble(
            block -> new Projection(block, new Atoms(sensing).matrix(block, paths)).noiseOutside())
        .sum();
  }

  @Test
  void oneSnapshotHasTheClosedFormThresholds() {
    double level = 1 - Math.pow(0.99, 1.0 / 16);
    SyntheticLink link = receiver(16).snapshots(1).path(0, 0.3, 1);

    // G/σ² is exponential.
    Sensing known = Sensing.pooled(link.capture(0));
    double threshold = -known.noise().orElseThrow() * Math.log(level);
    assertThat(new Detector(known, 16, 0.01).detects(1.001 * threshold, 1, 0)).isTrue();
    assertThat(new Detector(known, 16, 0.01).detects(0.999 * threshold, 1, 0)).isFalse();

    // G/‖y‖² exceeds x with the chance (1 − x)¹⁵.
    Sensing unknown = Sensing.pooled(link.noiseWithheld().capture(0));
    double share = 1 - Math.pow(level, 1.0 / 15);
    assertThat(new Detector(unknown, 16, 0.01).detects(1.001 * share, 1, 0)).isTrue();
    assertThat(new Detector(unknown, 16, 0.01).detects(0.999 * share, 1, 0)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void falseAlarmsStayWithinTheBoundButNotFarBelowIt(boolean noiseKnown) {
    SyntheticLink link = receiver(16).snapshots(5).snrDb(10).path(0, 0.3, 1);
    SyntheticLink given = noiseKnown ? link : link.noiseWithheld();
    long alarms =
        IntStream.range(0, 500)
            .filter(seed -> paths(given.capture(seed), Map.of("false_alarm", 0.2)).size() > 1)
            .count();
    assertThat(alarms / 500.0).isBetween(0.04, 0.2);
  }

  @Test
  void equalPathsDoNotHideEachOtherWhenTheNoiseIsUnknown() {
    SyntheticLink link = receiver(16).snapshots(3).snrDb(30).noiseWithheld();
    for (double u : new double[] {-0.83, -0.41, -0.07, 0.22, 0.57}) {
      link = link.path(0, u, 0.2);
    }
    for (int seed = 0; seed < 10; seed++) {
      assertThat(paths(link.capture(seed), Map.of())).hasSize(5);
    }
  }

  @Test
  void keepsToThePathLimit() {
    assertThat(paths(threePaths().capture(0), Map.of("paths", 2))).hasSize(2);
  }
}
