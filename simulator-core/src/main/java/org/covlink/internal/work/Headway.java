package org.covlink.internal.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Supplier;

/**
 * How far one trial or capture has come. Its work hands shares of the whole down to its parts, and
 * each part credits its share when it ends.
 */
public final class Headway {
  private static final ThreadLocal<Share> CURRENT =
      ThreadLocal.withInitial(() -> new Share(new Headway(), 0));

  private final DoubleAdder done = new DoubleAdder();
  private volatile boolean abandoned;

  /** What one part has yet to credit. It belongs to one thread. */
  public static final class Share {
    private final Headway whole;
    private double left;

    private Share(Headway whole, double left) {
      this.whole = whole;
      this.left = left;
    }

    /** Returns that of the part at which this thread is working. */
    public static Share current() {
      return CURRENT.get();
    }

    /** Moves one of so many equal parts of what is left into a new share. */
    public Share part(int parts) {
      double size = left / Math.max(1, parts);
      left -= size;
      return new Share(whole, size);
    }

    /** Makes it this thread's, and throws if nobody waits for the work any more. */
    public Share enter() {
      if (whole.abandoned) {
        throw new CancellationException("the run has ended");
      }
      CURRENT.set(this);
      return this;
    }

    /** Credits what is left, and goes back to another share. */
    public void leave(Share outer) {
      whole.done.add(left);
      left = 0;
      CURRENT.set(outer);
    }

    /** Does its work on this thread. */
    public <T> T run(Supplier<T> work) {
      Share outer = current();
      enter();
      try {
        return work.get();
      } finally {
        leave(outer);
      }
    }
  }

  /** Does the whole work on this thread. */
  public <T> T follow(Supplier<T> work) {
    return new Share(this, 1).run(work);
  }

  /** Returns the share that is done, from 0 to 1. */
  public double done() {
    return Math.min(1, done.sum());
  }

  /** Makes the work end at its next step. */
  public void abandon() {
    abandoned = true;
  }
}
