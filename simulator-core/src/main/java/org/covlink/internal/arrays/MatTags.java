package org.covlink.internal.arrays;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.covlink.config.BadInputException;
import us.hebi.matlab.mat.types.MatlabType;

/**
 * Lists a v5 MAT file's variables. The library cannot be left to do that: it takes a cut-off file
 * for a shorter one, skips the checksums of compressed variables, allocates whatever a damaged
 * header asks for, and unpacks objects that nobody asked for.
 */
final class MatTags {
  static final int HEADER_LENGTH = 128;

  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int MAX_FIELD_LENGTH = 1 << 20;
  private static final int MAX_VARIABLES = 100_000;

  /** All the compressed variables of one file may unpack to this many bytes. */
  private static final long MAX_UNPACKED = 1L << 30;

  private final ByteOrder order;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private long unpacked;

  /** A variable, and the bytes of the file that it takes, its tag included. */
  record Variable(MatlabType type, ArrayHeader header, long start, long length) {}

  record Head(MatlabType type, List<Integer> shape, String name, ArrayHeader header) {}

  private MatTags(ByteOrder order) {
    this.order = order;
  }

  static Map<String, Variable> list(Path file) throws IOException {
    long size = Files.size(file);
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(HEADER_LENGTH - 2);
      MatTags tags = new MatTags(in.read() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      long at = HEADER_LENGTH;
      for (int count = 0; at < size; count++) {
        if (count == MAX_VARIABLES) {
          throw new BadInputException(
              "it has over " + MAX_VARIABLES + " variables. Save the capture's arrays alone.");
        }
        in.seek(at);
        at +=
            tags.next(new BufferedInputStream(Channels.newInputStream(in.getChannel())), at, size);
      }
      // The contents of all objects are kept in one variable without a name.
      tags.variables.remove("");
      return tags.variables;
    }
  }

  /** Notes the variable that starts here, and returns its length. */
  private long next(InputStream in, long start, long fileSize) throws IOException {
    ByteBuffer tag = take(in, 8);
    int type = tag.getInt();
    long length = 8 + Integer.toUnsignedLong(tag.getInt());
    if (type != MATRIX && type != COMPRESSED) {
      throw new IOException("there is no variable at byte " + start);
    }
    if (start + length > fileSize) {
      throw new EOFException("it ends inside a variable");
    }
    try {
      note(in, type == COMPRESSED, start, length);
    } catch (EOFException | IllegalArgumentException | IndexOutOfBoundsException e) {
      // All of its bytes are there, so this is no cut.
      throw new IOException("the variable at byte " + start + " cannot be read", e);
    }
    return length;
  }

  private void note(InputStream stored, boolean compressed, long start, long storedLength)
      throws IOException {
    InputStream in = compressed ? new InflaterInputStream(stored) : stored;
    long length = compressed ? Integer.toUnsignedLong(take(in, 8).getInt(4)) : 0;
    unpacked += length;
    if (unpacked > MAX_UNPACKED) {
      throw new BadInputException(
          "it unpacks to more than the limit of "
              + (MAX_UNPACKED >> 20)
              + " MiB. Save the capture's arrays alone.");
    }
    Head head = head(in, order);
    variables.put(head.name(), new Variable(head.type(), head.header(), start, storedLength));
    // The inflater checks its checksum at the end of the stream.
    if (compressed && in.skip(length) >= length) {
      throw new IOException("a variable is longer than its header says");
    }
  }

  /** Reads the start of a variable, after its tag. */
  static Head head(InputStream in, ByteOrder order) throws IOException {
    int flags = field(in, order).getInt(0);
    MatlabType type = MatlabType.fromId(flags & 0xff);
    // An object has no shape before its name.
    List<Integer> shape = type == MatlabType.Opaque ? List.of() : integers(field(in, order));
    String name = StandardCharsets.UTF_8.decode(field(in, order)).toString();
    ArrayHeader header =
        switch (type) {
          case Character -> ArrayHeader.TEXT;
          case Cell, Structure, Object, Sparse, Function, Opaque -> ArrayHeader.OTHER;
          default -> ArrayHeader.numbers((flags & COMPLEX_FLAG) != 0, shape);
        };
    return new Head(type, shape, name, header);
  }

  /** A field of up to four bytes is packed into its tag. */
  static ByteBuffer field(InputStream in, ByteOrder order) throws IOException {
    ByteBuffer tag = Npy.take(in, 8).order(order);
    int packed = tag.getInt(0) >>> 16;
    if (packed != 0) {
      return tag.slice(4, packed).order(order);
    }
    int bytes = tag.getInt(4);
    if (bytes < 0 || bytes > MAX_FIELD_LENGTH) {
      throw new IOException("a variable's header is too long");
    }
    return Npy.take(in, (bytes + 7) / 8 * 8).order(order).limit(bytes);
  }

  private static List<Integer> integers(ByteBuffer field) {
    return IntStream.range(0, field.limit() / 4).mapToObj(i -> field.getInt(4 * i)).toList();
  }

  private ByteBuffer take(InputStream in, int count) throws IOException {
    return Npy.take(in, count).order(order);
  }
}
