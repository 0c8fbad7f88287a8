package org.covlink.cli;

import org.covlink.runner.Runner;
import picocli.CommandLine.Option;

/** {@code --threads}. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; all cores if left out.")
  private int threads = Runtime.getRuntime().availableProcessors();

  Runner applyTo(Runner runner) {
    return runner.threads(threads);
  }
}
