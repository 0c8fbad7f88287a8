package org.covlink.runner.internal.external;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.text.Spelling;

/**
 * The user's program, and the files that its numbers depend on.
 *
 * @param folder where it runs, and where relative paths start
 */
record Program(List<String> words, Path folder) {
  private static final int MAX_WATCHED_FILES = 10_000;

  /** These differ from machine to machine, and are not the user's method. */
  private static final Pattern INTERPRETER =
      Pattern.compile(
          "(python|pypy|octave|matlab|julia|Rscript|java|node|perl|ruby|lua|(ba|z|da)?sh|env|uv|conda|mamba|micromamba|pixi)(-cli)?[-\\d.]*(\\.exe)?");

  /** A program that is given by a relative path is found from the folder, on every system. */
  List<String> line() {
    List<String> line = new ArrayList<>(words);
    if (new File(words.get(0)).getParent() != null) {
      line.set(0, locate(words.get(0)).getAbsolutePath());
    }
    return line;
  }

  private File locate(String name) {
    return new File(name).isAbsolute() ? new File(name) : new File(folder.toFile(), name);
  }

  /** Looks for the program, and never starts it. */
  Optional<File> executable() {
    String name = line().get(0);
    Stream<File> places =
        new File(name).isAbsolute()
            ? Stream.of(new File(name))
            : Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(place -> new File(place, name));
    return places
        .flatMap(file -> Stream.of(file, new File(file + ".exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst();
  }

  /** Returns the words that name files by a relative path, such as a script beside the scenario. */
  Stream<Path> filesBeside() {
    return words.stream()
        .filter(word -> !new File(word).isAbsolute())
        .map(this::locate)
        .filter(File::isFile)
        .map(File::toPath);
  }

  /**
   * Returns the program, unless it is an interpreter, and the files of absolute paths and of {@code
   * --flag=FILE}.
   */
  Stream<Path> filesElsewhere() {
    Stream<File> arguments =
        words.stream()
            .skip(1)
            .filter(word -> new File(word).isAbsolute() || word.contains("="))
            .map(word -> locate(word.replaceFirst("^[-\\w]+=", "")));
    return Stream.concat(
            executable().filter(file -> !INTERPRETER.matcher(file.getName()).matches()).stream(),
            arguments)
        .filter(File::isFile)
        .map(File::toPath);
  }

  /** Returns a file, or all that a folder holds but for hidden files and Python's caches. */
  Stream<Path> filesUnder(String name) {
    if (!locate(name).exists()) {
      throw new BadInputException(
          "watch lists "
              + Spelling.quote(name)
              + ", which does not exist. Give files or folders, relative to the scenario.");
    }
    Path root = locate(name).toPath();
    try (Stream<Path> all = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> files =
          all.filter(file -> Files.isRegularFile(file) && !isScratch(root.relativize(file)))
              .limit(MAX_WATCHED_FILES + 1L)
              .sorted()
              .toList();
      if (files.size() > MAX_WATCHED_FILES) {
        throw new BadInputException(
            "watch lists "
                + Spelling.quote(name)
                + ", which holds more than "
                + MAX_WATCHED_FILES
                + " files. List only your method's own.");
      }
      return files.stream();
    } catch (IOException e) {
      throw InputFiles.unreadable(root, e);
    } catch (UncheckedIOException e) {
      throw InputFiles.unreadable(root, requireNonNull(e.getCause()));
    }
  }

  private static boolean isScratch(Path inside) {
    return StreamSupport.stream(inside.spliterator(), false)
        .map(Path::toString)
        .anyMatch(part -> part.startsWith(".") || part.equals("__pycache__"));
  }
}
