package org.covlink.estimators.internal.schedulers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.covlink.config.Settings;
import org.covlink.contract.SchedulerContract;
import org.covlink.schedule.ScheduleRequest;
import org.covlink.schedule.Scheduler;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchedulersTest {
  private static final int SLOTS = 1200;

  @Nested
  class RoundRobinKeepsTheContract extends SchedulerContract {
    @Override
    protected Scheduler scheduler() {
      return new RoundRobin();
    }
  }

  @Nested
  class ProportionalFairKeepsTheContract extends SchedulerContract {
    @Override
    protected Scheduler scheduler() {
      return new ProportionalFair();
    }
  }

  /** Three users, whose rates alone follow from the slot and the user. */
  private static final class Sector implements ScheduleRequest {
    private final int[] turns = new int[3];
    private final double[] served = new double[3];
    private final ToDoubleBiFunction<Integer, Integer> alone;
    private final double shareInPair;
    private int slot;

    Sector(
        Scheduler scheduler,
        Map<String, ?> keys,
        double shareInPair,
        ToDoubleBiFunction<Integer, Integer> alone) {
      this.alone = alone;
      this.shareInPair = shareInPair;
      for (; slot < SLOTS; slot++) {
        List<Integer> group = scheduler.choose(this, Settings.of(scheduler.parameters(), keys));
        for (int i = 0; i < group.size(); i++) {
          turns[group.get(i)]++;
          served[group.get(i)] += rates(group).get(i);
        }
      }
    }

    @Override
    public int users() {
      return 3;
    }

    @Override
    public int mostAtOnce() {
      return 2;
    }

    @Override
    public int slot() {
      return slot;
    }

    @Override
    public int turns(int user) {
      return turns[user];
    }

    @Override
    public double served(int user) {
      return served[user];
    }

    @Override
    public List<Double> rates(List<Integer> group) {
      return group.stream()
          .map(user -> alone.applyAsDouble(slot, user) * (group.size() > 1 ? shareInPair : 1))
          .toList();
    }
  }

  static Stream<Scheduler> both() {
    return Stream.of(new RoundRobin(), new ProportionalFair());
  }

  @ParameterizedTest
  @MethodSource("both")
  void steadyUsersInReachShareTheTimeEqually(Scheduler scheduler) {
    assertThat(new Sector(scheduler, Map.of(), 0.01, (slot, user) -> 10 * user * user).turns)
        .containsExactly(0, 600, 600);
  }

  @ParameterizedTest
  @MethodSource("both")
  void usersShareASlotOnlyWhereItPaysAndIsAllowed(Scheduler scheduler) {
    assertThat(Arrays.stream(new Sector(scheduler, Map.of(), 0.9, (slot, user) -> 10).turns))
        .allMatch(turns -> Math.abs(turns - 800) < 5);
    assertThat(new Sector(scheduler, Map.of(), 0.4, (slot, user) -> 10).turns).containsOnly(400);
    assertThat(new Sector(scheduler, Map.of("users_at_once", 1), 0.9, (slot, user) -> 10).turns)
        .containsOnly(400);
  }

  /** Each user peaks in a third of the slots, so the fair optimum serves each at its peak alone. */
  @Test
  void proportionalFairRidesThePeaks() {
    Sector sector =
        new Sector(
            new ProportionalFair(),
            Map.of(),
            0.01,
            (slot, user) -> Math.pow(10, user) * (slot / 5 % 3 == user ? 4 : 1));
    for (int user = 0; user < 3; user++) {
      assertThat(sector.served[user] / Math.pow(10, user)).isCloseTo(4 * SLOTS / 3, within(40.0));
    }
  }
}
