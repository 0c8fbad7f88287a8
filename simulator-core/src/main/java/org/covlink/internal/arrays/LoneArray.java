package org.covlink.internal.arrays;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.covlink.config.BadInputException;

/** A {@code .npy} file, whose one array has no name of its own. */
record LoneArray(Path file, String name) implements ArrayFile {
  @Override
  public List<String> names() {
    return List.of(name);
  }

  @Override
  public ArrayHeader header(String ignored) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return Npy.header(in);
    }
  }

  @Override
  public NumericArray read(String ignored) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      NumericArray array = Npy.read(in, Files.size(file));
      if (in.read() >= 0) {
        throw new BadInputException(
            "more follows it in the file, as when np.save is called twice on one. Stack the parts,"
                + " and save them once.");
      }
      return array;
    }
  }

  @Override
  public void close() {}
}
