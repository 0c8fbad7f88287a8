package org.covlink.internal.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** NumPy's {@code .npz} format: a zip archive of {@code .npy} files, plain or compressed. */
public final class Npz implements ArrayFile {
  private static final String ENDING = ".npy";

  /** Padding that may follow an array's data, in bytes. */
  private static final int MAX_TRAILER = 4096;

  private final ZipFile zip;

  Npz(Path file) throws IOException {
    try {
      zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException | EOFException e) {
      // An archive ends with its directory, so that is what a cut takes first.
      throw e instanceof EOFException || String.valueOf(e.getMessage()).contains("not found")
          ? new EOFException("the end of its list of arrays is missing")
          : e;
    }
  }

  @Override
  public List<String> names() {
    return zip.stream()
        .map(ZipEntry::getName)
        .filter(name -> name.endsWith(ENDING))
        .map(name -> name.substring(0, name.length() - ENDING.length()))
        .toList();
  }

  @Override
  public ArrayHeader header(String name) throws IOException {
    try (InputStream in = zip.getInputStream(zip.getEntry(name + ENDING))) {
      return Npy.header(in);
    }
  }

  @Override
  public NumericArray read(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name + ENDING);
    // ZipFile does not check the checksum itself, and a flipped bit would be a wrong number.
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      NumericArray array = Npy.read(in, entry.getSize());
      if (in.readNBytes(MAX_TRAILER).length == MAX_TRAILER
          || in.getChecksum().getValue() != entry.getCrc()) {
        throw new IOException("its checksum is wrong");
      }
      return array;
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** Writes arrays without compression. The same arrays give the same bytes. */
  public static void write(Map<String, NumericArray> arrays, OutputStream out) throws IOException {
    write(arrays, Map.of(), out);
  }

  static void write(
      Map<String, NumericArray> arrays, Map<String, List<String>> texts, OutputStream out)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (Map.Entry<String, NumericArray> array : arrays.entrySet()) {
        store(array.getKey(), Npy.toBytes(array.getValue()), zip);
      }
      for (Map.Entry<String, List<String>> text : texts.entrySet()) {
        store(text.getKey(), Npy.toBytes(text.getValue()), zip);
      }
    }
  }

  private static void store(String name, byte[] bytes, ZipOutputStream zip) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    ZipEntry entry = new ZipEntry(name + ENDING);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(checksum.getValue());
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(bytes);
  }
}
