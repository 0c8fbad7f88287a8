package org.covlink.estimators.internal.schedulers;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.schedule.ScheduleRequest;

/** Serves those who have had the fewest turns. A user out of reach is passed over. */
final class RoundRobin extends GreedyScheduler {
  @Override
  public String name() {
    return "round_robin";
  }

  @Override
  public String description() {
    return "users take turns, and the next in line shares a slot if that raises its rate";
  }

  @Override
  IntStream candidates(ScheduleRequest request, List<Integer> group) {
    return IntStream.range(0, request.users())
        .boxed()
        .filter(user -> !group.contains(user) && request.rates(List.of(user)).get(0) > 0)
        .min(Comparator.comparingInt(request::turns))
        .stream()
        .mapToInt(Integer::intValue);
  }

  @Override
  double weight(ScheduleRequest request, int user) {
    return 1;
  }
}
