package org.covlink.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.covlink.channel.Ray;
import org.covlink.internal.Fixtures;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CramerRaoTest {
  private static double bound(String yaml, Ray... rays) {
    Scenario scenario = Fixtures.scenario(yaml, rays);
    Trial trial = new Trial(scenario, 0);
    return CramerRao.angleBound(
        trial.captures().get(0),
        trial.users().get(0).paths(),
        scenario.environment().noiseVariance());
  }

  @ParameterizedTest
  @CsvSource({"10, true, random", "-5, false, random", "0, false, hopping"})
  void onePathAtADigitalLineArrayMatchesTheClosedForm(
      double snrDb, boolean noiseKnown, String beams) {
    // Stoica and Nehorai: var(πu) = 6·(1 + 1/(N·snr))/(T·snr·N·(N² − 1)).
    double snr = Math.pow(10, snrDb / 10);
    double expected = Math.sqrt(6 * (1 + 1 / (8 * snr)) / (50 * snr * 8 * 63)) / Math.PI;
    String yaml =
        "bs: {antennas: 1}\nue: {rf_chains: 8}\nsnr_db: %s\ntraining: {noise_known: %s, beams: %s}"
            .formatted(snrDb, noiseKnown, beams);
    assertThat(bound(yaml, Fixtures.ray(0, 25))).isCloseTo(expected, withinPercentage(1e-6));
  }

  @Test
  void growsAsPathsCloseInAndEndsWhereTheyMeet() {
    assertThat(bound("", Fixtures.ray(10, 20), Fixtures.ray(10.2, 20.2)))
        .isGreaterThan(3 * bound("", Fixtures.ray(10, 20), Fixtures.ray(-40, 60)));
    assertThat(bound("", Fixtures.ray(10, 20), Fixtures.ray(10, 20))).isNaN();
  }

  @Test
  void anArrayThatIsNoLatticeHasItsBoundInRadians() {
    String reversed =
        "ue: {rf_chains: 4, positions: [[0, 1.5, 0], [0, 1, 0], [0, 0.5, 0], [0, 0, 0]]}";
    double inU = bound("bs: {antennas: 1}\nue: {rf_chains: 4, antennas: 4}", Fixtures.ray(0, 25));

    // du = cos(azimuth)·d(azimuth), and the mirror image behind has the same bound.
    assertThat(bound("bs: {antennas: 1}\n" + reversed, Fixtures.ray(0, 155)))
        .isCloseTo(inU / Math.cos(Math.toRadians(25)), withinPercentage(1e-3));
  }

  @Test
  void thereIsNoneForLostPhasesNorOnALevelArraysHorizon() {
    assertThat(bound("training: {phases: per_slot}", Fixtures.ray(10, 20))).isNaN();
    assertThat(
            bound("ue: {positions: [[0, 0, 0], [0.4, 0, 0], [0, 0.4, 0]]}", Fixtures.ray(10, 20)))
        .isNaN();
  }
}
