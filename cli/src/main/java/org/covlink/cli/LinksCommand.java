package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink links}. */
@Command(
    name = "links",
    description =
        "Drop a cell's users, and write each one's serving link. It trains nothing. The table goes"
            + " to links/ unless --out is given.")
final class LinksCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO.yaml", description = "A scenario with a cell.")
  private Path scenario;

  @Mixin private WorkOptions work;

  @Override
  public Integer call() throws IOException {
    try (Terminal terminal = new Terminal(spec, "users")) {
      work.runner(terminal)
          .links(scenario, work.out(Path.of("links")))
          .ifPresent(table -> terminal.note("Links: " + table));
      return terminal.finish();
    }
  }
}
