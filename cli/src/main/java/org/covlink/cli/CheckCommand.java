package org.covlink.cli;

import java.nio.file.Path;
import org.covlink.internal.arrays.ArrayFile;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.runner.capture.CaptureReading;
import org.covlink.runner.internal.report.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink check}. */
@Command(name = "check", description = "Validate a scenario or a capture, and run nothing.")
final class CheckCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A scenario or a capture.")
  private Path file;

  @Mixin private CaptureOptions choice;
  @Mixin private SetOption settings;
  @Mixin private PluginOption plugins;

  @Override
  public void run() {
    if (ArrayFile.isArrayFile(file)) {
      CaptureReading reading =
          choice.readFor(choice.configure(plugins.load(), settings.values()), file);
      new ReadingNote(file, reading).print(spec.commandLine(), "a valid capture: ");
    } else {
      spec.commandLine().getOut().println(file + ": " + checkScenario());
    }
  }

  private String checkScenario() {
    StudyPlan plan = ScenarioLoader.load(file, settings.values(), plugins.load());
    return "a valid scenario: "
        + Words.count(plan.points().size(), "sweep point")
        + ", "
        + Words.count(plan.totalTrials(), "trial")
        + " in all.";
  }
}
