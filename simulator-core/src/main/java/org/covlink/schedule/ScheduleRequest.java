package org.covlink.schedule;

import java.util.List;

/**
 * What one sector knows before a slot. The simulator implements this interface, and later releases
 * may add methods.
 */
public interface ScheduleRequest {
  /** Returns the number of the sector's users, at least 1. They count from 0. */
  int users();

  /** Returns how many users its RF chains can serve at once. */
  int mostAtOnce();

  /** Returns the slot, counting from 0. */
  int slot();

  /** Returns the earlier slots in which a user was served. */
  int turns(int user);

  /** Returns the sum of a user's expected rates in those slots, in Mbit/s. */
  double served(int user);

  /**
   * Returns the rate in Mbit/s that the sector expects for each of some users, in their order, if
   * it serves them together. It is 0 for a user too weak for any scheme.
   */
  List<Double> rates(List<Integer> group);
}
