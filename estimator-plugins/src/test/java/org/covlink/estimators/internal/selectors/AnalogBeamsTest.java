package org.covlink.estimators.internal.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covlink.beams.AnalogBeams;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.estimators.internal.Links;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Covariance;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalogBeamsTest {

  @ParameterizedTest
  @CsvSource({"1, 16, 1, 8", "1, 8, 1, 16", "1, 16, 1, 1", "4, 4, 2, 3"})
  void oneChosenBeamPointsAtTheOnePath(int bsRows, int bsColumns, int ueRows, int ueColumns) {
    Scenario scenario =
        Links.scenario(
            "bs: {antennas: [%d, %d], rf_chains: 1}\nue: {antennas: [%d, %d], rf_chains: 1}"
                .formatted(bsRows, bsColumns, ueRows, ueColumns),
            new Ray(1, 0, new Bearing(70, 23), new Bearing(100, -41)));
    Channel channel = ((RayPropagation) new Trial(scenario, 0).users().get(0)).atCarrier();
    Covariance factor =
        new FactorCovariance(
            channel.combine(ComplexMatrix.identity(1)), bsRows * bsColumns, ueRows * ueColumns);
    assertThat(Links.gainShare(channel, scenario.selection().choose(List.of(factor))))
        .isBetween(0.88, 1 + 1e-9);
  }

  @Property(tries = 40, seed = "1")
  void beamsAreIndependentAndOnlyUseThePhasesThatExist(
      @ForAll @IntRange(min = 1, max = 8) int chains,
      @ForAll @IntRange(min = 1, max = 4) int bits,
      @ForAll @IntRange(max = 1000) int trial) {
    Scenario scenario =
        Links.scenario("{bs: {rf_chains: %d, phase_bits: %d}}".formatted(chains, bits));
    Trial round = new Trial(scenario, trial);
    ComplexMatrix data =
        scenario
            .selection()
            .choose(List.of(((RayPropagation) round.users().get(0)).atCarrier()))
            .precoder();
    assertThat(AnalogBeams.basis(data).columns()).isEqualTo(chains);
    for (ComplexMatrix beams : List.of(data, round.captures().get(0).precoder(0))) {
      for (int i = 0; i < 16 * chains; i++) {
        assertThat(Math.hypot(beams.re(i % 16, i / 16), beams.im(i % 16, i / 16)))
            .isCloseTo(0.25, within(1e-12));
        assertThat(
                Math.IEEEremainder(
                    Math.atan2(beams.im(i % 16, i / 16), beams.re(i % 16, i / 16)),
                    2 * Math.PI / (1 << bits)))
            .isCloseTo(0, within(1e-9));
      }
    }
  }

  @Test
  void everyUserGetsABeam() {
    Scenario scenario =
        Links.scenario("{users: 4, bs: {antennas: 64}, channel: {clusters: 1, rays: 1}}");
    List<Channel> channels =
        new Trial(scenario, 0)
            .users().stream().map(user -> ((RayPropagation) user).atCarrier()).toList();
    AnalogBeams beams = scenario.selection().choose(channels);
    for (int user = 0; user < 4; user++) {
      assertThat(
              Links.gainShare(
                  channels.get(user),
                  new AnalogBeams(beams.precoder(), List.of(beams.combiners().get(user)))))
          .isGreaterThan(0.9);
    }
  }
}
