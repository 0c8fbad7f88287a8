package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.covlink.runner.Cost;
import org.covlink.runner.Runner;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.CaptureReading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink check}. */
@Command(
    name = "check",
    description = "Validate a scenario or a capture, and say what time and memory it should take.")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A scenario or a capture.")
  private Path file;

  @Option(names = "--quick", description = "Run nothing, and so leave the time out.")
  private boolean quick;

  @Mixin private ThreadsOption threads;

  @Mixin private CaptureOptions choice;
  @Mixin private SetOption settings;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    try (Terminal terminal = new Terminal(spec, "files")) {
      Runner runner = threads.applyTo(settings.applyTo(plugins.runner())).monitor(terminal);
      Cost cost;
      if (CaptureReader.isArrayFile(file)) {
        CaptureReading reading = runner.check(file, choice.reading(), choice.estimator());
        terminal.note(file + ": a valid capture: " + reading.description());
        reading.warnings().forEach(warning -> terminal.warning(file + ": " + warning));
        cost = runner.cost(file, choice.reading(), choice.estimator(), !quick);
      } else {
        terminal.note(file + ": a valid scenario: " + runner.check(file));
        cost = runner.cost(file, !quick);
      }
      if (terminal.isCancelled()) {
        return Main.FAILURE;
      }
      terminal.note(cost.description());
      return 0;
    }
  }
}
