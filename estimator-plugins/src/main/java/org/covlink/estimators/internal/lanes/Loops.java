package org.covlink.estimators.internal.lanes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.covlink.plugin.Steps;

/** Loops over a capture's batches. Idle threads help with a long capture, and change no result. */
public final class Loops {
  /** Fewer batches are done before another thread has woken. */
  private static final int MANY = 16;

  /** The most results that wait in memory. */
  private static final int WINDOW = 32;

  private Loops() {}

  /** Works on each of so many batches, in any order. */
  public static void each(int count, IntConsumer work) {
    if (count >= MANY) {
      Steps.inParallel(count, work);
      return;
    }
    for (int i = 0; i < count; i++) {
      work.accept(i);
    }
  }

  /** The same, where this thread takes the results in the batches' order. */
  public static <B, R> void inOrder(List<B> batches, Function<B, R> work, Consumer<R> sink) {
    int window = batches.size() < MANY ? 1 : WINDOW;
    for (int from = 0; from < batches.size(); from += window) {
      List<B> some = batches.subList(from, Math.min(batches.size(), from + window));
      List<R> results = new ArrayList<>(Collections.nCopies(some.size(), null));
      each(some.size(), i -> results.set(i, work.apply(some.get(i))));
      results.forEach(sink);
    }
  }
}
