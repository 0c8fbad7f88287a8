package org.covlink.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.covlink.config.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code covlink init}. */
@Command(name = "init", description = "Write a commented starter scenario.")
final class InitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "Where to write it; study.yaml if left out.")
  private Path file = Path.of("study.yaml");

  @Override
  public void run() {
    Path target = Files.isDirectory(file) ? file.resolve("study.yaml") : file;
    try (InputStream starter =
        requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
      Files.copy(starter, target);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          target + ": this file exists already. Give init another name.", e);
    } catch (IOException e) {
      throw new BadInputException(
          target
              + ": this file cannot be written. Choose a folder that exists, and that you may write"
              + " to.",
          e);
    }
    spec.commandLine().getOut().println("Wrote " + target + ". Give it to 'covlink run'.");
  }
}
