package org.covlink.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C or SIGTERM into a request to stop, and keeps the JVM alive until it has been met.
 */
final class Interruption implements AutoCloseable {
  private static final int GRACE_SECONDS = 120;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::holdShutdown, "covlink-interruption");
  private volatile boolean requested;

  /** Starts to listen. */
  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Returns whether the user has asked to stop. */
  boolean isRequested() {
    return requested;
  }

  private void holdShutdown() {
    requested = true;
    try {
      finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(1);
  }

  @Override
  public void close() {
    finished.countDown();
    if (!requested) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }
}
