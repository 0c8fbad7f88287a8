package org.covlink.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.estimate.Capture;
import org.covlink.internal.Fixtures;
import org.covlink.internal.metrics.CovarianceScore;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadyFadingTest {
  private static final Ray[] RAYS = {
    Fixtures.ray(20, -35).withPhase(0.3), Fixtures.ray(-10, 50).withPhase(2)
  };

  private static Scenario steady(String yaml, Ray... rays) {
    return Fixtures.scenario("channel.fading: steady\n" + yaml, rays);
  }

  private static Map<Metric, Double> digital(Scenario scenario) {
    return new Trial(scenario, 0).run().get(2).values();
  }

  @Test
  void withoutMotionTheLinkIsOneMatrixWithItsCovarianceAndRate() {
    ComplexMatrix.Builder entries = ComplexMatrix.builder(8, 16);
    for (Ray ray : RAYS) {
      for (int i = 0; i < 128; i++) {
        double phase =
            ray.phaseRad().getAsDouble()
                + Math.PI
                    * (i % 8 * Math.sin(Math.toRadians(ray.arrival().azimuthDeg()))
                        - i / 8 * Math.sin(Math.toRadians(ray.departure().azimuthDeg())));
        entries.add(i % 8, i / 8, Math.cos(phase) / Math.sqrt(2), Math.sin(phase) / Math.sqrt(2));
      }
    }
    ComplexMatrix h = entries.build();
    Trial trial = new Trial(steady("snr_db: 150", RAYS), 0);
    Capture capture = trial.captures().get(0);
    Matrices.assertClose(
        capture.measurements(0).column(37),
        capture.combiner(0).adjointTimes(h.times(capture.precoder(0))).reshape(12, 1),
        1e-6);

    ComplexMatrix factor = trial.users().get(0).covariance().factor();
    assertThat(factor.columns()).isEqualTo(1);
    Matrices.assertClose(
        factor.timesAdjoint(factor), h.reshape(128, 1).timesAdjoint(h.reshape(128, 1)), 1e-10);

    double[] gains = HermitianEigen.valuesOf(h.timesAdjoint(h));
    assertThat(Math.pow(2, digital(steady("snr_db: 0", RAYS)).get(Metric.SE)))
        .isCloseTo((1 + gains[0] / 2) * (1 + gains[1] / 2), withinPercentage(1e-8));
    assertThat(trial.run().get(1).values()).doesNotContainKey(Metric.ANGLE_CRB);
  }

  @ParameterizedTest
  @CsvSource({"90, 30, 1", "90, 210, -1", "90, 120, 0", "30, 90, 0.25"})
  void motionTurnsARayByItsShareOfTheVelocity(double zenith, double azimuth, double share) {
    Environment environment =
        steady(
                "mobility: {speed_mps: 3, heading_deg: 30, snapshot_ms: 0.125, step_ms: 1}",
                new Ray(1, 0, new Bearing(90, 0), new Bearing(zenith, azimuth)))
            .environment();
    ComplexMatrix gains =
        ((RayPropagation) environment.users(new TrialSeeds(1, 0, 0)).get(0)).fading().training(9);
    ComplexMatrix turn = gains.column(0).adjointTimes(gains.column(1));
    // 3 m/s at 28 GHz is 280.194 Hz.
    assertThat(Math.atan2(turn.im(0, 0), turn.re(0, 0)) / (2 * Math.PI * 0.125e-3))
        .isCloseTo(280.194 * share, within(1e-3));
    Matrices.assertClose(
        ((RayPropagation) environment.users(new TrialSeeds(1, 0, 1)).get(0)).fading().training(1),
        gains.column(8),
        1e-9);
  }

  @Test
  void fastMotionUncorrelatesThePaths() {
    RayPropagation moving =
        (RayPropagation)
            new Trial(
                    steady(
                        "mobility: {speed_mps: 3, heading_deg: 90}\nlink: {fading_draws: 1000}",
                        RAYS),
                    0)
                .users()
                .get(0);
    assertThat(new CovarianceScore(moving.atCarrier(), 2).nmse(moving.covariance().factor()))
        .isLessThan(1e-3);
  }

  @Test
  void anEchoMakesTheBandSelective() {
    Ray direct = Fixtures.ray(0, 0).withPhase(0);
    Ray echo = new Ray(1, 10e-9, direct.departure(), direct.arrival()).withPhase(0);
    // |H|² = 1 + cos θ with θ uniform, and the mean of ln(1 + s + s·cos θ) is ln((1 + s + √(1 +
    // 2s))/2).
    Scenario scenario =
        steady(
            "bs: {antennas: 1}\n"
                + "ue: {antennas: 1}\n"
                + "snr_db: 10\n"
                + "band: {subcarriers: 100, squint: false}",
            direct,
            echo);
    assertThat(Math.pow(2, digital(scenario).get(Metric.SE)))
        .isCloseTo((11 + Math.sqrt(21)) / 2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          csv | power_db,delay_ns,aod_deg,zod_deg,aoa_deg,zoa_deg,Phase (°)/0,0,0,90,0,90,10/0,0.125,0,90,0,90,100 | 1
          csv | power_db,delay_ns,aod_deg,zod_deg,aoa_deg,zoa_deg,phase_rad/0,0,0,90,0,90,0/0,0,0,90,0,90,3.14159265 | 0
          qd  | 2/0,1e-9/0,0/0,3.14159265/90,90/0,0/90,90/0,0 | 0
          qd  | 2/0,0.125e-9/0,0/0,3.14159265/90,90/0,0/90,90/0,0 | 2
          qd  | {"TX":0,"RX":1,"Delay":[[0,0]],"Gain":[[0,0]],"Phase":[[1,1]],"AODEL":[[90,90]],"AODAZ":[[0,0]],"AOAEL":[[90,90]],"AOAAZ":[[0,0]]} | 2
          """)
  void twoRaysOfATraceAddUpByTheirOwnPhases(
      String model, String text, double power, @TempDir Path folder) throws IOException {
    // At 28 GHz, 0.125 ns is three and a half turns.
    Path file = Files.writeString(folder.resolve("trace"), text.replace('/', '\n'));
    Scenario scenario =
        Fixtures.scenario(
            "channel: {model: %s, file: '%s', fading: steady}".formatted(model, file));
    assertThat(new Trial(scenario, 0).users().get(0).covariance().factor().normSquared() / 128)
        .isCloseTo(power, within(1e-6));
    assertThat(scenario.environment().warnings()).isEmpty();
  }

  @Test
  void aTraceWithNoUsablePhasesSaysSo(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("trace"),
            "power_db,delay_ns,aod_deg,zod_deg,aoa_deg,zoa_deg,phase\n0,0,0,90,0,90,10");
    String yaml = "channel: {model: csv, file: '" + file + "', fading: %s}";
    assertThat(Fixtures.plan(yaml.formatted("steady"), Fixtures.PLUGINS).warnings())
        .singleElement()
        .asString()
        .contains("phase_deg");
    assertThat(Fixtures.plan(yaml.formatted("rayleigh"), Fixtures.PLUGINS).warnings()).isEmpty();
  }
}
