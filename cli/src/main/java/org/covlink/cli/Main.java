package org.covlink.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.covlink.config.BadInputException;
import org.covlink.runner.Runner;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code covlink} command. It exits with 0 for success, 2 for bad input and 1 otherwise. */
@Command(
    name = "covlink",
    description = "Simulates covariance estimation on millimetre-wave hybrid MIMO links.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.VersionProvider.class,
    subcommands = {
      RunCommand.class,
      EstimateCommand.class,
      ListCommand.class,
      CheckCommand.class,
      MergeCommand.class,
      ReportCommand.class,
      ExportCommand.class,
      LinksCommand.class,
      InitCommand.class,
      SchemaCommand.class
    })
public final class Main {
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Log details, and the stack trace of an error.")
  private boolean verbose;

  private Main() {}

  /** Runs a command and exits. */
  public static void main(String[] args) {
    System.exit(execute(args, utf8(System.out), utf8(System.err)));
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  /** Runs a command and returns its exit code. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    Main main = new Main();
    try {
      return new CommandLine(main)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExecutionStrategy(
              parsed -> {
                // Under Spark, logging is Spark's, and Logback is absent.
                if (main.verbose
                    && LoggerFactory.getILoggerFactory().getClass().getName().contains("logback")) {
                  Logging.showDetails();
                }
                return new CommandLine.RunLast().execute(parsed);
              })
          .setParameterExceptionHandler((e, arguments) -> reportUsage(e, err))
          .setExecutionExceptionHandler((e, command, parsed) -> main.report(e, err))
          .execute(args);
    } catch (OutOfMemoryError e) {
      long gigabytes = (Runtime.getRuntime().maxMemory() >> 30) + 1;
      err.println(
          "covlink: out of memory. Give Java a larger heap, as in JAVA_OPTS=-Xmx"
              + 2 * gigabytes
              + "g. What is done is kept.");
      return FAILURE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int reportUsage(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null) {
      err.println("covlink: " + e.getMessage() + ".");
      command.usage(err);
    } else {
      err.println(
          "covlink: "
              + e.getMessage()
              + ". See 'covlink "
              + command.getCommandName()
              + " --help'.");
    }
    return BAD_INPUT;
  }

  private int report(Exception e, PrintWriter err) {
    if (e instanceof BadInputException) {
      err.println("covlink: " + e.getMessage());
    } else if (e instanceof IOException || e instanceof UncheckedIOException) {
      err.println(
          "covlink: cannot write the results ("
              + e.getMessage()
              + "). Check the folder's permissions and free space, and give the same command"
              + " again.");
    } else {
      err.println(
          "covlink: "
              + e.toString().lines().findFirst().orElse("")
              + (verbose ? "" : ". Run again with --verbose for the details."));
    }
    if (verbose) {
      e.printStackTrace(err);
    }
    return e instanceof BadInputException ? BAD_INPUT : FAILURE;
  }

  /** Answers {@code --version}. */
  static final class VersionProvider implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"covlink " + Runner.version()};
    }
  }
}
