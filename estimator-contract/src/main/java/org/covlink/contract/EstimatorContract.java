package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.plugin.ConfiguredEstimator;
import org.junit.jupiter.api.Test;

/** What every estimator must do. Extend it in a test class, and implement {@link #estimator}. */
public abstract class EstimatorContract {
  private static final int DRAWS = 5;

  /** For subclasses. */
  protected EstimatorContract() {}

  /** Returns the estimator to test. */
  protected abstract SpatialCovarianceEstimator estimator();

  /** Returns the settings for a link with this many paths. By default, the estimator's defaults. */
  protected Map<String, ?> settings(int paths) {
    return Map.of();
  }

  /** Returns the median η that the estimator must reach on the suite's easy links. */
  protected double requiredEta() {
    return 0.9;
  }

  /** Two paths far apart, on the points of a twice oversampled grid. */
  private static SyntheticLink twoPaths() {
    return new SyntheticLink().chains(6, 4).path(0.5, -0.25, 0.6).path(-0.375, 0.625, 0.4);
  }

  private CovarianceEstimate estimate(Capture capture, int paths) {
    return new ConfiguredEstimator(estimator(), settings(paths)).estimate(capture);
  }

  /** The link is either refused for a feature that is not declared, or recovered. */
  private void assertRecovers(SyntheticLink link) {
    int paths = link.truth().columns();
    if (!estimator().features().containsAll(link.capture(0).layout().features())) {
      assertThrows(BadInputException.class, () -> estimate(link.capture(0), paths));
      return;
    }
    double[] etas =
        IntStream.range(0, DRAWS)
            .mapToDouble(seed -> link.eta(estimate(link.capture(seed), paths)))
            .sorted()
            .toArray();
    assertTrue(etas[DRAWS / 2] >= requiredEta(), "η is " + Arrays.toString(etas));
  }

  @Test
  void describesItself() {
    Descriptions.assertComplete(estimator(), List.of("type", "label"));
  }

  @Test
  void recoversTwoPaths() {
    assertRecovers(twoPaths());
  }

  @Test
  void keepsTheEndsApart() {
    assertRecovers(
        new SyntheticLink()
            .arrays(AntennaArray.line(8), AntennaArray.line(16))
            .chains(4, 6)
            .path(0.25, -0.625, 1));
  }

  @Test
  void takesOneAntennaAtTheUser() {
    assertRecovers(
        new SyntheticLink()
            .arrays(AntennaArray.line(16), AntennaArray.line(1))
            .chains(8, 1)
            .path(-0.375, 0, 1));
  }

  @Test
  void takesAReceiveOnlyArray() {
    assertRecovers(
        new SyntheticLink()
            .arrays(AntennaArray.line(1), AntennaArray.line(16))
            .chains(1, 8)
            .path(0, 0.375, 1));
  }

  @Test
  void takesOneSnapshot() {
    assertRecovers(new SyntheticLink().chains(6, 4).snapshots(1).snrDb(30).path(0.5, -0.25, 1));
  }

  @Test
  void findsPathsAtEndfire() {
    assertRecovers(new SyntheticLink().chains(6, 4).path(1, -1, 1));
  }

  @Test
  void takesTwoPathsAtOneAngle() {
    assertRecovers(new SyntheticLink().chains(6, 4).path(0.5, 0.25, 0.5).path(0.5, 0.25, 0.5));
  }

  @Test
  void takesRepeatedBeams() {
    assertRecovers(twoPaths().repeatedBeams());
  }

  @Test
  void takesSixtyDecibels() {
    assertRecovers(twoPaths().snrDb(60));
  }

  @Test
  void takesNoNoiseAtAll() {
    assertRecovers(twoPaths().snrDb(Double.POSITIVE_INFINITY));
  }

  @Test
  void takesOrRefusesAnUnknownNoiseVariance() {
    assertRecovers(twoPaths().noiseWithheld());
  }

  @Test
  void takesOrRefusesHoppingBeams() {
    assertRecovers(twoPaths().snapshots(20).hopping());
  }

  @Test
  void takesOrRefusesSubcarriers() {
    assertRecovers(twoPaths().snapshots(4).subcarriers(List.of(0.995, 0.998, 1.002, 1.005)));
  }

  @Test
  void takesOrRefusesPlanarArrays() {
    assertRecovers(
        new SyntheticLink()
            .arrays(AntennaArray.planar(3, 4), AntennaArray.planar(2, 2))
            .chains(6, 3)
            .path(new Direction(0.5, -1.0 / 3), new Direction(-0.5, 0.5), 1));
  }

  @Test
  void takesOrRefusesPositionsAndTables() {
    assertRecovers(
        new SyntheticLink()
            .arrays(AnyArrays.CIRCLE, AnyArrays.MEASURED)
            .chains(6, 4)
            .path(Direction.ofDegrees(135, 90), Direction.ofDegrees(-23, 90), 1));
  }

  @Test
  void takesOrRefusesAFieldOfView() {
    assertRecovers(
        new SyntheticLink()
            .arrays(AntennaArray.line(16), AnyArrays.SPARSE)
            .chains(6, 4)
            .path(0.5, 0.155, 1));
  }

  @Test
  void getsThePowerRight() {
    SyntheticLink link = twoPaths().snapshots(400);
    double[] ratios =
        IntStream.range(0, DRAWS)
            .mapToDouble(
                seed ->
                    estimate(link.capture(seed), 2).factor().normSquared()
                        / link.truth().normSquared())
            .sorted()
            .toArray();
    assertEquals(1, ratios[DRAWS / 2], 0.25, "tr(R̂)/tr(R)");
  }

  @Test
  void findsNothingInSilence() {
    Capture silence = new SyntheticLink().snrDb(Double.POSITIVE_INFINITY).capture(0);
    assertEquals(0, estimate(silence, 2).factor().normSquared());
  }

  @Test
  void findsLittleInPureNoise() {
    // A path 10 dB above this noise would have a power of 12.8.
    assertTrue(estimate(new SyntheticLink().capture(0), 2).factor().normSquared() < 12.8);
  }

  @Test
  void doesNotDependOnUnits() {
    CovarianceEstimate plain = estimate(twoPaths().capture(0), 2);
    // Powers of two, near 10⁻⁷ and 10⁷, scale without round-off.
    for (double amplitude : new double[] {0x1p-24, 0x1p24}) {
      SyntheticLink link = twoPaths().amplitude(amplitude);
      CovarianceEstimate scaled = estimate(link.capture(0), 2);
      assertEquals(twoPaths().eta(plain), link.eta(scaled), 1e-6);
      assertEquals(
          1,
          scaled.factor().normSquared() / plain.factor().normSquared() / (amplitude * amplitude),
          1e-6);
    }
  }

  @Test
  void answersAlikeOnEveryThread() {
    ConfiguredEstimator shared = new ConfiguredEstimator(estimator(), settings(2));
    List<Capture> captures = IntStream.range(0, 4).mapToObj(twoPaths()::capture).toList();
    assertEquals(
        captures.stream().map(shared::estimate).toList(),
        captures.parallelStream().map(shared::estimate).toList());
  }
}
