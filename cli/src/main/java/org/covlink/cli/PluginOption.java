package org.covlink.cli;

import java.nio.file.Path;
import org.covlink.runner.Runner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --plugins} option. */
final class PluginOption {
  @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plugin jars.")
  private @Nullable Path folder;

  /** Returns a runner that has these plugins. */
  Runner runner() {
    return folder == null ? new Runner() : new Runner().plugins(folder);
  }
}
