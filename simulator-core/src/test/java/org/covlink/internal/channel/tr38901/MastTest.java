package org.covlink.internal.channel.tr38901;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MastTest {
  private static final int DRAWS = 3000;
  private static final Place PLACE = new Place(60, 80);

  private static Tr38901Source model(String settings) {
    return (Tr38901Source)
        Fixtures.scenario("channel: {model: tr38901, " + settings + "}").environment().channel();
  }

  /** Returns each user's link, for many masts at the origin. */
  private static List<List<LargeScale>> links(Tr38901Source model, User... users) {
    Random random = new Random(1);
    return Stream.generate(() -> new Mast(model, 28e9, random))
        .limit(DRAWS)
        .map(
            mast ->
                Stream.of(users).map(user -> mast.largeScale(Place.CENTRE, user, random)).toList())
        .toList();
  }

  private static double[] column(
      List<List<LargeScale>> links, int user, ToDoubleFunction<LargeScale> value) {
    return links.stream().mapToDouble(drop -> value.applyAsDouble(drop.get(user))).toArray();
  }

  private static double correlation(double[] a, double[] b) {
    return new PearsonsCorrelation().correlation(a, b);
  }

  @Test
  void theParametersHaveTheTablesMomentsAndCrossCorrelations() {
    List<List<LargeScale>> links =
        links(model("line_of_sight: true"), User.inTheOpen(Terrain.UMI, PLACE));
    double[] logDelay = column(links, 0, link -> Math.log10(link.get(Lsp.DS)));
    double[] gainDb = column(links, 0, link -> -link.lossDb());

    assertThat(StatUtils.mean(logDelay)).isCloseTo(-0.24 * Math.log10(29) - 7.14, within(0.02));
    assertThat(Math.sqrt(StatUtils.variance(logDelay))).isCloseTo(0.38, within(0.02));
    assertThat(StatUtils.mean(gainDb)).isCloseTo(-103.376, within(0.25));
    assertThat(Math.sqrt(StatUtils.variance(gainDb))).isCloseTo(4, within(0.2));
    assertThat(correlation(logDelay, gainDb)).isCloseTo(-0.4, within(0.05));
    assertThat(correlation(logDelay, column(links, 0, link -> link.get(Lsp.K))))
        .isCloseTo(-0.7, within(0.05));
  }

  @Test
  void shadowingDecorrelatesExponentiallyAndBetweenStoreys() {
    List<List<LargeScale>> links =
        links(
            model("line_of_sight: false"),
            User.inTheOpen(Terrain.UMI, PLACE),
            User.inTheOpen(Terrain.UMI, PLACE.plus(new Place(0, 4))),
            User.inTheOpen(Terrain.UMI, PLACE.plus(new Place(12, -5))),
            new User(PLACE, 1, 4.5, 0, OptionalDouble.empty()));
    IntFunction<double[]> shadowing = user -> column(links, user, link -> link.get(Lsp.SF));

    assertThat(
            IntStream.of(1, 2, 3)
                .mapToDouble(user -> correlation(shadowing.apply(0), shadowing.apply(user)))
                .toArray())
        .containsExactly(new double[] {Math.exp(-4.0 / 13), Math.exp(-1), 0}, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(strings = {"umi", "uma", "inh"})
  void theRaysShareTheLinksPowerByTheRiceanFactor(String scenario) {
    Tr38901Source model = model("line_of_sight: true, scenario: " + scenario);
    Random random = new Random(2);
    for (int draw = 0; draw < 50; draw++) {
      LargeScale link =
          new Mast(model, 28e9, random)
              .largeScale(Place.CENTRE, User.inTheOpen(model.terrain(), PLACE), random);
      List<Ray> rays = new Clusters(link, random).rays();
      double scattered = rays.stream().skip(1).mapToDouble(Ray::power).sum();

      // The clusters that are removed hold at most 14·10^(−2.5) of the power.
      assertThat((rays.get(0).power() + scattered) / link.gain()).isBetween(0.95, 1 + 1e-9);
      assertThat(10 * Math.log10(rays.get(0).power() / scattered))
          .isCloseTo(link.get(Lsp.K), within(0.2));
      assertThat(rays.get(0).departure().azimuthDeg()).isCloseTo(53.130, within(1e-3));
      assertThat(rays.get(0).departure().zenithDeg()).isGreaterThan(90);
      assertThat(rays).filteredOn(Ray::specular).hasSize(1);
      assertThat(rays.stream().map(Ray::delaySeconds).distinct().count())
          .isEqualTo((rays.size() - 1) / 20 + 4 + (hasFirstCluster(rays) ? 0 : 1));
    }
  }

  private static boolean hasFirstCluster(List<Ray> rays) {
    return rays.get(1).delaySeconds() == 0;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel: {model: tr38901}, band: {carrier_ghz: 140} | 0.5 to 100 GHz",
        "channel: {model: tr38901, distance_m: 5} | from 10 to 5000 m",
        "channel: {model: tr38901, scenario: inh, distance_m: 200} | up to 150 m",
        "channel: {model: tr38901, scenario: inh, indoor: true} | Remove indoor"
      })
  void refusesWhatTheModelDoesNotCover(String keys, String message) {
    assertThatThrownBy(() -> Fixtures.scenario(keys.replace("}, band", "}\nband")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
