package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink merge}. */
@Command(
    name = "merge",
    description = "Join the shards of a study. Results go to results/merged unless --out is given.")
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards' folders.")
  private List<Path> folders;

  @Mixin private WorkOptions work;

  @Override
  public Integer call() throws IOException {
    try (Terminal terminal = new Terminal(spec, "trials")) {
      terminal.show(work.runner(terminal).merge(folders, work.out(Path.of("results", "merged"))));
      return 0;
    }
  }
}
