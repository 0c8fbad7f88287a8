package org.covlink.estimators.internal.schedulers;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.schedule.ScheduleRequest;

/** Maximises Σ rate/(what the user has had), and so in the long run the sum of the logarithms. */
final class ProportionalFair extends GreedyScheduler {
  /** Far below any scheme's rate, in Mbit/s: a user who has had nothing comes first. */
  private static final double START = 1e-6;

  @Override
  public String name() {
    return "proportional_fair";
  }

  @Override
  public String description() {
    return "serves the users whose rates are highest against what they have had";
  }

  @Override
  IntStream candidates(ScheduleRequest request, List<Integer> group) {
    return IntStream.range(0, request.users()).filter(user -> !group.contains(user));
  }

  @Override
  double weight(ScheduleRequest request, int user) {
    return 1 / (START + request.served(user));
  }
}
