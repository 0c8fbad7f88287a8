package org.covlink.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.internal.Fixtures;
import org.covlink.internal.channel.tr38901.RayOffsets;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.text.Numbers;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CdlModelTest {
  private static List<Ray> rays(String settings, int trial) {
    return Fixtures.rays(
        Fixtures.scenario("channel: {model: cdl, " + settings + "}").environment().channel(),
        trial);
  }

  private static double mean(List<Ray> rays, ToDoubleFunction<Ray> value) {
    return rays.stream().mapToDouble(ray -> ray.power() * value.applyAsDouble(ray)).sum();
  }

  @Test
  void rayOffsetsHaveMeanZeroAndUnitSpread() {
    assertThat(RayOffsets.ALL).hasSize(20);
    assertThat(RayOffsets.ALL.stream().mapToDouble(offset -> offset).sum())
        .isCloseTo(0, within(1e-12));
    assertThat(
            Math.sqrt(
                RayOffsets.ALL.stream()
                    .mapToDouble(offset -> offset * offset)
                    .average()
                    .orElseThrow()))
        .isCloseTo(1.00004, within(5e-6));
  }

  @ParameterizedTest
  @CsvSource({"A, 460", "B, 460", "C, 480", "D, 261", "E, 281"})
  void eachProfileHasTheDelaySpreadThatWasAskedFor(String profile, int count) {
    List<Ray> rays = rays("profile: " + profile + ", delay_spread_ns: 100", 0);
    assertThat(rays).hasSize(count);
    assertThat(mean(rays, ray -> 1)).isCloseTo(1, within(1e-12));
    double centre = mean(rays, Ray::delaySeconds);
    assertThat(Math.sqrt(mean(rays, ray -> Math.pow(ray.delaySeconds() - centre, 2))))
        .isCloseTo(100e-9, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "B", "C", "D", "E"})
  void theTableMatchesThePublicOne(String profile) throws IOException {
    List<String> rows = Files.readAllLines(Fixtures.publicData("cdl/CDL-" + profile + ".csv"));
    List<CdlProfile.Cluster> expected =
        rows.stream()
            .skip(1)
            .map(
                row -> {
                  List<Double> values =
                      Arrays.stream(row.split(",")).skip(1).map(Double::valueOf).toList();
                  return new CdlProfile.Cluster(
                      row.startsWith("los"),
                      values.get(0),
                      Math.pow(10, values.get(1) / 10),
                      values.subList(2, 6));
                })
            .toList();
    assertThat(CdlProfile.load(profile).clusters()).isEqualTo(expected);
  }

  @Test
  void anglesScaleAndMove() {
    List<Ray> rays = rays("profile: B, zoa_spread_deg: 4, zoa_mean_deg: 95", 0);
    assertThat(mean(rays, ray -> ray.arrival().zenithDeg())).isCloseTo(95, within(0.05));
    assertThat(Math.sqrt(mean(rays, ray -> Math.pow(ray.arrival().zenithDeg() - 95, 2))))
        .isCloseTo(4, withinPercentage(1));
  }

  @Test
  void onlyTheUserTurnsAndOnlyWhenAsked() {
    Ray still = rays("profile: D", 1).get(0);
    Ray turned = rays("profile: D, random_turn: true", 1).get(0);
    assertThat(Math.abs(still.arrival().azimuthDeg())).isCloseTo(180, within(1e-9));
    assertThat(turned.departure()).isEqualTo(still.departure());
    assertThat(
            List.of(
                still.arrival(),
                turned.arrival(),
                rays("profile: D, random_turn: true", 2).get(0).arrival()))
        .doesNotHaveDuplicates();
  }

  private static double figure(String yaml, int trials, Metric metric) {
    return StudyResults.run(Fixtures.plan("trials: " + trials + "\n" + yaml, Fixtures.PLUGINS), 1)
        .points()
        .get(0)
        .series("oracle")
        .orElseThrow()
        .mean(metric)
        .orElseThrow()
        .centre();
  }

  @Test
  void theLineOfSightKeepsItsAmplitude() {
    String yaml =
        "channel: {model: cdl, profile: D}\nbs: {antennas: 1}\nue: {antennas: 1}\nsnr_db: 20\n";
    // Rice fading with K = 8.98 dB has these rates; Rayleigh fading has 5.9 and 5·10⁻³.
    assertThat(figure(yaml, 40, Metric.SE)).isCloseTo(6.49, within(0.04));
    assertThat(figure(yaml + "link: {modulation: qpsk, fading_draws: 5000}", 6, Metric.BER))
        .isBetween(5e-6, 1.5e-4);
  }

  @Test
  void aMovingUsersLineOfSightIsOneTone() {
    ComplexMatrix gains =
        new RayPropagation(
                Fixtures.scenario("{channel: {model: cdl, profile: E}, mobility: {speed_mps: 2}}")
                    .environment(),
                new TrialSeeds(1, 0, 0),
                0)
            .fading()
            .training(20);
    ComplexMatrix tone = gains.transpose().column(0).transpose();
    assertThat(tone.normSquared()).isCloseTo(20, within(1e-9));
    ComplexMatrix lagged = tone.columnRange(1, 20).timesAdjoint(tone.columnRange(0, 19));
    assertThat(Math.sqrt(lagged.normSquared())).isCloseTo(19, within(1e-9));
    assertThat(Math.abs(Math.atan2(lagged.im(0, 0), lagged.re(0, 0))))
        .isBetween(1e-3, 2 * Math.PI * 0.1868);
  }

  @Test
  void aDirectionalUserFacesTheMastUnlessToldOtherwise() {
    String yaml = "channel: {model: cdl, profile: D}\nue: {element: tr38901%s}";
    assertThat(figure(yaml.formatted(""), 2, Metric.SE))
        .isEqualTo(figure(yaml.formatted(", bearing_deg: 180"), 2, Metric.SE))
        .isGreaterThan(figure(yaml.formatted(", bearing_deg: 0"), 2, Metric.SE) + 8);
    String resolved = Fixtures.plan(yaml.formatted(""), Fixtures.PLUGINS).resolvedYaml();
    assertThat(Fixtures.scenario(resolved).environment().ue().mount().bearingDeg())
        .isCloseTo(180, within(1e-9));
  }

  @Test
  void severalUsersStandApartInTheSector() {
    Scenario scenario = Fixtures.scenario("{users: 4, channel: {model: cdl, profile: D}}");
    double[] azimuths =
        IntStream.range(0, 200)
            .mapToDouble(
                i ->
                    90
                        - new RayPropagation(
                                scenario.environment(), new TrialSeeds(1, i / 4, 0), i % 4)
                            .atCarrier()
                            .paths()
                            .get(0)
                            .bs()
                            .thetaDegrees())
            .toArray();
    assertThat(azimuths).doesNotHaveDuplicates();
    assertThat(Math.sqrt(StatUtils.variance(azimuths)))
        .isCloseTo(120 / Math.sqrt(12), withinPercentage(10));
  }

  private static double arrivalSpread(List<Ray> rays) {
    double length =
        Math.hypot(
            mean(rays, ray -> Math.cos(Math.toRadians(ray.arrival().azimuthDeg()))),
            mean(rays, ray -> Math.sin(Math.toRadians(ray.arrival().azimuthDeg()))));
    return Math.toDegrees(Math.sqrt(-2 * Math.log(length)));
  }

  @ParameterizedTest
  @CsvSource({"A, 5", "A, 60", "B, 90", "C, 15", "C, 45", "D, 10", "D, 25", "E, 20"})
  void aSpreadThatCanBeReachedIsMet(String profile, double spread) {
    String settings = "profile: " + profile + ", aoa_spread_deg: " + spread;
    assertThat(arrivalSpread(rays(settings, 0))).isCloseTo(spread, withinPercentage(2));
    assertThat(
            Fixtures.scenario("channel: {model: cdl, " + settings + "}")
                .environment()
                .channel()
                .warnings())
        .isEmpty();
  }

  @Test
  void aSpreadThatCannotBeReachedIsNamedWithTheOneInUse() {
    ChannelSource source =
        Fixtures.scenario("channel: {model: cdl, profile: D, aoa_spread_deg: 60}")
            .environment()
            .channel();
    assertThat(source.warnings())
        .singleElement()
        .asString()
        .contains(
            "aoa_spread_deg is 60",
            Numbers.format(arrivalSpread(Fixtures.rays(source, 0)), 3) + "°");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{channel: cdl} | 1 | 1",
        "{channel: cdl, users: 2} | 2 | 1",
        "{channel: {model: cdl, profile: E}} | 2 | 1",
        "{channel: cdl, ue: {element: tr38901}} | 1 | 2",
        "{channel: cdl, ue: {element: tr38901, bearing_deg: 0}} | 1 | 1"
      })
  void onlyCorrectedSettingsHaveANewRevision(String yaml, int channel, int physics) {
    assertThat(Fixtures.plan(yaml, Fixtures.PLUGINS).revisions())
        .containsEntry("channel cdl", channel)
        .containsEntry("physics", physics);
  }

  /** Returns the largest share of the power that one fixed beam of the base station can get. */
  private static double blindShare(String keys) {
    Scenario scenario = Fixtures.scenario("channel: {model: cdl, profile: D, %s}".formatted(keys));
    ComplexMatrix mean =
        IntStream.range(0, 100)
            .mapToObj(trial -> Fixtures.channel(scenario, trial).atBs(ComplexMatrix.identity(8)))
            .reduce(ComplexMatrix::plus)
            .orElseThrow();
    return HermitianEigen.valuesOf(mean)[0] / (100 * 16 * 8);
  }

  @Test
  void onlyTurningTheBaseStationDefeatsAFixedBeamThere() {
    assertThat(blindShare("random_turn: true")).isGreaterThan(0.9);
    assertThat(blindShare("random_bs_turn: true")).isLessThan(0.35);
  }
}
