package org.covlink.plugin;

import java.util.function.IntConsumer;
import org.covlink.internal.work.Crew;
import org.covlink.internal.work.Headway;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a plugin's long work. They move the progress bar within a trial, and end the work
 * when its run is cancelled. They may be nested, and do nothing outside a run.
 *
 * <pre>{@code
 * try (Steps steps = Steps.of(iterations)) {
 *   for (int i = 0; i < iterations; i++) {
 *     steps.next();
 *     iterate();
 *   }
 * }
 * }</pre>
 */
public final class Steps implements AutoCloseable {
  private final Headway.Share outer = Headway.Share.current();
  private final Headway.Share all = outer.part(1);
  private Headway.@Nullable Share step;
  private int left;

  private Steps(int count) {
    left = count;
  }

  /** Divides the present step, or else the whole call, into at most so many equal ones. */
  public static Steps of(int count) {
    return new Steps(count);
  }

  /**
   * Runs a loop with the help of the run's idle threads. Its rounds must not depend on one another,
   * and should take a millisecond or more together.
   */
  public static void inParallel(int rounds, IntConsumer round) {
    Crew.loop(rounds, round);
  }

  /**
   * Starts a step.
   *
   * @throws java.util.concurrent.CancellationException if the run has ended
   */
  public void next() {
    endStep();
    step = all.part(left--).enter();
  }

  private void endStep() {
    if (step != null) {
      step.leave(outer);
    }
  }

  /** Counts all steps as done. */
  @Override
  public void close() {
    endStep();
    all.leave(outer);
  }
}
