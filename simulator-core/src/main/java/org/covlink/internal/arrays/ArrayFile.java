package org.covlink.internal.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.covlink.config.BadInputException;

/** An open file of named arrays. An array is unpacked only when it is asked for. */
public interface ArrayFile extends AutoCloseable {
  /** The largest file, in MiB. */
  int MAX_MEBIBYTES = 2048;

  /** Returns whether a file's name says that it holds arrays. */
  static boolean isArrayFile(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(npz|npy|mat)");
  }

  /**
   * Opens a file. Its first bytes tell its kind, whatever it is called.
   *
   * @param loneName the name of the array in a {@code .npy} file
   * @throws EOFException if the file is cut off, and for no other fault
   */
  static ArrayFile open(Path file, String loneName) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(520), StandardCharsets.ISO_8859_1);
    }
    if (start.startsWith("PK")) {
      return new Npz(file);
    }
    if (start.startsWith("NUMPY", 1)) {
      return new LoneArray(file, loneName);
    }
    if (start.startsWith("HDF", 513) || start.startsWith("MATLAB 7.3")) {
      return new Mat73(file);
    }
    if (start.startsWith("IM", 126) || start.startsWith("MI", 126)) {
      return new Mat5Arrays(file);
    }
    if (start.startsWith("MATLAB") && start.length() < MatTags.HEADER_LENGTH) {
      throw new EOFException("it ends inside its header");
    }
    throw new BadInputException(OtherFormats.explain(start));
  }

  /** Returns the arrays' names. */
  List<String> names();

  /** Describes one array, and leaves its values packed. */
  ArrayHeader header(String name) throws IOException;

  /** Reads one array. */
  NumericArray read(String name) throws IOException;

  /** Opens one of the names as something that may hold further arrays. */
  default Nest nest(String name) throws IOException {
    return Nest.of(header(name), () -> read(name));
  }

  @Override
  void close() throws IOException;
}
