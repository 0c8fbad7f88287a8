package org.covlink.internal.beams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.channel.Ray;
import org.covlink.internal.Fixtures;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;

class PhaseExtractionTest {
  private static double gapToDigital(String yaml, int trials) {
    PointResults point =
        StudyResults.run(
                Fixtures.plan(
                    "estimators: [instant]\ntrials: " + trials + "\n" + yaml, Fixtures.PLUGINS),
                1)
            .points()
            .get(0);
    return point
        .series("digital")
        .orElseThrow()
        .minus(point.series("instant").orElseThrow(), Metric.SE)
        .orElseThrow()
        .centre();
  }

  @Property(tries = 20, seed = "1")
  void oneChainTakesTheChannelsOwnPhases(@ForAll long seed) {
    ComplexMatrix h = Matrices.random(1, 12, seed);
    AnalogBeams beams =
        PhaseExtraction.beams(
            List.of(List.of(h)),
            FrontEnd.ideal(AntennaArray.line(12), 1),
            FrontEnd.ideal(AntennaArray.line(1), 1),
            1);
    double amplitudes =
        IntStream.range(0, 12).mapToDouble(m -> Math.hypot(h.re(0, m), h.im(0, m))).sum();
    assertThat(h.times(beams.precoder()).normSquared())
        .isCloseTo(amplitudes * amplitudes / 12, withinPercentage(1e-8));
  }

  @Test
  void comesAboutOneBitFromDigitalInThePapersSetting() {
    assertThat(
            gapToDigital(
                """
                bs: {antennas: [12, 12], rf_chains: 3}
                ue: {antennas: [6, 6], rf_chains: 3}
                channel: {clusters: 5, rays: 10, spread_deg: 10}
                link: {streams: 3, fading_draws: 5}
                snr_db: 0
                """,
                6))
        .isBetween(0.8, 1.4);
  }

  @Test
  void spareChainsCloseTheGapButOneSetOfBeamsMustServeTheBand() {
    String yaml =
        "channel: cdl\nlink: {streams: 1, fading_draws: 8}\nband: {subcarriers: %d, squint: false}";
    assertThat(gapToDigital(yaml.formatted(1), 3)).isBetween(0.0, 0.05);
    assertThat(gapToDigital(yaml.formatted(16), 3)).isBetween(0.1, 1.0);
  }

  @Test
  void aLinkWithNoPathHasNoRate() {
    assertThat(
            new Trial(Fixtures.scenario("estimators: [instant]\nusers: 2", new Ray[0]), 0)
                .run()
                .get(0)
                .values())
        .containsEntry(Metric.SE, 0.0);
  }
}
