package org.covlink.runner.internal.external;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.text.Spelling;
import org.covlink.runner.internal.output.Manifest;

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

  /**
   * Returns a file, or all that a folder holds but for hidden files, Python's caches and covlink's
   * results.
   */
  Stream<Path> filesUnder(String name) {
    if (!locate(name).exists()) {
      throw new BadInputException(
          "watch lists "
              + Spelling.quote(name)
              + ", which does not exist. Give files or folders, relative to the scenario.");
    }
    Path root = locate(name).toPath();
    List<Path> files = new ArrayList<>();
    try {
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
              return !inner.equals(root) && (isScratch(inner) || Manifest.read(inner).isPresent())
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && (file.equals(root) || !isScratch(file))) {
                files.add(file);
              }
              return files.size() > MAX_WATCHED_FILES
                  ? FileVisitResult.TERMINATE
                  : FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw InputFiles.unreadable(root, e);
    }
    if (files.size() > MAX_WATCHED_FILES) {
      throw new BadInputException(
          "watch lists "
              + Spelling.quote(name)
              + ", which holds more than "
              + MAX_WATCHED_FILES
              + " files. List only your method's own.");
    }
    return files.stream().sorted();
  }

  private static boolean isScratch(Path entry) {
    return String.valueOf(entry.getFileName()).matches("\\..*|__pycache__");
  }
}
