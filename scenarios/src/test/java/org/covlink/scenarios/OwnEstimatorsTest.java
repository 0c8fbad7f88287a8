package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.covlink.cli.Main;
import org.covlink.internal.arrays.Npz;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Users' own estimators: as a plugin jar, and as a program in another language. */
@DisabledOnOs(OS.WINDOWS)
class OwnEstimatorsTest {
  private static final Path EXAMPLES = Covlink.ROOT.resolve("examples");

  @TempDir Path folder;

  /** Builds the example plugin, with a change to its source, into a folder of its own. */
  private Path plugin(String name, UnaryOperator<String> change) throws IOException {
    return plugin(
        name, EXAMPLES.resolve("plugin/src/main"), System.getProperty("java.class.path"), change);
  }

  private Path plugin(String name, Path project, String classPath, UnaryOperator<String> change)
      throws IOException {
    Path classes = Files.createDirectories(folder.resolve(name + "-classes"));
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none", "-cp", classPath, "-encoding", "UTF-8", "-d", classes.toString()));
    Path sources = Files.createDirectories(folder.resolve(name + "-sources"));
    for (Path source : filesIn(project.resolve("java"))) {
      Path copy = sources.resolve(source.getFileName());
      arguments.add(Files.writeString(copy, change.apply(Files.readString(source))).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    Path plugins = Files.createDirectories(folder.resolve(name));
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(plugins.resolve("mine.jar")))) {
      for (Path root : List.of(classes, project.resolve("resources"))) {
        for (Path file : filesIn(root)) {
          jar.putNextEntry(new JarEntry(root.relativize(file).toString()));
          Files.copy(file, jar);
        }
      }
    }
    return plugins;
  }

  private static List<Path> filesIn(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Test
  void aPluginJarIsListedAndRuns() throws IOException {
    Path plugins = plugin("good", source -> source);
    assertThat(Covlink.run("list", "--plugins", plugins).succeeds().out())
        .contains("beam-scan: an example plugin", "the paths to look for");
    Covlink.run(
            "run",
            Covlink.QUICKSTART,
            "--plugins",
            plugins,
            "--set",
            "estimators=[{type: beam-scan, paths: 3}]",
            "--set",
            "trials=20",
            "--out",
            folder)
        .succeeds();
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "50", "beam-scan", "eta"))
        .isGreaterThan(0.5);
  }

  @Test
  void aStudyTakesAJarsEstimatorAndRerunsItAloneWhenTheJarChanges() throws IOException {
    Path out = folder.resolve("out");
    List<Object> run =
        List.of("run", Covlink.QUICKSTART, "--out", out, "--set", "trials=2", "--set");
    Function<List<Object>, Covlink> with =
        more -> Covlink.run(Stream.concat(run.stream(), more.stream()).toArray());
    with.apply(List.of("estimators=[comp]")).succeeds();
    String time = Covlink.table(out.resolve("timings.csv")).get(0).get("seconds");
    String both = "estimators=[comp, beam-scan]";
    with.apply(List.of(both, "--plugins", plugin("first", source -> source))).succeeds();
    Path edited = plugin("edited", source -> source.replace("an example plugin", "edited"));
    with.apply(List.of(both, "--plugins", edited)).refuses("of 'beam-scan' have changed");
    with.apply(List.of(both, "--plugins", edited, "--rerun", "beam-scan")).succeeds();
    assertThat(out.resolve("timings.csv")).content().contains(time, "beam-scan");
  }

  /** Its names were free in that release, and have a meaning now. */
  @Test
  void aJarBuiltAgainstTheFirstReleaseKeepsItsNamesAndRuns() throws IOException {
    String libraries =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> entry.contains("guice"))
            .collect(Collectors.joining(File.pathSeparator));
    Path plugins =
        plugin(
            "old",
            Covlink.SCENARIOS.resolve("src/test/released-plugin"),
            Covlink.ROOT.resolve("config/released/simulator-core.jar")
                + File.pathSeparator
                + libraries,
            source -> source);
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{trials: 2, channel: {model: one-ray, fading: 3}, estimators: [{type: nr, training:"
                + " 0.25}, {type: nr, label: off, training: 0.5}]}");
    Covlink.run("run", scenario, "--plugins", plugins, "--out", folder.resolve("out")).succeeds();
    assertThat(Covlink.figure(folder.resolve("out/summary.csv"), "mean", "nr", "eta"))
        .isCloseTo(1, within(1e-9));
    assertThat(Covlink.figure(folder.resolve("out/summary.csv"), "mean", "off", "eta"))
        .isCloseTo(0, within(1e-9));
  }

  @Test
  void aStrategyFromAJarRunsBesideNr() throws IOException {
    Path plugins = plugin("good", source -> source);
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            """
            trials: 20
            bs: {antennas: 64}
            channel: {model: cluster, clusters: 1, rays: 1}
            mobility: {speed_mps: 0}
            training: {snapshots: 7, feedback_slots: 2}
            link: {streams: 1, fading_draws: 10, coherence_slots: 100}
            estimators: [bisection, nr]
            """);
    Path out = folder.resolve("out");
    Covlink.run("run", scenario, "--plugins", plugins, "--out", out).succeeds();
    assertThat(Covlink.table(out.resolve("failures.csv"))).isEmpty();
    Path summary = out.resolve("summary.csv");
    double oracle = Covlink.figure(summary, "mean", "oracle", "se");
    // Both send 28 slots, in seven rounds and in three.
    for (Map.Entry<String, Integer> rounds : Map.of("bisection", 7, "nr", 3).entrySet()) {
      double se = Covlink.figure(summary, "mean", rounds.getKey(), "se");
      assertThat(se).isGreaterThan(oracle - 1.5);
      assertThat(Covlink.figure(summary, "mean", rounds.getKey(), "se_net") / se)
          .isCloseTo(1 - (28 + 2 * (rounds.getValue() - 1)) / 100.0, within(1e-6));
    }
    Covlink.run("check", scenario, "--plugins", plugins, "--set", "users=2")
        .refuses("bisection serves one user");
  }

  @Test
  void aBrokenJarOrARepeatedNameIsExplained() throws IOException {
    Covlink.run(
            "list",
            "--plugins",
            plugin("twin", source -> source.replace("\"beam-scan\"", "\"comp\"")))
        .refuses("mine.jar", "two plugins define the estimator 'comp'");
    Covlink.run(
            "list",
            "--plugins",
            plugin("reserved", source -> source.replace("\"beam-scan\"", "\"sweep\"")))
        .refuses("mine.jar", "'sweep'");
    Covlink.run(
            "list",
            "--plugins",
            plugin("label", source -> source.replace("\"paths\"", "\"label\"")))
        .refuses("mine.jar", "label");
    Covlink.run(
            "list",
            "--plugins",
            plugin("failing", source -> source.replace("withDefault(4)", "withDefault(99)")))
        .refuses("mine.jar", "cannot be loaded");
    Files.writeString(folder.resolve("cut.jar"), "PK");
    Covlink.run("list", "--plugins", folder).refuses("cut.jar: not a readable jar");
  }

  @Test
  void theLibraryExampleRuns() throws Exception {
    Path scenario = Files.writeString(folder.resolve("s.yaml"), "{trials: 2, estimators: [comp]}");
    List<String> command = Covlink.process(List.of("-Dfile.encoding=UTF-8"), scenario).command();
    command.set(
        command.indexOf(Main.class.getName()),
        EXAMPLES.resolve("library/RunStudy.java").toString());
    assertThat(Covlink.finish(new ProcessBuilder(command)).succeeds().out())
        .containsPattern("comp 0[.,]\\d{3}");
  }

  static boolean works(String... command) throws InterruptedException {
    try {
      return Covlink.finish(new ProcessBuilder(command)).exitCode() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  @Test
  void thePythonAndOctaveExamplesAgree() throws Exception {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    assumeTrue(
        System.getenv("CI") != null
            || (works(python, "-c", "import numpy") && works("octave-cli", "--version")),
        "NumPy and Octave are not both installed");
    List<Double> etas = new ArrayList<>();
    for (String language : List.of("python", "matlab")) {
      String setting =
          language.equals("python")
              ? "estimators.mine.command=[" + python + ", my_estimator.py]"
              : "seed=1";
      Path out = folder.resolve(language);
      Path copy = Files.createDirectory(folder.resolve("chatty-" + language));
      Files.copy(EXAMPLES.resolve(language + "/study.yaml"), copy.resolve("study.yaml"));
      // The user's own function prints what would otherwise pass for an answer.
      String script = language.equals("python") ? "my_estimator.py" : "my_estimator.m";
      Files.writeString(
          copy.resolve(script),
          Files.readString(EXAMPLES.resolve(language).resolve(script))
              .replace("    chosen: list", "    print('error 0.1', end='')\n    chosen: list")
              .replace("rest = Y;", "rest = Y; fprintf('error 0.1');"));
      assertThat(copy.resolve(script)).content().contains("error 0.1");
      Covlink.run(
              "run",
              copy.resolve("study.yaml"),
              "--set",
              "trials=8",
              "--set",
              "snr_db=10",
              "--set",
              setting,
              "--out",
              out)
          .succeeds();
      assertThat(Covlink.table(out.resolve("failures.csv"))).isEmpty();
      etas.add(Covlink.figure(out.resolve("summary.csv"), "mean", "mine", "eta"));
    }
    assertThat(etas.get(0)).isGreaterThan(0.5).isCloseTo(etas.get(1), within(1e-8));
  }

  @Test
  void eachFaultOfAProgramCostsOneTrialAndNoProcessIsLeft() throws Exception {
    for (int rows : List.of(128, 5)) {
      try (OutputStream out = Files.newOutputStream(folder.resolve(rows + ".npz"))) {
        Npz.write(Map.of("factor", NumericArray.of(ComplexMatrix.identity(rows).column(0))), out);
      }
    }
    Files.writeString(
        folder.resolve("moody.sh"),
        """
        echo $$ >> pids
        while IFS='\t' read -r capture result; do
          echo >> count
          case $(($(wc -l < count))) in
            1) echo loading...; cp 128.npz "$result"; echo ok ;;
            2) echo 'out of cheese' >&2; exit 3 ;;
            3) sleep 600 & echo $! >> pids; wait ;;
            4) cp 5.npz "$result"; echo ok ;;
            5) echo 'error no idea' ;;
            6) echo ok ;;
            *) cp 128.npz "$result"; echo ok ;;
          esac
        done
        sleep 600 & echo $! >> pids; wait
        """);
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{trials: 8, estimators: [{type: external, command: [sh, moody.sh, '$(touch shell)'],"
                + " timeout_s: 2}]}");
    Covlink.run("check", scenario).succeeds();
    assertThat(folder.resolve("pids")).doesNotExist();

    Path out = folder.resolve("out");
    assertThat(Covlink.run("run", scenario, "--threads", 1, "--out", out).succeeds().out())
        .contains("external failed in 5 trials");
    assertThat(
            Covlink.table(out.resolve("failures.csv")).stream()
                .map(row -> row.get("trial") + " " + row.get("error"))
                .collect(Collectors.joining("\n")))
        .containsPattern(
            "1 .*exit code 3.*out of cheese\n"
                + "2 .*no answer within 2 s.*\n"
                + "3 .*128 rows.*\n"
                + "4 .*no idea\n"
                + "5 .*no result file$");
    assertThat(Covlink.figure(out.resolve("summary.csv"), "trials", "external", "eta"))
        .isEqualTo(3);
    assertThat(folder.resolve("shell")).doesNotExist();
    for (String pid : Files.readAllLines(folder.resolve("pids"))) {
      // A process that has died, but that nobody has reaped yet, has no command.
      assertThat(ProcessHandle.of(Long.parseLong(pid)).flatMap(process -> process.info().command()))
          .isEmpty();
    }
    Files.writeString(folder.resolve("moody.sh"), "# changed");
    Covlink.run("run", scenario, "--out", out).refuses("have changed");
    Covlink.run("check", scenario, "--set", "estimators.command=python3 x.py").refuses("as a list");
  }
}
