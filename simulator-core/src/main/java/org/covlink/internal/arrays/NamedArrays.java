package org.covlink.internal.arrays;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.text.Spelling;

/** Looks arrays up in a user's file, and says which file and which array is at fault. */
public final class NamedArrays implements ArrayLookup {
  private final ArrayFile arrays;

  private final Map<String, Nest> opened = new HashMap<>();

  private NamedArrays(ArrayFile arrays) {
    this.arrays = arrays;
  }

  /** Looks up arrays that are in memory. */
  public static NamedArrays of(Map<String, NumericArray> arrays) {
    return new NamedArrays(new HeldArrays(arrays));
  }

  /** Opens a file, lets a reader take what it needs, and closes it. */
  public static <T> T read(Path file, Function<NamedArrays, T> reader) {
    return read(file, "Y", reader);
  }

  /** The same, with the name that the array of a {@code .npy} file goes by. */
  public static <T> T read(Path file, String loneName, Function<NamedArrays, T> reader) {
    InputFiles.require(file, ArrayFile.MAX_MEBIBYTES);
    try (ArrayFile arrays = ArrayFile.open(file, loneName)) {
      return reader.apply(new NamedArrays(arrays));
    } catch (BadInputException e) {
      throw e.at(file);
    } catch (FileSystemException e) {
      throw InputFiles.unreadable(file, e);
    } catch (IOException e) {
      throw new BadInputException(
          file
              + (e instanceof EOFException ? ": the file is cut off (" : ": the file is damaged (")
              + e.getMessage()
              + "). Copy it again, or save it with np.savez or MATLAB's save.",
          e);
    }
  }

  /** Returns the arrays' names. */
  public List<String> names() {
    return arrays.names();
  }

  /** Returns the name, or the {@linkplain ArrayPath path}, that a user's text stands for. */
  public Optional<String> match(String typed) {
    String variable = new ArrayPath(typed).variable();
    return Spelling.match(typed, names())
        .or(
            () ->
                Spelling.match(variable, names())
                    .map(known -> known + typed.substring(variable.length())));
  }

  /** Returns the paths of all the fields of the struct in which a path ends. */
  public List<String> fieldsBeside(String path) {
    int dot = path.lastIndexOf('.');
    if (dot < 0 || names().contains(path) || !path.substring(dot + 1).matches("\\w+")) {
      return List.of();
    }
    try {
      return open(path.substring(0, dot)).fields().stream()
          .map(field -> path.substring(0, dot + 1) + field)
          .toList();
    } catch (IOException | BadInputException e) {
      return List.of();
    }
  }

  private Nest open(String name) throws IOException {
    if (!opened.containsKey(name)) {
      ArrayPath path = new ArrayPath(name);
      opened.put(
          name, names().contains(name) ? arrays.nest(name) : path.follow(open(path.variable())));
    }
    return requireNonNull(opened.get(name));
  }

  private NumericArray values(String name) throws IOException {
    if (names().contains(name) && arrays.header(name).kind() != ArrayHeader.Kind.OTHER) {
      return arrays.read(name);
    }
    Nest found = open(name);
    if (found.kind() != Nest.Kind.OTHER) {
      throw new BadInputException("it " + ArrayPath.whatNext(name, found));
    }
    return found.values().read();
  }

  /** Describes one of {@link #names}, or a path. Damage is reported only when the array is read. */
  public ArrayHeader header(String name) {
    try {
      return names().contains(name) ? arrays.header(name) : open(name).header();
    } catch (IOException | BadInputException e) {
      return ArrayHeader.OTHER;
    }
  }

  /** Converts the array of this name, in any letter case, if there is one. */
  @Override
  public <T> Optional<T> find(String wanted, Function<NumericArray, T> convert) {
    Optional<String> name = match(wanted);
    if (name.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(convert.apply(values(name.get())));
    } catch (BadInputException e) {
      throw e.at("array " + name.get());
    } catch (IOException e) {
      throw new BadInputException(
          "array "
              + name.get()
              + " is damaged ("
              + e.getMessage()
              + "). Copy or save the file again.",
          e);
    }
  }

  /** Converts an array that must be there; {@code cure} says what to do if it is not. */
  public <T> T get(String wanted, Function<NumericArray, T> convert, String cure) {
    return find(wanted, convert)
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no array "
                        + wanted
                        + " among "
                        + Spelling.quote(String.join(", ", names()))
                        + ". "
                        + cure));
  }
}
