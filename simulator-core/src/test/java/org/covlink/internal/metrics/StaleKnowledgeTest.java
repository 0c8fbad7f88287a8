package org.covlink.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.covlink.channel.Ray;
import org.covlink.internal.Fixtures;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaleKnowledgeTest {
  private static final double WAVELENGTH = 299_792_458 / 28e9;

  /** Returns |E g·conj(g_before)| of the sum of a user's rays. */
  private static double correlation(String yaml, double seconds, int trials) {
    Scenario scenario = Fixtures.scenario(yaml);
    double products = 0;
    double power = 0;
    for (int trial = 0; trial < trials; trial++) {
      RayPropagation user = (RayPropagation) new Trial(scenario, trial).users().get(0);
      ComplexMatrix sum =
          user.atCarrier().atoms(ComplexMatrix.identity(1), ComplexMatrix.identity(1));
      ComplexMatrix now = sum.times(user.dataGains(0).get(0));
      ComplexMatrix product = now.timesAdjoint(sum.times(user.dataGains(seconds).get(0)));
      products += Math.sqrt(product.normSquared());
      power += now.normSquared();
    }
    return products / power;
  }

  private static String link(String channel) {
    return "{bs: {antennas: 1}, ue: {antennas: 1}, mobility: {speed_mps: 3}, link: {fading_draws:"
        + " 2000}, channel: "
        + channel
        + "}";
  }

  @Test
  void aNarrowClusterOfSteadyRaysStaysCorrelated() {
    assertThat(
            correlation(
                link("{clusters: 1, rays: 20, spread_deg: 10, fading: steady}"), 1.5e-3, 30))
        .isBetween(0.75, 0.99);
  }

  @Test
  void rayleighGainsAgeByBesselsFunction() {
    // J₀(1) = 0.7652.
    assertThat(correlation(link("{clusters: 1, rays: 2}"), WAVELENGTH / (2 * Math.PI * 3), 10))
        .isCloseTo(0.7652, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rayleigh", "steady"})
  void speedCostsRate(String fading) {
    double[] rates =
        DoubleStream.of(0, 1, 30)
            .map(speed -> rate(fading, speed, 0.5) - rate(fading, speed, 0))
            .toArray();
    assertThat(rates[0]).isZero();
    assertThat(rates[1]).isNegative();
    assertThat(rates[2]).isLessThan(rates[1] - 0.5);
  }

  private static double rate(String fading, double speed, double delayMs) {
    Scenario scenario =
        Fixtures.scenario(
            "{channel: {clusters: 6, fading: %s}, mobility: {speed_mps: %s}, link: {csi_delay_ms: %s}}"
                .formatted(fading, speed, delayMs));
    return new Trial(scenario, 0)
        .run()
        .get(scenario.labels().indexOf("oracle"))
        .values()
        .get(Metric.SE);
  }

  /**
   * With nothing left of what it knew, a beam over four equal paths has no gain: E ln(1 + ρ·x) for
   * an exponential x.
   */
  @Test
  void knowledgeThatIsWhollyStaleGivesARandomPrecoder() {
    Ray[] rays =
        DoubleStream.of(-90, -30, 0, 30)
            .mapToObj(azimuth -> Fixtures.ray(azimuth, 0))
            .toArray(Ray[]::new);
    Scenario scenario =
        Fixtures.scenario(
            "snr_db: 0\n"
                + "bs: {antennas: 4}\n"
                + "ue: {antennas: 1}\n"
                + "mobility: {speed_mps: 100}\n"
                + "link: {csi_delay_ms: 1000, fading_draws: 10000}",
            rays);
    // e·E₁(1) = 0.5963 nats.
    assertThat(
            new Trial(scenario, 0)
                .run()
                .get(scenario.labels().indexOf("digital"))
                .values()
                .get(Metric.SE))
        .isCloseTo(0.5963 / Math.log(2), within(0.02));
  }
}
