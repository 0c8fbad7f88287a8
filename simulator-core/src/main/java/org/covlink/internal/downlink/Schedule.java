package org.covlink.internal.downlink;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.covlink.internal.cell.Service;
import org.covlink.schedule.ScheduleRequest;
import org.jspecify.annotations.Nullable;

/** One sector's slots, as its scheduler fills them. */
final class Schedule implements ScheduleRequest {
  private final int mostAtOnce;
  private final List<Transmission> slots = new ArrayList<>();
  private final int[] turns;
  private final double[] served;
  private @Nullable Planner planner;

  Schedule(int users, int mostAtOnce) {
    this.mostAtOnce = mostAtOnce;
    turns = new int[users];
    served = new double[users];
  }

  /** Adds some slots that lie at one instant. */
  void extend(Service service, Planner now, int count) {
    planner = now;
    Map<List<Integer>, Transmission> sent = new HashMap<>();
    for (int i = 0; i < count; i++) {
      List<Integer> group = List.copyOf(service.scheduler().choose(this, service.settings()));
      List<Double> rates = rates(group);
      for (int member = 0; member < group.size(); member++) {
        turns[group.get(member)]++;
        served[group.get(member)] += rates.get(member);
      }
      slots.add(sent.computeIfAbsent(group, now::send));
    }
  }

  List<Transmission> slots() {
    return slots;
  }

  @Override
  public int users() {
    return turns.length;
  }

  @Override
  public int mostAtOnce() {
    return mostAtOnce;
  }

  @Override
  public int slot() {
    return slots.size();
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
    return requireNonNull(planner).rates(group);
  }
}
