package org.covlink.runner;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Another place to run trials, such as Apache Spark. A jar names its class in {@code
 * META-INF/services/org.covlink.runner.Cluster}.
 */
public interface Cluster {
  /** A study with the content of its files and plugin jars, which can be sent to any machine. */
  interface Work extends Serializable {
    /** Returns the study's title. */
    String name();

    /**
     * Runs one trial, and returns its result. It is a pure function, so it may be run again.
     *
     * @param scratch a folder on that machine, in which the study's files are unpacked once
     */
    byte[] run(long ticket, Path scratch);
  }

  /**
   * Runs trials until there are no more tickets, or until it is cancelled. Draw tickets only as
   * they are needed, since results can end a study early. Call the iterator, the sink and the flag
   * on the caller's thread.
   *
   * @param address what the user gave to {@link Runner#cluster}
   * @param results takes each trial's result, in any order
   */
  void run(
      String address,
      Work work,
      Iterator<Long> tickets,
      Consumer<byte[]> results,
      BooleanSupplier cancelled);
}
