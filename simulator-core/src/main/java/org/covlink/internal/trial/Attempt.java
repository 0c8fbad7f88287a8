package org.covlink.internal.trial;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.covlink.internal.work.Crew;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One timed call of a plugin, which may have failed.
 *
 * @param error why it failed, or empty
 */
public record Attempt<T>(Optional<T> result, double seconds, String error) {
  private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

  /** Makes the call, and catches whatever a faulty plugin may throw. */
  public static <T> Attempt<T> of(Supplier<T> call) {
    long start = System.nanoTime();
    try {
      T result = call.get();
      return new Attempt<>(Optional.of(result), (System.nanoTime() - start) * 1e-9, "");
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      LOG.debug("a plugin failed", e);
      String message = e.getMessage();
      return new Attempt<>(
          Optional.empty(),
          (System.nanoTime() - start) * 1e-9,
          message == null || message.isBlank() ? e.toString() : message);
    }
  }

  /**
   * Does some parts at once, and throws the error of the first that fails, whatever the threads.
   */
  static <T> List<T> all(int parts, IntFunction<T> work) {
    return Crew.each(parts, part -> of(() -> work.apply(part))).stream()
        .map(
            attempt ->
                attempt.result().orElseThrow(() -> new IllegalStateException(attempt.error())))
        .toList();
  }
}
