package org.covlink.internal.arrays;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.covlink.config.BadInputException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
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

  private static final int TAG_LENGTH = 8;

  private final Path file;
  private final byte[] fileHeader;
  private final Map<String, MatTags.Variable> variables;

  Mat5Arrays(Path file) throws IOException {
    this.file = file;
    variables = MatTags.list(file);
    try (InputStream in = Files.newInputStream(file)) {
      fileHeader = in.readNBytes(MatTags.HEADER_LENGTH);
    }
    Arrays.fill(fileHeader, SUBSYSTEM_OFFSET, SUBSYSTEM_OFFSET + 8, (byte) 0);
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
    int size = numbersIn(wanted.type(), wanted.header());
    // A complex double takes 16 bytes; the rest allows for the header, and for poor compression.
    if (wanted.length() > 20L * size + 65_536) {
      throw new IOException("it holds more than its shape says");
    }
    return load(stored(wanted), wanted.header());
  }

  private static int numbersIn(MatlabType type, ArrayHeader header) {
    if (!header.isNumeric()) {
      throw new BadInputException("it is of the class " + type + ". Save a full numeric array.");
    }
    return NumericArray.checkedSize(header.shape());
  }

  @Override
  public Nest nest(String name) throws IOException {
    MatTags.Variable wanted = requireNonNull(variables.get(name));
    if (wanted.type() != MatlabType.Structure && wanted.type() != MatlabType.Cell) {
      return ArrayFile.super.nest(name);
    }
    ByteBuffer bytes = stored(wanted);
    if (bytes.getInt(0) == MatTags.COMPRESSED) {
      // Its unpacked length was checked when the file was listed.
      try (InputStream in = new InflaterInputStream(stream(bytes.position(TAG_LENGTH)))) {
        bytes = ByteBuffer.wrap(in.readAllBytes()).order(bytes.order());
      }
    }
    return nest(bytes);
  }

  /** Opens the element, with its tag, that fills a buffer. */
  private Nest nest(ByteBuffer element) throws IOException {
    if (element.limit() == TAG_LENGTH) {
      return Nest.of(ArrayHeader.EMPTY, NumericArray::vector);
    }
    try {
      InputStream in = stream(element.duplicate().position(TAG_LENGTH));
      MatTags.Head head = MatTags.head(in, element.order());
      if (head.type() != MatlabType.Structure && head.type() != MatlabType.Cell) {
        return Nest.of(
            head.header(),
            () -> {
              numbersIn(head.type(), head.header());
              return load(element, head.header());
            });
      }
      boolean isCell = head.type() == MatlabType.Cell;
      List<String> fields = isCell ? List.of() : fieldNames(in, element.order());
      List<ByteBuffer> parts = parts(element, element.limit() - in.available());
      int each = isCell ? 1 : fields.size();
      if (parts.size() != (long) each * NumericArray.checkedSize(head.shape())) {
        throw new IOException("its parts do not fill its shape");
      }
      return Nest.container(
          isCell ? Nest.Kind.CELL : Nest.Kind.STRUCT,
          head.shape(),
          fields,
          (index, field) -> nest(parts.get(index * each + (isCell ? 0 : fields.indexOf(field)))));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IOException("a part of it cannot be read", e);
    }
  }

  /** The names have one width, and are padded with zeros. */
  private static List<String> fieldNames(InputStream in, ByteOrder order) throws IOException {
    int width = Math.max(1, MatTags.field(in, order).getInt(0));
    ByteBuffer names = MatTags.field(in, order);
    return IntStream.range(0, names.limit() / width)
        .mapToObj(i -> UTF_8.decode(names.slice(i * width, width)).toString().split("\0", 2)[0])
        .toList();
  }

  private static List<ByteBuffer> parts(ByteBuffer element, int first) throws IOException {
    List<ByteBuffer> parts = new ArrayList<>();
    for (int at = first; at < element.limit(); at += parts.get(parts.size() - 1).limit()) {
      if (element.getInt(at) != MatTags.MATRIX || element.getInt(at + 4) < 0) {
        throw new IOException("a part of it is no array");
      }
      parts.add(element.slice(at, TAG_LENGTH + element.getInt(at + 4)).order(element.order()));
    }
    return parts;
  }

  private static InputStream stream(ByteBuffer bytes) {
    return new ByteArrayInputStream(
        bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
  }

  private ByteBuffer stored(MatTags.Variable variable) throws IOException {
    byte[] bytes = new byte[(int) variable.length()];
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(variable.start());
      in.readFully(bytes);
    }
    return ByteBuffer.wrap(bytes)
        .order(
            fileHeader[fileHeader.length - 2] == 'I'
                ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN);
  }

  /** Gives the library a MAT file that holds this element alone. */
  private NumericArray load(ByteBuffer element, ArrayHeader header) throws IOException {
    int size = NumericArray.checkedSize(header.shape());
    BufferAllocator bounded =
        new BufferAllocator() {
          @Override
          public ByteBuffer allocate(int bytes) {
            if (bytes > 8L * size) {
              throw new IllegalArgumentException("an array holds more than its shape says");
            }
            return ByteBuffer.allocate(bytes);
          }

          @Override
          public void release(ByteBuffer buffer) {}
        };
    byte[] bytes = Arrays.copyOf(fileHeader, fileHeader.length + element.limit());
    element.get(0, bytes, fileHeader.length, element.limit());
    try (Source source = Sources.wrap(bytes);
        MatFile content = Mat5.newReader(source).setBufferAllocator(bounded).readMat()) {
      Matrix matrix = content.getMatrix(0);
      return new NumericArray(
          header.shape(),
          IntStream.range(0, size).mapToDouble(matrix::getDouble).toArray(),
          matrix.isComplex()
              ? IntStream.range(0, size).mapToDouble(matrix::getImaginaryDouble).toArray()
              : null);
    } catch (IOException | RuntimeException e) {
      throw new IOException("its values do not fit its header", e);
    }
  }

  @Override
  public void close() {}
}
