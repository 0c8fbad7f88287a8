package org.covlink.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code covlink schema}. */
@Command(
    name = "schema",
    description = "Print a JSON Schema of scenarios, with your plugins' keys, for editors.")
final class SchemaCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    spec.commandLine().getOut().println(plugins.runner().schema());
    return 0;
  }
}
