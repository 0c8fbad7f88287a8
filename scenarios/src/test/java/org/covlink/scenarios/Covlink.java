package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.covlink.cli.Main;

/** One run of the command line, and what it printed. */
record Covlink(int exitCode, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("covlink.root")).toAbsolutePath().normalize();
  static final Path SCENARIOS = ROOT.resolve("scenarios");
  static final Path QUICKSTART = SCENARIOS.resolve("quickstart.yaml");

  /** Runs a command in this JVM. */
  static Covlink run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.execute(
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Covlink(code, out.toString(), err.toString());
  }

  /** Prepares a command in a JVM of its own. */
  static ProcessBuilder process(List<String> javaOptions, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(javaOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Runs a process to its end. */
  static Covlink finish(ProcessBuilder builder) throws IOException, InterruptedException {
    Path log = Files.createTempFile("covlink", ".err");
    Process process = builder.redirectError(log.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Covlink result = new Covlink(process.waitFor(), out, Files.readString(log));
    Files.delete(log);
    return result;
  }

  /** Returns a file of the public data. Without it the test is skipped, or fails if CI is set. */
  static Path publicData(String name) {
    Path file = ROOT.resolveSibling("shared/data").resolve(name);
    assumeTrue(
        System.getenv("CI") != null || Files.exists(file),
        "the public data are not in ../shared/data");
    assertThat(file).as("with CI set, the public data must be in ../shared/data").exists();
    return file;
  }

  static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst();
  }

  static List<Map<String, String>> table(Path file) throws IOException {
    try (CSVParser parser =
        CSVFormat.RFC4180.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  /** Returns a column of the one row in a result file that holds all of these cells. */
  static double figure(Path file, String column, String... cells) throws IOException {
    List<Map<String, String>> rows =
        table(file).stream().filter(row -> row.values().containsAll(List.of(cells))).toList();
    assertThat(rows).hasSize(1);
    return Double.parseDouble(rows.get(0).get(column));
  }

  Covlink succeeds() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** Requires exit code 2 and one line that holds these parts. */
  void refuses(String... parts) {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(err).hasLineCount(1).contains(parts).doesNotContain("Exception");
    assertThat(out).isEmpty();
  }
}
