package org.covlink.internal.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Works on items with several threads, and hands the results over in the items' order. */
public final class OrderedPool {
  /** Enough items in flight to keep threads busy past a slow one, and no more in memory. */
  private static final int ITEMS_PER_THREAD = 16;

  private static final int POLL_MILLISECONDS = 100;

  private static final class Worker extends ForkJoinWorkerThread {
    Worker(ForkJoinPool pool) {
      super(pool);
      setName("covlink-worker");
    }
  }

  private OrderedPool() {}

  /** Does the parts of one item, in order, with the help of its pool's idle threads. */
  public static <R> List<R> each(int parts, IntFunction<R> work) {
    if (!(Thread.currentThread() instanceof Worker)) {
      return IntStream.range(0, parts).mapToObj(work).toList();
    }
    List<ForkJoinTask<R>> tasks =
        IntStream.range(0, parts)
            .mapToObj(part -> ForkJoinTask.adapt(() -> work.apply(part)))
            .toList();
    return ForkJoinTask.invokeAll(tasks).stream().map(ForkJoinTask::join).toList();
  }

  /**
   * Works through the items, unless it is cancelled. The sink is called on the caller's thread; the
   * first exception ends the run.
   */
  public static <I, R> void run(
      Iterator<I> items,
      Function<I, R> work,
      int threads,
      Consumer<R> sink,
      BooleanSupplier cancelled) {
    ExecutorService pool = new ForkJoinPool(threads, Worker::new, null, false);
    try {
      Deque<Future<R>> pending = new ArrayDeque<>();
      while ((items.hasNext() || !pending.isEmpty()) && !cancelled.getAsBoolean()) {
        while (items.hasNext() && pending.size() < ITEMS_PER_THREAD * threads) {
          I item = items.next();
          // The pool's own tasks would throw a copy of an exception, with another message.
          FutureTask<R> task = new FutureTask<>(() -> work.apply(item));
          pool.execute(task);
          pending.add(task);
        }
        Optional<R> result = poll(pending.element());
        if (result.isPresent() && !cancelled.getAsBoolean()) {
          pending.remove();
          sink.accept(result.get());
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Waits a moment for a result, and throws what its work threw. */
  private static <R> Optional<R> poll(Future<R> future) {
    try {
      return Optional.of(future.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the run was interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }
}
