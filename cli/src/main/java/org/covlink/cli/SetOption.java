package org.covlink.cli;

import java.util.ArrayList;
import java.util.List;
import org.covlink.config.BadInputException;
import org.covlink.runner.Runner;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Set a scenario's dotted key or, for a capture, an estimator's parameter.")
  private List<String> assignments = new ArrayList<>();

  Runner applyTo(Runner runner) {
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new BadInputException(
            "--set '"
                + assignment
                + "' is not of the form KEY=VALUE. Write, for example, --set trials=100.");
      }
      runner.set(parts[0].strip(), parts[1]);
    }
    return runner;
  }
}
