package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covlink.config.BadInputException;
import org.covlink.runner.Runner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink run}. */
@Command(
    name = "run",
    description =
        "Run a study, or resume it. Results go to results/<the scenario's file name> unless --out"
            + " is given.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO.yaml", description = "The study.")
  private Path scenario;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only share I of N, counting from 0, for merge to join.")
  private @Nullable String shardText;

  // spark-submit sets this property.
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run the trials on Apache Spark, such as local[4] or spark://host:7077.")
  private @Nullable String sparkMaster = System.getProperty("spark.master");

  @Option(
      names = "--rerun",
      paramLabel = "LABEL",
      description = "Discard this estimator's stored trials and run it again. The others stay.")
  private List<String> reruns = new ArrayList<>();

  @Mixin private WorkOptions work;

  @Override
  public Integer call() throws IOException {
    try (Terminal terminal = new Terminal(spec, "trials")) {
      Runner runner = work.runner(terminal);
      reruns.forEach(runner::rerun);
      if (sparkMaster != null) {
        runner.cluster(sparkMaster);
      }
      String name = String.valueOf(scenario.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
      if (shardText == null) {
        terminal.show(runner.run(scenario, work.out(Path.of("results", name))));
      } else {
        runShard(shardText.strip(), name, runner, terminal);
      }
      return terminal.finish();
    }
  }

  private void runShard(String shard, String name, Runner runner, Terminal terminal)
      throws IOException {
    Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(shard);
    if (!parts.matches()) {
      throw new BadInputException(
          "the shard '" + shard + "' is not I/N. Count from 0: four shards are 0/4 to 3/4.");
    }
    int index = Integer.parseInt(parts.group(1));
    Path out = work.out(Path.of("results", name + "-shard-" + index));
    if (runner.runShard(scenario, index, Integer.parseInt(parts.group(2)), out)) {
      terminal.note(
          "Shard " + shard + " is done, in " + out + ". Join all shards with 'covlink merge'.");
    }
  }
}
