package org.covlink.internal.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;

/** NumPy's {@code .npy} format, versions 1 to 3, for numbers only: nothing is ever unpickled. */
final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int MAX_HEADER_LENGTH = 65_536;
  private static final int CHUNK = 4096;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[48]|c8|c16|[iu][1248]|b1)['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,18}+L?\\s*,?){0,8})\\s*\\)");

  private static final Pattern TEXT = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"][<>|=]?[US]");
  private static final Pattern LONE_OBJECT =
      Pattern.compile("(?s)(?=.*'descr':\\s*'\\|O[48]?').*'shape':\\s*\\(\\s*\\).*");

  /**
   * The pickle of an array of one None, in protocols 2 to 5. Its first list, opened by {@code ]},
   * has the array's items: here {@code N} alone. The pickle ends straight after it.
   */
  private static final Pattern NONE =
      Pattern.compile("(?s)\\x80[^\\]]*\\](q.|\\x94)Nat(q.|\\x94)b\\.");

  private static final int MAX_NONE_LENGTH = 512;

  private Npy() {}

  /** Describes the array in a stream. */
  static ArrayHeader header(InputStream in) throws IOException {
    String header = readHeader(in);
    Matcher type = TYPE.matcher(header);
    if (type.find()) {
      return ArrayHeader.numbers(type.group(2).startsWith("c"), shape(header));
    }
    if (isNone(header, in)) {
      return ArrayHeader.EMPTY;
    }
    return TEXT.matcher(header).find() ? ArrayHeader.TEXT : ArrayHeader.OTHER;
  }

  /** Reads an array from a stream that holds {@code length} bytes. None is an empty array. */
  static NumericArray read(InputStream in, long length) throws IOException {
    String header = readHeader(in);
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    if (!type.find()) {
      if (isNone(header, in)) {
        return NumericArray.vector();
      }
      throw new BadInputException(
          "it does not hold single or double precision numbers. Save it as np.asarray(x,"
              + " dtype=complex).");
    }
    if (!order.find()) {
      throw new IOException("its header has no memory order");
    }
    List<Long> declared = shape(header);
    int size = NumericArray.checkedSize(declared);
    char kind = type.group(2).charAt(0);
    int width = Integer.parseInt(type.group(2).substring(1));
    if ((long) size * width > length) {
      throw new EOFException("it is shorter than its shape says");
    }
    List<Integer> shape = declared.stream().map(Long::intValue).toList();
    double[] re = new double[size];
    double[] im = kind == 'c' ? new double[size] : null;
    boolean columnMajor = order.group(1).equals("True");
    for (int from = 0; from < size; from += CHUNK) {
      int count = Math.min(CHUNK, size - from);
      ByteBuffer bytes =
          take(in, count * width)
              .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      for (int i = from; i < from + count; i++) {
        int at = columnMajor ? i : toColumnMajor(i, shape);
        re[at] = next(bytes, kind, im == null ? width : width / 2);
        if (im != null) {
          im[at] = next(bytes, kind, width / 2);
        }
      }
    }
    return new NumericArray(shape, re, im);
  }

  private static List<Long> shape(String header) throws IOException {
    Matcher lengths = SHAPE.matcher(header);
    if (!lengths.find()) {
      throw new IOException("its header has no valid shape");
    }
    return Pattern.compile("\\d+")
        .matcher(lengths.group(1))
        .results()
        .map(match -> Long.valueOf(match.group()))
        .toList();
  }

  private static boolean isNone(String header, InputStream in) throws IOException {
    return LONE_OBJECT.matcher(header).matches()
        && NONE.matcher(new String(in.readNBytes(MAX_NONE_LENGTH), StandardCharsets.ISO_8859_1))
            .matches();
  }

  private static String readHeader(InputStream in) throws IOException {
    if (!Arrays.equals(take(in, MAGIC.length).array(), MAGIC)) {
      throw new IOException("it is not a NumPy array");
    }
    int version = take(in, 2).get();
    int length = version == 1 ? Short.toUnsignedInt(take(in, 2).getShort()) : take(in, 4).getInt();
    if (length < 0 || length > MAX_HEADER_LENGTH) {
      throw new IOException("its header is too long");
    }
    return new String(take(in, length).array(), StandardCharsets.ISO_8859_1);
  }

  /** Reads exactly so many bytes, as little-endian. */
  static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException("it ends too early");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int toColumnMajor(int rowMajor, List<Integer> shape) {
    int rest = rowMajor;
    int index = 0;
    for (int axis = shape.size() - 1; axis >= 0; axis--) {
      index = index * shape.get(axis) + rest % shape.get(axis);
      rest /= shape.get(axis);
    }
    return index;
  }

  private static double next(ByteBuffer bytes, char kind, int width) {
    if (kind == 'f' || kind == 'c') {
      return width == 4 ? bytes.getFloat() : bytes.getDouble();
    }
    double signed =
        switch (width) {
          case 1 -> bytes.get();
          case 2 -> bytes.getShort();
          case 4 -> bytes.getInt();
          default -> (double) bytes.getLong();
        };
    return kind == 'u' && signed < 0 ? signed + Math.scalb(1.0, 8 * width) : signed;
  }

  static byte[] toBytes(NumericArray array) {
    byte[] header = headerBytes(array.isComplex() ? "<c16" : "<f8", array.shape());
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length + array.size() * (array.isComplex() ? 16 : 8));
    bytes.order(ByteOrder.LITTLE_ENDIAN).put(header);
    for (int i = 0; i < array.size(); i++) {
      bytes.putDouble(array.re(i));
      if (array.isComplex()) {
        bytes.putDouble(array.im(i));
      }
    }
    return bytes.array();
  }

  /** Returns lines as a vector of NumPy's strings, which have one width and need no pickle. */
  static byte[] toBytes(List<String> lines) {
    int width = Math.max(1, lines.stream().mapToInt(String::length).max().orElse(0));
    byte[] header = headerBytes("<U" + width, List.of(lines.size()));
    ByteBuffer bytes = ByteBuffer.allocate(header.length + 4 * width * lines.size());
    bytes.order(ByteOrder.LITTLE_ENDIAN).put(header);
    for (String line : lines) {
      IntStream.concat(line.codePoints(), IntStream.generate(() -> 0))
          .limit(width)
          .forEach(bytes::putInt);
    }
    return bytes.array();
  }

  private static byte[] headerBytes(String type, List<Integer> shape) {
    String lengths = shape.stream().map(each -> each + ",").collect(Collectors.joining(" "));
    String fields =
        "{'descr': '" + type + "', 'fortran_order': True, 'shape': (" + lengths + "), }";
    // The data start on a multiple of 64 bytes.
    int preamble = MAGIC.length + 4;
    String header = fields + " ".repeat(63 - (preamble + fields.length()) % 64) + "\n";
    return ByteBuffer.allocate(preamble + header.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .put((byte) 1)
        .put((byte) 0)
        .putShort((short) header.length())
        .put(header.getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
