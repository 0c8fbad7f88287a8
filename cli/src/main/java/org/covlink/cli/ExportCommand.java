package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink export}. */
@Command(
    name = "export",
    description =
        "Write a study's trials as captures, with the truth in separate files. They go to captures/"
            + " unless --out is given.")
final class ExportCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO.yaml", description = "The study.")
  private Path scenario;

  @Mixin private WorkOptions work;

  @Override
  public Integer call() throws IOException {
    try (Terminal terminal = new Terminal(spec, "trials")) {
      work.runner(terminal)
          .export(scenario, work.out(Path.of("captures")))
          .ifPresent(index -> terminal.note("Index: " + index));
      return terminal.finish();
    }
  }
}
