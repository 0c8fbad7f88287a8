package org.covlink.internal.work;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A run's threads. Those that have no trial or capture of their own help with the others'. */
public final class Crew {
  private static final int RANGES_PER_THREAD = 4;

  private static final class Worker extends ForkJoinWorkerThread {
    Worker(ForkJoinPool pool) {
      super(pool);
      setName("covlink-worker");
    }
  }

  private Crew() {}

  /** Starts so many threads. It adds none while one waits, since each needs its memory. */
  static ForkJoinPool start(int threads) {
    return new ForkJoinPool(
        threads, Worker::new, null, false, threads, threads, 1, pool -> true, 1, TimeUnit.MINUTES);
  }

  /** Returns the threads that can share this one's work. */
  private static int hands() {
    return Thread.currentThread() instanceof Worker worker
            && !worker.getPool().hasQueuedSubmissions()
        ? worker.getPool().getParallelism()
        : 1;
  }

  /** Does the parts of one stage, each with an equal share of its {@link Headway}. */
  public static <R> List<R> each(int parts, IntFunction<R> work) {
    Headway.Share stage = Headway.Share.current();
    List<Headway.Share> shares =
        IntStream.range(0, parts).mapToObj(i -> stage.part(parts - i)).toList();
    IntFunction<R> followed = part -> shares.get(part).run(() -> work.apply(part));
    return parts < 2 || hands() == 1
        ? IntStream.range(0, parts).mapToObj(followed).toList()
        : forked(parts, followed);
  }

  /** Runs a kernel's loop, whose rounds are independent, in ranges. */
  public static void loop(int rounds, IntConsumer work) {
    int hands = hands();
    if (hands == 1) {
      IntStream.range(0, rounds).forEach(work);
      return;
    }
    int ranges = Math.min(rounds, RANGES_PER_THREAD * hands);
    forked(
        ranges,
        range -> {
          long first = (long) range * rounds / ranges;
          IntStream.range((int) first, (int) ((range + 1L) * rounds / ranges)).forEach(work);
          return range;
        });
  }

  private static <R> List<R> forked(int parts, IntFunction<R> work) {
    List<ForkJoinTask<R>> tasks =
        IntStream.range(0, parts)
            .mapToObj(part -> ForkJoinTask.adapt(() -> work.apply(part)))
            .toList();
    return ForkJoinTask.invokeAll(tasks).stream().map(ForkJoinTask::join).toList();
  }
}
