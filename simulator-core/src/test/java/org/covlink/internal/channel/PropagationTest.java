package org.covlink.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.array.Direction;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.estimate.Capture;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.Fixtures;
import org.covlink.internal.link.Mount;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropagationTest {
  private static RayPropagation propagation(String yaml, int step, Ray... rays) {
    return new RayPropagation(
        Fixtures.scenario(yaml, rays).environment(), new TrialSeeds(1, 0, step), 0);
  }

  private static PathEstimate path(String yaml, int step, Bearing departure) {
    return propagation(yaml, step, new Ray(1e-9, 0, departure, new Bearing(90, 0)))
        .atCarrier()
        .paths()
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"16", "[1, 16]", "[16, 1]", "[4, 4]"})
  void peakGainDoesNotDependOnHowTheArrayIsDeclared(String antennas) {
    Channel channel =
        propagation(
                "ue: {antennas: 1}\nbs: {antennas: " + antennas + "}",
                0,
                new Ray(1e-9, 0, new Bearing(70, 20), new Bearing(90, 0)))
            .atCarrier();
    assertThat(10 * Math.log10(channel.atUe(channel.departures()).re(0, 0)))
        .isCloseTo(12.04, within(0.005));
  }

  @Test
  void anUnturnedArraySeesTheStatedCosines() {
    Direction seen = path("", 0, new Bearing(60, 30)).bs();
    assertThat(seen.u()).isCloseTo(Math.sqrt(3) / 4, within(1e-12));
    assertThat(seen.v()).isCloseTo(0.5, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"40, 100, 8", "72.5, 100, 5", "40, 132.5, 5", "220, 80, -22"})
  void aTurnedSectorElementHasItsTabulatedGain(double azimuth, double zenith, double gainDb) {
    double power =
        path(
                "bs: {element: tr38901, bearing_deg: 40, downtilt_deg: 10}",
                0,
                new Bearing(zenith, azimuth))
            .power();
    assertThat(10 * Math.log10(power / 128)).isCloseTo(gainDb, within(0.1));
  }

  @Property(tries = 50, seed = "1")
  void turningMatchesEquation717OfTheStandard(@ForAll long seed) {
    double[] a = new Random(seed).doubles(5, -Math.PI, Math.PI).toArray();
    double zenith = Math.abs(a[3]);
    double azimuth = a[4] - a[0];
    double v =
        Math.cos(a[1]) * Math.cos(a[2]) * Math.cos(zenith)
            + (Math.sin(a[1]) * Math.cos(a[2]) * Math.cos(azimuth)
                    - Math.sin(a[2]) * Math.sin(azimuth))
                * Math.sin(zenith);
    Mount mount =
        new Mount(
            Math.toDegrees(a[0]),
            Math.toDegrees(a[1]),
            Math.toDegrees(a[2]),
            Mount.Element.ISOTROPIC);
    assertThat(
            mount.view(new Bearing(Math.toDegrees(zenith), Math.toDegrees(a[4]))).direction().v())
        .isCloseTo(v, within(1e-12));
  }

  @Test
  void aBeamSquintsToTheCarrierOverTheFrequency() {
    Scenario scenario =
        Fixtures.scenario(
            "bs: {antennas: 64}\nband: {carrier_ghz: 28, bandwidth_mhz: 4000, subcarriers: 8}",
            new Ray[0]);
    double edge = scenario.environment().band().offsetsHz(8)[7];
    assertThat(edge).isEqualTo(1750e6);
    ComplexMatrix beam = scenario.environment().bs().array().responses(List.of(Direction.of(0.8)));
    Ray fromWhereItPoints = Fixtures.ray(Math.toDegrees(Math.asin(0.8 * 28 / 29.75)), 0);
    String yaml =
        "bs: {antennas: 64}\n"
            + "band: {carrier_ghz: 28, bandwidth_mhz: 4000, subcarriers: 8, squint: %s}";
    assertThat(
            beam.adjointTimes(
                    propagation(yaml.formatted(true), 0, fromWhereItPoints).at(edge).departures())
                .normSquared())
        .isCloseTo(1, within(1e-10));
    assertThat(
            beam.adjointTimes(
                    propagation(yaml.formatted(false), 0, fromWhereItPoints).at(edge).departures())
                .normSquared())
        .isLessThan(0.1);
  }

  @Test
  void aDelayTurnsThePhaseAcrossThePilots() {
    Ray late = new Ray(1, 2.5e-9, new Bearing(90, 10), new Bearing(90, 20));
    Capture capture =
        new Trial(
                Fixtures.scenario(
                    "snr_db: 150\n"
                        + "band: {bandwidth_mhz: 200, subcarriers: 8, pilots: 2, squint: false}",
                    late),
                0)
            .captures()
            .get(0);
    // The pilots lie 100 MHz apart, which is a quarter turn back.
    ComplexMatrix minusJ = ComplexMatrix.builder(1, 1).set(0, 0, 0, -1).build();
    Matrices.assertClose(
        capture.measurements(1).column(3), capture.measurements(0).column(3).times(minusJ), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1, 0.37, 3})
  void dopplerFadingKeepsItsPowerAndHasJakesAutocorrelation(double doppler) {
    ComplexMatrix one =
        RayleighFading.draw(1, 10_000, OptionalDouble.of(doppler), new RandomStream(1, 0, "test"));
    assertThat(one.normSquared() / 10_000).isCloseTo(1, within(0.05));
    ComplexMatrix many =
        RayleighFading.draw(20_000, 8, OptionalDouble.of(doppler), new RandomStream(1, 0, "test"));
    ComplexMatrix correlation = many.column(0).adjointTimes(many).scale(1.0 / 20_000);
    for (int lag = 0; lag < 8; lag++) {
      assertThat(correlation.re(0, lag))
          .isCloseTo(BesselJ.value(0, 2 * Math.PI * doppler * lag), within(0.025));
    }
  }

  @Test
  void dopplerFollowsSpeedAndCarrier() {
    Scenario scenario =
        Fixtures.scenario("{mobility: {speed_mps: 3, snapshot_ms: 2}, band: {carrier_ghz: 60}}");
    assertThat(
            scenario
                .environment()
                .mobility()
                .dopplerPerSnapshot(scenario.environment().band())
                .getAsDouble())
        .isCloseTo(1.2008, within(1e-4));
  }

  @Test
  void anglesDriftAtTheirRate() {
    assertThat(
            Math.abs(
                path("mobility: {drift_deg_per_s: 20, step_ms: 500}", 3, new Bearing(90, 0))
                    .bs()
                    .u()))
        .isCloseTo(0.5, within(1e-12));
  }

  @Test
  void antennaErrorsHaveTheirSpreadAndKeepThePower() {
    ComplexMatrix response =
        propagation(
                "bs: {antennas: 1024, gain_error_db: 2, phase_error_deg: 10}",
                0,
                Fixtures.ray(0, 0))
            .atCarrier()
            .departures();
    double[] gains =
        IntStream.range(0, 1024)
            .mapToDouble(m -> 20 * Math.log10(Math.hypot(response.re(m, 0), response.im(m, 0))))
            .toArray();
    double[] phases =
        IntStream.range(0, 1024)
            .mapToDouble(m -> Math.toDegrees(Math.atan2(response.im(m, 0), response.re(m, 0))))
            .toArray();
    assertThat(response.normSquared()).isCloseTo(1, within(0.04));
    assertThat(Math.sqrt(StatUtils.variance(gains))).isCloseTo(2, withinPercentage(6));
    assertThat(Math.sqrt(StatUtils.variance(phases))).isCloseTo(10, withinPercentage(6));
  }

  @Test
  void aLinkBudgetGivesTheTextbookSnr() {
    // 30 dBm − 100 dB − (−173.975 dBm/Hz + 80 dB·Hz + 7 dB) = 16.975 dB.
    Scenario scenario =
        Fixtures.scenario(
            "{budget: {tx_power_dbm: 30, noise_figure_db: 7, path_loss_db: 100}, band:"
                + " {bandwidth_mhz: 100}}");
    assertThat(
            10
                * Math.log10(
                    Fixtures.channel(scenario, 0).arrivals().normSquared()
                        / 128
                        / scenario.environment().noiseVariance()))
        .isCloseTo(16.975, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "users: 1",
        "bs: {antennas: [1, 16]}",
        "band: {subcarriers: 1, bandwidth_mhz: 4000, squint: true}",
        "mobility: {steps: 1, drift_deg_per_s: 50}",
        "ue: {phase_error_deg: 0, bearing_deg: 0}"
      })
  void eachGeneralisationReducesToTheSimpleCase(String yaml) {
    Trial simple = new Trial(Fixtures.scenario("{}"), 3);
    Trial general = new Trial(Fixtures.scenario(yaml), 3);
    assertThat(general.captures().get(0).measurements(0))
        .isEqualTo(simple.captures().get(0).measurements(0));
    assertThat(general.run().get(1).values()).isEqualTo(simple.run().get(1).values());
  }

  @Test
  void aSpeedOfZeroFreezesOneTrainingButNotTheNextNorTheData() {
    Fading first = propagation("mobility: {speed_mps: 0}", 0, Fixtures.ray(0, 0)).fading();
    Fading next = propagation("mobility: {speed_mps: 0}", 1, Fixtures.ray(0, 0)).fading();
    assertThat(first.training(9).column(8))
        .isEqualTo(first.training(9).column(0))
        .isNotEqualTo(next.training(9).column(0));
    assertThat(first.data(2, 0).column(1)).isNotEqualTo(first.data(2, 0).column(0));
  }
}
