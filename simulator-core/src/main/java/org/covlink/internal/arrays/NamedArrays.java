package org.covlink.internal.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.text.Spelling;

/** Looks arrays up in a user's file, and says which file and which array is at fault. */
public final class NamedArrays implements ArrayLookup {
  private final ArrayFile arrays;

  private NamedArrays(ArrayFile arrays) {
    this.arrays = arrays;
  }

  /** Opens a file, lets a reader take what it needs, and closes it. */
  public static <T> T read(Path file, Function<NamedArrays, T> reader) {
    InputFiles.require(file, ArrayFile.MAX_MEBIBYTES);
    try (ArrayFile arrays = ArrayFile.open(file)) {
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

  /** Describes one of {@link #names}. Damage is reported only when the array is read. */
  public ArrayHeader header(String name) {
    try {
      return arrays.header(name);
    } catch (IOException e) {
      return ArrayHeader.OTHER;
    }
  }

  /** Converts the array of this name, in any letter case, if there is one. */
  @Override
  public <T> Optional<T> find(String wanted, Function<NumericArray, T> convert) {
    Optional<String> name = Spelling.match(wanted, names());
    if (name.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(convert.apply(arrays.read(name.get())));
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
