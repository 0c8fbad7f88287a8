package org.covlink.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.Fixtures;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;

class TrialTest {
  @Test
  void channelPowerIsTheProductOfTheAntennas() {
    Channel channel =
        ((RayPropagation) new Trial(Fixtures.scenario("{}"), 0).users().get(0)).atCarrier();
    assertThat(channel.combine(Matrices.random(4, 20_000, 1)).normSquared() / 20_000)
        .isCloseTo(128, withinPercentage(2));
  }

  @Test
  void noiseIsComplexAndColouredByTheCombiner() {
    Capture capture =
        new Trial(Fixtures.scenario("training: {snapshots: 20000}", new Ray[0]), 0)
            .captures()
            .get(0);
    ComplexMatrix slots = capture.measurements(0).reshape(3, 80_000);
    ComplexMatrix combiner = capture.combiner(0);
    assertThat(capture.noiseVariance()).hasValue(0.1);
    Matrices.assertClose(
        slots.timesAdjoint(slots).scale(1.0 / 80_000),
        combiner.adjointTimes(combiner).scale(0.1),
        0.003);
  }

  @Test
  void aSnapshotIsTheVecOfTheEffectiveChannel() {
    Trial trial =
        new Trial(
            Fixtures.scenario("snr_db: 150\ntraining: {beams: hopping}", Fixtures.ray(20, -35)), 0);
    ComplexMatrix h =
        ((RayPropagation) trial.users().get(0))
            .atCarrier()
            .arrivals()
            .timesAdjoint(((RayPropagation) trial.users().get(0)).atCarrier().departures());
    ComplexMatrix expected =
        trial
            .captures()
            .get(0)
            .combiner(7)
            .adjointTimes(h.times(trial.captures().get(0).precoder(7)))
            .reshape(12, 1);
    ComplexMatrix y = trial.captures().get(0).measurements(0).column(7);
    assertThat(y.adjointTimes(expected).normSquared() / y.normSquared() / expected.normSquared())
        .isCloseTo(1, within(1e-9));
    assertThat(trial.captures().get(0).precoder(7))
        .isNotEqualTo(trial.captures().get(0).precoder(6));
  }

  @Test
  void clusterRaysHaveTheStatedSpread() {
    ChannelSource source =
        Fixtures.scenario("channel: {clusters: 1, rays: 2, spread_deg: 5}").environment().channel();
    double meanSquare =
        IntStream.range(0, 20_000)
            .mapToObj(trial -> Fixtures.rays(source, trial))
            .mapToDouble(
                rays ->
                    Math.pow(
                        rays.get(0).arrival().azimuthDeg() - rays.get(1).arrival().azimuthDeg(), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare / 2)).isCloseTo(5, withinPercentage(2));
  }

  @Test
  void aFailingEstimatorIsCountedAndTheOthersGoOn() {
    SpatialCovarianceEstimator faulty = mock();
    when(faulty.name()).thenReturn("faulty");
    when(faulty.estimate(any(), any()))
        .thenThrow(new ArithmeticException("singular"))
        .thenReturn(CovarianceEstimate.ofFactor(ComplexMatrix.zeros(5, 1)));
    StudyPlan plan =
        Fixtures.plan(
            "{trials: 2, estimators: [faulty, " + Keys.DEFAULT_ESTIMATOR + "]}",
            Fixtures.PLUGINS.with(faulty));
    List<Series> series = StudyResults.run(plan, 1).points().get(0).series();
    assertThat(series.get(0).errors().get(0)).isEqualTo("singular");
    assertThat(series.get(0).errors().get(1)).contains("5×1", "128 rows");
    assertThat(series.get(0).statistics()).containsOnlyKeys("failed");
    assertThat(series.get(1).mean(Metric.SE).orElseThrow().trials()).isEqualTo(2);
  }

  @Test
  void anUnsupportedPairingIsRefusedBeforeAnyTrial() {
    SpatialCovarianceEstimator basic = mock();
    when(basic.name()).thenReturn("basic");
    assertThatThrownBy(
            () ->
                Fixtures.plan(
                    "estimators: [basic]\nsweep: {training.beams: [random, hopping]}",
                    Fixtures.PLUGINS.with(basic)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(".yaml:1: basic does not support hopping");
  }
}
