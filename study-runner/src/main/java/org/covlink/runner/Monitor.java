package org.covlink.runner;

/** Follows a {@link Runner}'s work. It is called on the thread that called the runner. */
public interface Monitor {
  /** Takes the trials or captures that are done, and the best guess of all that there will be. */
  default void progress(long done, long total) {}

  /**
   * Takes, while long trials or captures run, how many of them the work since {@link #progress} is
   * worth, such as 0.3.
   */
  default void underway(double more) {}

  /** Takes a line on what was done, such as how a file was read. */
  default void note(String line) {}

  /** Takes a line that a user must see before trusting the numbers. */
  default void warning(String line) {}

  /**
   * Returns whether to stop. What is done is kept and reported, and the same call goes on from
   * there.
   */
  default boolean isCancelled() {
    return false;
  }
}
