package org.covlink.cli;

import java.nio.file.Path;
import org.covlink.runner.Monitor;
import org.covlink.runner.Runner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that compute and write results. */
final class WorkOptions {
  @Mixin private SetOption settings;
  @Mixin private PluginOption plugins;

  @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Start afresh, and replace the results in that folder.")
  private boolean force;

  @Mixin private ThreadsOption threads;

  @Option(
      names = "--format",
      paramLabel = "npz|mat",
      description = "With mat, arrays are written for MATLAB, and a study adds results.mat.")
  private Runner.Format format = Runner.Format.NPZ;

  Runner runner(Monitor monitor) {
    return threads
        .applyTo(settings.applyTo(plugins.runner()))
        .force(force)
        .format(format)
        .monitor(monitor);
  }

  Path out(Path fallback) {
    return out == null ? fallback : out;
  }
}
