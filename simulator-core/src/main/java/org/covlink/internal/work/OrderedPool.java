package org.covlink.internal.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Works on items with several threads, and hands the results over in the items' order. */
public final class OrderedPool {
  /** Enough items in flight to keep threads busy past a slow one, and no more in memory. */
  private static final int ITEMS_PER_THREAD = 16;

  private static final int POLL_MILLISECONDS = 100;

  private record Pending<R>(Future<R> result, Headway headway) {}

  private OrderedPool() {}

  /**
   * Works through the items, unless it is cancelled. The sink is called on the caller's thread; the
   * first exception ends the run.
   *
   * @param underway is told now and then how many items' worth is done beyond what the sink has
   */
  public static <I, R> void run(
      Iterator<I> items,
      Function<I, R> work,
      int threads,
      Consumer<R> sink,
      DoubleConsumer underway,
      BooleanSupplier cancelled) {
    ExecutorService pool = Crew.start(threads);
    Deque<Pending<R>> pending = new ArrayDeque<>();
    try {
      while ((items.hasNext() || !pending.isEmpty()) && !cancelled.getAsBoolean()) {
        while (items.hasNext() && pending.size() < ITEMS_PER_THREAD * threads) {
          I item = items.next();
          Headway headway = new Headway();
          // The pool's own tasks would throw a copy of an exception, with another message.
          FutureTask<R> task = new FutureTask<>(() -> headway.follow(() -> work.apply(item)));
          pool.execute(task);
          pending.add(new Pending<>(task, headway));
        }
        Optional<R> result = poll(pending.element().result());
        if (result.isEmpty()) {
          underway.accept(pending.stream().mapToDouble(one -> one.headway().done()).sum());
        } else if (!cancelled.getAsBoolean()) {
          pending.remove();
          sink.accept(result.get());
        }
      }
    } finally {
      pending.forEach(one -> one.headway().abandon());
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
