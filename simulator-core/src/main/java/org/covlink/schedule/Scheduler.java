package org.covlink.schedule;

import java.util.List;
import org.covlink.config.Configurable;
import org.covlink.config.Settings;

/**
 * Chooses whom a sector serves. One instance serves every thread and every sector, so it must keep
 * no state between calls.
 */
public interface Scheduler extends Configurable {
  /**
   * Returns the users of one slot, each once, and at most {@link ScheduleRequest#mostAtOnce}. With
   * none, the sector is silent. An exception costs one trial.
   */
  List<Integer> choose(ScheduleRequest request, Settings settings);
}
