package org.covlink.estimators.internal.lanes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.covlink.plugin.Steps;

/**
 * Loops whose rounds are independent. Idle threads help with a long one, and change no result. A
 * loop's cost is about the complex products of all its rounds, as a vector loop does them.
 */
public final class Loops {
  /** How many times as long a product takes outside a vector loop, as in a running sum. */
  public static final double ONE_BY_ONE = 4;

  /** A cheaper loop is done before another thread has woken. */
  private static final double LONG = 1 << 17;

  /** The most results that wait in memory. */
  private static final int WINDOW = 32;

  private Loops() {}

  /** Returns whether idle threads help with a loop of this cost. */
  public static boolean isLong(double cost) {
    return cost >= LONG;
  }

  /** Does so many rounds, in any order. */
  public static void each(int rounds, double cost, IntConsumer work) {
    if (rounds > 1 && isLong(cost)) {
      Steps.inParallel(rounds, work);
      return;
    }
    for (int i = 0; i < rounds; i++) {
      work.accept(i);
    }
  }

  /** The same, where this thread takes the results in the items' order. */
  public static <I, R> void inOrder(
      List<I> items, double cost, Function<I, R> work, Consumer<R> sink) {
    int window = isLong(cost) ? WINDOW : 1;
    for (int from = 0; from < items.size(); from += window) {
      List<I> some = items.subList(from, Math.min(items.size(), from + window));
      List<R> results = new ArrayList<>(Collections.nCopies(some.size(), null));
      each(some.size(), cost, i -> results.set(i, work.apply(some.get(i))));
      results.forEach(sink);
    }
  }
}
