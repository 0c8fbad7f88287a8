package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.covlink.runner.EstimatedFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink estimate}. */
@Command(
    name = "estimate",
    description =
        "Estimate the covariance of captures. Results go to estimates/ unless --out is given.")
final class EstimateCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CAPTURE",
      arity = "1..*",
      description = "Files with the arrays Y, F, W and noise_variance.")
  private List<Path> captures;

  @Mixin private CaptureOptions choice;
  @Mixin private WorkOptions work;

  @Override
  public Integer call() throws IOException {
    try (Terminal terminal = new Terminal(spec, "captures")) {
      List<EstimatedFile> rows =
          work.runner(terminal)
              .estimate(
                  captures, choice.reading(), choice.estimator(), work.out(Path.of("estimates")));
      AlignedTable table = new AlignedTable(List.of("file", "paths", "seconds", "result"));
      for (EstimatedFile row : rows) {
        row.result()
            .ifPresentOrElse(
                result ->
                    table.add(
                        List.of(
                            row.capture().toString(),
                            Integer.toString(row.paths().size()),
                            digits(row.seconds(), 2),
                            result.toString())),
                () ->
                    terminal.complain(
                        "covlink: " + row.capture() + ": the estimator failed: " + row.error()));
      }
      terminal.show(table);
      if (rows.size() == 1 && !rows.get(0).paths().isEmpty()) {
        terminal.note("");
        terminal.show(paths(rows.get(0)));
      }
      return rows.stream().allMatch(row -> row.error().isEmpty())
          ? terminal.finish()
          : Main.FAILURE;
    }
  }

  private static AlignedTable paths(EstimatedFile row) {
    AlignedTable table = new AlignedTable(List.of("u_bs", "u_ue", "power"));
    row.paths()
        .forEach(
            path ->
                table.add(
                    List.of(
                        String.format(Locale.ROOT, "%+.4f", path.bs().u()),
                        String.format(Locale.ROOT, "%+.4f", path.ue().u()),
                        digits(path.power(), 4))));
    return table;
  }

  private static String digits(double value, int count) {
    return String.format(Locale.ROOT, "%." + count + "g", value);
  }
}
