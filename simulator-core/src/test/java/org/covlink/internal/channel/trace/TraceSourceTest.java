package org.covlink.internal.channel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.internal.channel.RayPropagation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceSourceTest {
  private record Spot(int link, int step) {}

  /** Links of these lengths, whose one ray has the link and the step as its two azimuths. */
  private static ChannelSource trace(List<Integer> lengths) {
    return new TraceSource(
        IntStream.range(0, lengths.size())
            .mapToObj(
                link ->
                    new TraceLink(
                        new TraceLink.Id(0, link, 0, 0),
                        IntStream.range(0, lengths.get(link))
                            .mapToObj(
                                step ->
                                    List.of(
                                        new Ray(
                                            1, 0, new Bearing(90, link), new Bearing(90, step))))
                            .toList()))
            .toList(),
        false,
        true,
        (rays, carrierHz) -> rays);
  }

  private static Spot spot(ChannelSource source, int trial, int user, int users, int elapsed) {
    AntennaArray one = AntennaArray.line(1);
    Ray ray =
        source
            .rays(
                new RayPropagation.Request(
                    trial, user, users, elapsed, one, one, 60e9, new Random(0)))
            .get(0);
    return new Spot((int) ray.departure().azimuthDeg(), (int) ray.arrival().azimuthDeg());
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "20", "1 1 1 1 1", "7 7", "6 6 6 6", "9 2 5 1", "4 4 5", "1 30"})
  void aFullRoundTakesEachUserToEachPlaceOnceAndNoTwoToTheSame(String shape) {
    List<Integer> lengths = Arrays.stream(shape.split(" ", -1)).map(Integer::valueOf).toList();
    ChannelSource source = trace(lengths);
    int size = lengths.stream().mapToInt(Integer::intValue).sum();
    assertThat(source.maxUsers()).isEqualTo(size);
    for (int elapsed : new int[] {0, 1, 4, 25}) {
      List<List<Spot>> trials =
          IntStream.range(0, size)
              .mapToObj(t -> IntStream.range(0, 3).mapToObj(u -> spot(source, t, u, 3, elapsed)))
              .map(spots -> spots.toList())
              .toList();
      assertThat(trials).allSatisfy(users -> assertThat(users).doesNotHaveDuplicates());
      for (int user : new int[] {0, 1, 2}) {
        assertThat(trials.stream().map(users -> users.get(user))).doesNotHaveDuplicates();
      }
      assertThat(spot(source, size + 1, 0, 3, elapsed)).isEqualTo(trials.get(1).get(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 200", "2, 200", "240, 1", "100, 100", "6, 10", "1000, 2", "16, 1024"})
  void anyNumberOfTrialsIsSpreadOverLinksAndStepsForEveryUser(int links, int steps) {
    ChannelSource source = trace(Collections.nCopies(links, steps));
    for (int trials : new int[] {30, 57, 100, 333}) {
      for (int user : new int[] {0, 1, 2}) {
        List<Spot> spots =
            IntStream.range(0, trials).mapToObj(t -> spot(source, t, user, 3, 0)).toList();
        assertEven(spots, Spot::link, links);
        assertEven(spots, Spot::step, steps);
      }
    }
  }

  /**
   * Up to any point of the axis, the count is closer to its share than a random draw's would be.
   */
  private static void assertEven(List<Spot> spots, ToIntFunction<Spot> axis, int size) {
    for (int end : IntStream.rangeClosed(1, size).toArray()) {
      assertThat((double) spots.stream().filter(spot -> axis.applyAsInt(spot) < end).count())
          .isCloseTo((double) spots.size() * end / size, within(Math.log(spots.size()) + 1));
    }
  }

  @Test
  void aLongLinkGetsItsShareOfAShortRun() {
    ChannelSource source = trace(List.of(100, 900));
    assertThat(IntStream.range(0, 50).filter(t -> spot(source, t, 0, 1, 0).link() == 0)).hasSize(5);
  }

  @Test
  void usersShareTheTimeWhereThereAreLinksEnough() {
    ChannelSource source = trace(List.of(8, 8, 8));
    for (int trial = 0; trial < 24; trial++) {
      Spot first = spot(source, trial, 0, 2, 5);
      assertThat(spot(source, trial, 1, 2, 5))
          .isEqualTo(new Spot((first.link() + 1) % 3, first.step()));
    }
  }

  @Test
  void aTrialFollowsItsLinkAndTurnsAtTheEnds() {
    ChannelSource source = trace(List.of(3));
    assertThat(IntStream.range(0, 7).map(elapsed -> spot(source, 0, 0, 1, elapsed).step()))
        .containsExactly(0, 1, 2, 2, 1, 0, 0);
    assertThat(IntStream.range(0, 5).map(elapsed -> spot(source, 2, 0, 1, elapsed).step()))
        .containsExactly(1, 0, 0, 1, 2);
  }
}
