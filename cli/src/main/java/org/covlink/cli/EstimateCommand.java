package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
      description = "Files with the arrays Y, P or H, and F, W and noise_variance.")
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
      rows.stream()
          .filter(row -> row.result().isEmpty())
          .forEach(
              row ->
                  terminal.complain(
                      "covlink: " + row.capture() + ": the estimator failed: " + row.error()));
      List<EstimatedFile> done = rows.stream().filter(row -> row.result().isPresent()).toList();
      terminal.show(EstimateTables.files(done));
      if (done.stream().anyMatch(row -> !row.paths().isEmpty())) {
        if (done.size() == 1) {
          terminal.note("");
          terminal.show(EstimateTables.paths(done.get(0)));
        } else {
          terminal.note("A row shows its capture's strongest path; the result has them all.");
        }
      }
      return rows.stream().allMatch(row -> row.error().isEmpty())
          ? terminal.finish()
          : Main.FAILURE;
    }
  }
}
