package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.covlink.config.Settings;
import org.covlink.schedule.ScheduleRequest;
import org.covlink.schedule.Scheduler;
import org.junit.jupiter.api.Test;

/** What every scheduler must do. Extend it in a test class, and implement {@link #scheduler}. */
public abstract class SchedulerContract {
  private static final int SLOTS = 200;

  /** A sector whose rates change from slot to slot, and fall by a third for each further user. */
  private record Sector(
      int slot, int mostAtOnce, List<Double> peaks, List<Integer> past, List<Double> sums)
      implements ScheduleRequest {
    @Override
    public int users() {
      return peaks.size();
    }

    @Override
    public int turns(int user) {
      return past.get(user);
    }

    @Override
    public double served(int user) {
      return sums.get(user);
    }

    @Override
    public List<Double> rates(List<Integer> group) {
      assertValid(group);
      return group.stream()
          .map(
              user ->
                  peaks.get(user) * (2 + Math.sin(slot * (user + 1))) / Math.pow(1.5, group.size()))
          .toList();
    }

    void assertValid(List<Integer> group) {
      assertTrue(group.size() <= mostAtOnce, "more users than the chains can serve: " + group);
      assertEquals(group.size(), Set.copyOf(group).size(), "a user comes twice: " + group);
      assertTrue(
          group.stream().allMatch(user -> user >= 0 && user < users()), "no such user: " + group);
    }
  }

  /** For subclasses. */
  protected SchedulerContract() {}

  /** Returns the scheduler under test. */
  protected abstract Scheduler scheduler();

  /** Returns its settings. By default, the scheduler's defaults. */
  protected Map<String, ?> settings() {
    return Map.of();
  }

  /** Returns each slot's users. */
  private List<List<Integer>> run(Scheduler scheduler, int mostAtOnce, List<Double> peaks) {
    Settings settings = Settings.of(scheduler.parameters(), settings());
    List<Integer> turns = new ArrayList<>(Collections.nCopies(peaks.size(), 0));
    List<Double> sums = new ArrayList<>(Collections.nCopies(peaks.size(), 0.0));
    List<List<Integer>> slots = new ArrayList<>();
    for (int slot = 0; slot < SLOTS; slot++) {
      Sector sector = new Sector(slot, mostAtOnce, peaks, turns, sums);
      List<Integer> group = scheduler.choose(sector, settings);
      List<Double> rates = sector.rates(group);
      for (int i = 0; i < group.size(); i++) {
        turns.set(group.get(i), turns.get(group.get(i)) + 1);
        sums.set(group.get(i), sums.get(group.get(i)) + rates.get(i));
      }
      slots.add(group);
    }
    return slots;
  }

  @Test
  void describesItself() {
    Descriptions.assertComplete(scheduler(), List.of("type"));
  }

  @Test
  void keepsWithinTheChainsAndServesSomeone() {
    for (int mostAtOnce : List.of(1, 2, 8)) {
      for (List<Double> peaks : List.of(List.of(5.0), List.of(0.0, 900.0, 3.0, 40.0))) {
        assertTrue(
            run(scheduler(), mostAtOnce, peaks).stream()
                .anyMatch(group -> group.stream().anyMatch(user -> peaks.get(user) > 0)),
            "no user in reach was ever served");
      }
    }
  }

  @Test
  void copesWithNobodyInReach() {
    assertEquals(SLOTS, run(scheduler(), 2, List.of(0.0, 0.0)).size());
  }

  @Test
  void keepsNoState() {
    Scheduler scheduler = scheduler();
    List<Double> peaks = List.of(10.0, 20.0, 70.0);
    List<List<Integer>> first = run(scheduler, 2, peaks);
    run(scheduler, 1, List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0));
    assertEquals(first, run(scheduler, 2, peaks), "the same requests gave other users");
  }
}
