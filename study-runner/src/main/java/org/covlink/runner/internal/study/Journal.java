package org.covlink.runner.internal.study;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.Outline;
import org.covlink.runner.internal.output.OutputFolder;
import org.jspecify.annotations.Nullable;

/**
 * The finished trials of a study, appended as they come. After an 8-byte mark and the format's
 * version, each record is its length, its bytes and their CRC-32, all big-endian. Reading ends at
 * the first record that is torn or damaged; the trials from there on are simply run again.
 *
 * <p>A journal of format 1 is read as it is, and rewritten as format 2 before the first trial joins
 * it.
 */
public final class Journal implements AutoCloseable {
  /** The journal's name in a result folder. */
  public static final String FILE = "journal.bin";

  private static final int FORMAT_VERSION = 2;
  static final String MARK = "covlinkJ";
  private static final int HEADER_LENGTH = MARK.length() + 4;
  private static final int MAX_RECORD_LENGTH = 1 << 26;
  private static final long NANOSECONDS_PER_SYNC = 5_000_000_000L;

  private final Path path;
  private final Outline outline;
  private final long validLength;
  private final boolean isFormatOne;
  private @Nullable RandomAccessFile file;
  private long lastSync = System.nanoTime();

  private Journal(Path path, Outline outline, long validLength, boolean isFormatOne) {
    this.path = path;
    this.outline = outline;
    this.validLength = validLength;
    this.isFormatOne = isFormatOne;
  }

  /**
   * Hands over the trials that a journal holds, if it exists. It does not change until a trial is
   * appended.
   */
  public static Journal resume(Path path, Outline outline, Consumer<TrialRecord> known)
      throws IOException {
    try (Cursor cursor = new Cursor(path, outline)) {
      for (; cursor.head() != null; cursor.advance()) {
        known.accept(cursor.head());
      }
      return new Journal(path, outline, cursor.validLength, cursor.version == 1);
    }
  }

  private RandomAccessFile open() throws IOException {
    if (file == null) {
      long length = isFormatOne ? migrate() : validLength;
      file = new RandomAccessFile(path.toFile(), "rw");
      file.setLength(length);
      file.seek(length);
      if (length == 0) {
        file.write(
            ByteBuffer.allocate(HEADER_LENGTH)
                .put(MARK.getBytes(StandardCharsets.US_ASCII))
                .putInt(FORMAT_VERSION)
                .array());
      }
    }
    return file;
  }

  /** The old journal stays until the new one is whole and on the disk. Returns the new length. */
  private long migrate() throws IOException {
    Path partial = OutputFolder.partialBeside(path);
    try (Journal copy = new Journal(partial, outline, 0, false)) {
      resume(path, outline, copy::append).close();
      copy.open().getFD().sync();
    }
    return Files.size(
        Files.move(
            partial, path, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE));
  }

  /**
   * Appends a trial. It survives the death of the process at once, and a power cut within seconds.
   */
  public void append(TrialRecord trial) {
    byte[] bytes = TrialBytes.of(trial);
    try {
      open()
          .write(
              ByteBuffer.allocate(bytes.length + 8)
                  .putInt(bytes.length)
                  .put(bytes)
                  .putInt(checksum(bytes))
                  .array());
      if (System.nanoTime() - lastSync > NANOSECONDS_PER_SYNC) {
        open().getFD().sync();
        lastSync = System.nanoTime();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(path + ": " + e.getMessage(), e);
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  /** Reads a journal one record at a time, and never changes it. */
  public static final class Cursor implements AutoCloseable {
    private final InputStream in;
    private @Nullable TrialRecord head;
    private final Outline outline;
    private long validLength;
    private int version = FORMAT_VERSION;

    /** Opens a journal at its first record. A missing one is empty. */
    public Cursor(Path path, Outline outline) throws IOException {
      this.outline = outline;
      in =
          Files.exists(path)
              ? new BufferedInputStream(Files.newInputStream(path))
              : InputStream.nullInputStream();
      byte[] header = in.readNBytes(HEADER_LENGTH);
      if (header.length == HEADER_LENGTH
          && new String(header, StandardCharsets.ISO_8859_1).startsWith(MARK)) {
        version = ByteBuffer.wrap(header).getInt(MARK.length());
        if (version < 1 || version > FORMAT_VERSION) {
          in.close();
          throw new BadInputException(
              path
                  + ": journal format "
                  + version
                  + " is newer than this covlink reads ("
                  + FORMAT_VERSION
                  + "). Upgrade covlink.");
        }
        validLength = HEADER_LENGTH;
        advance();
      }
    }

    /** Returns the present record, or null after the last whole one. */
    public @Nullable TrialRecord head() {
      return head;
    }

    /** Moves to the next record. */
    public void advance() throws IOException {
      head = null;
      byte[] prefix = in.readNBytes(4);
      int length = prefix.length < 4 ? 0 : ByteBuffer.wrap(prefix).getInt();
      if (length <= 0 || length > MAX_RECORD_LENGTH) {
        return;
      }
      byte[] bytes = in.readNBytes(length);
      byte[] stored = in.readNBytes(4);
      if (stored.length == 4 && ByteBuffer.wrap(stored).getInt() == checksum(bytes)) {
        head = version == 1 ? TrialBytes.readFormatOne(bytes, outline) : TrialBytes.read(bytes);
        validLength += length + 8;
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
