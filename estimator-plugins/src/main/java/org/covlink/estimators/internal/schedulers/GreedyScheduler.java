package org.covlink.estimators.internal.schedulers;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.schedule.ScheduleRequest;
import org.covlink.schedule.Scheduler;

/** Adds one user after another to a slot, for as long as that raises the weighted sum of rates. */
abstract class GreedyScheduler implements Scheduler {
  private static final Parameter<Integer> AT_ONCE =
      Parameter.integer(
          "users_at_once",
          "the most users in a slot; as many as the RF chains allow if left out",
          1,
          1024);

  /** Returns the users that may join a group next. */
  abstract IntStream candidates(ScheduleRequest request, List<Integer> group);

  /** Returns what 1 Mbit/s for a user is worth. */
  abstract double weight(ScheduleRequest request, int user);

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(AT_ONCE);
  }

  @Override
  public List<Integer> choose(ScheduleRequest request, Settings settings) {
    int most = Math.min(request.mostAtOnce(), settings.find(AT_ONCE).orElse(Integer.MAX_VALUE));
    List<Integer> best = List.of();
    double bestWorth = 0;
    for (int size = 0; size < most && best.size() == size; size++) {
      List<Integer> group = best;
      for (int user : candidates(request, group).toArray()) {
        List<Integer> larger = Stream.concat(group.stream(), Stream.of(user)).toList();
        double worth = worth(request, larger);
        if (worth > bestWorth) {
          best = larger;
          bestWorth = worth;
        }
      }
    }
    return best;
  }

  /** A group is worth nothing if one of its users would get nothing. */
  private double worth(ScheduleRequest request, List<Integer> group) {
    List<Double> rates = request.rates(group);
    return rates.contains(0.0)
        ? 0
        : IntStream.range(0, group.size())
            .mapToDouble(i -> weight(request, group.get(i)) * rates.get(i))
            .sum();
  }
}
