package org.covlink.internal.results;

import java.util.Iterator;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.work.OrderedPool;

/** Somewhere to run trials: this machine's threads, or a cluster. */
@FunctionalInterface
public interface TrialExecutor {
  /**
   * Runs trials until there are no more, or until it is cancelled. It draws them as it needs them,
   * and calls the iterator and the sink on the caller's thread.
   *
   * @param done the labels that these trials have already, and that are left out
   */
  void run(
      Iterator<TrialId> trials,
      Set<String> done,
      Consumer<TrialRecord> sink,
      BooleanSupplier cancelled);

  /** Returns an executor on this machine's threads. */
  static TrialExecutor local(StudyPlan plan, int threads, DoubleConsumer underway) {
    return (trials, done, sink, cancelled) ->
        OrderedPool.run(trials, id -> id.run(plan, done), threads, sink, underway, cancelled);
  }
}
