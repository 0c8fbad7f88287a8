package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.covlink.runner.ReportOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink report}. */
@Command(
    name = "report",
    description =
        "Draw a study's report again from its folder, with figures and tables for a paper. It runs"
            + " no trial.")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder of 'run' or 'merge'.")
  private Path folder;

  @Option(
      names = "--format",
      paramLabel = "pdf|latex",
      split = ",",
      description = "Add plots/*.pdf, or tables/*.tex. Give it twice for both.")
  private List<ReportOptions.Format> formats = new ArrayList<>();

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      split = ",",
      description = "Compare by these metrics: those of summary.csv, nmse_db, nmse_mean_db or gap.")
  private List<String> metrics = new ArrayList<>();

  @Option(names = "--x", paramLabel = "KEY", description = "The swept key on the x axis.")
  private @Nullable String along;

  @Option(
      names = "--estimators",
      paramLabel = "LABEL",
      split = ",",
      description =
          "Show only these estimators and bounds, in this order. Put a label with a comma in double"
              + " quotes.")
  private List<String> estimators = new ArrayList<>();

  @Option(
      names = "--name",
      paramLabel = "LABEL=NAME",
      description = "Show an estimator or a bound under another name.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write there, and leave the study's folder as it is.")
  private @Nullable Path out;

  @Mixin private PluginOption plugins;

  @Override
  public Integer call() throws IOException {
    ReportOptions options = new ReportOptions();
    formats.forEach(options::format);
    metrics.forEach(options::metric);
    estimators.forEach(options::estimator);
    for (String name : names) {
      String[] parts = name.split("=", 2);
      options.name(parts[0], parts.length == 2 ? parts[1] : "");
    }
    Optional.ofNullable(along).ifPresent(options::along);
    Optional.ofNullable(out).ifPresent(options::out);
    try (Terminal terminal = new Terminal(spec, "trials")) {
      terminal.note("Report: " + plugins.runner().monitor(terminal).report(folder, options));
      return terminal.finish();
    }
  }
}
