package org.covlink.internal.arrays;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/**
 * MATLAB's formats v5 to v7, plain or compressed. Headers are read first, and limits checked on
 * them. The library sees one variable at a time, so that the others cannot trouble it.
 */
final class Mat5Arrays implements ArrayFile {
  /** Where the file's header gives the place of its objects' contents, in eight bytes. */
  private static final int SUBSYSTEM_OFFSET = 116;

  private final Path file;
  private final Map<String, MatTags.Variable> variables;

  Mat5Arrays(Path file) throws IOException {
    this.file = file;
    variables = MatTags.list(file);
  }

  @Override
  public List<String> names() {
    return List.copyOf(variables.keySet());
  }

  @Override
  public ArrayHeader header(String name) {
    return requireNonNull(variables.get(name)).header();
  }

  @Override
  public NumericArray read(String name) throws IOException {
    MatTags.Variable wanted = requireNonNull(variables.get(name));
    if (!wanted.header().isNumeric()) {
      throw new BadInputException(
          "it is of the class "
              + wanted.type()
              + ". Save a full numeric array as a variable of its own.");
    }
    List<Integer> shape = wanted.header().shape();
    int size = NumericArray.checkedSize(shape);
    try (MatFile content = load(wanted, size)) {
      Matrix matrix = content.getMatrix(0);
      double[] re = IntStream.range(0, size).mapToDouble(matrix::getDouble).toArray();
      return new NumericArray(
          shape,
          re,
          matrix.isComplex()
              ? IntStream.range(0, size).mapToDouble(matrix::getImaginaryDouble).toArray()
              : null);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("its values do not fill its shape", e);
    }
  }

  /** Returns a MAT file that holds this variable alone. */
  private byte[] alone(MatTags.Variable variable, int values) throws IOException {
    // A complex double takes 16 bytes; the rest allows for the header, and for poor compression.
    if (variable.length() > 20L * values + 65_536) {
      throw new IOException("it holds more than its shape says");
    }
    byte[] bytes = new byte[MatTags.HEADER_LENGTH + (int) variable.length()];
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.readFully(bytes, 0, MatTags.HEADER_LENGTH);
      in.seek(variable.start());
      in.readFully(bytes, MatTags.HEADER_LENGTH, (int) variable.length());
    }
    Arrays.fill(bytes, SUBSYSTEM_OFFSET, SUBSYSTEM_OFFSET + 8, (byte) 0);
    return bytes;
  }

  private MatFile load(MatTags.Variable variable, int values) throws IOException {
    BufferAllocator bounded =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int bytes) {
            if (bytes > 8L * values) {
              throw new IllegalArgumentException("an array holds more than its shape says");
            }
            return ByteBuffer.allocate(bytes);
          }

          @Override
          public void release(ByteBuffer buffer) {}
        };
    byte[] bytes = alone(variable, values);
    try (Source source = Sources.wrap(bytes)) {
      return Mat5.newReader(source).setBufferAllocator(bounded).readMat();
    } catch (IOException | RuntimeException e) {
      throw new IOException("its values do not fit its header", e);
    }
  }

  @Override
  public void close() {}
}
