package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.covlink.runner.Runner;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.CaptureReading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink check}. */
@Command(name = "check", description = "Validate a scenario or a capture, and run nothing.")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A scenario or a capture.")
  private Path file;

  @Mixin private CaptureOptions choice;
  @Mixin private SetOption settings;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    try (Terminal terminal = new Terminal(spec, "files")) {
      Runner runner = settings.applyTo(plugins.runner()).monitor(terminal);
      if (CaptureReader.isArrayFile(file)) {
        CaptureReading reading = runner.check(file, choice.reading(), choice.estimator());
        terminal.note(file + ": a valid capture: " + reading.description());
        reading.warnings().forEach(warning -> terminal.warning(file + ": " + warning));
      } else {
        terminal.note(file + ": a valid scenario: " + runner.check(file));
      }
      return 0;
    }
  }
}
