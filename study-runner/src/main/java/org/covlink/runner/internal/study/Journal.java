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
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.Outline;
import org.covlink.runner.internal.output.OutputFolder;
import org.jspecify.annotations.Nullable;

/**
 * The finished trials of a study, appended as they come. After an 8-byte mark and the format's
 * version, each record is its length, its bytes and their CRC-32, all big-endian. Reading ends at
 * the first record that is torn or damaged; the trials from there on are simply run again.
 *
 * <p>A trial that gains an estimator is appended again, whole, so its last record has all of it.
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
  private final Map<TrialId, Stored> wanting;
  private @Nullable RandomAccessFile file;
  private long lastSync = System.nanoTime();

  /** Where a trial's record starts, and the labels that it has. */
  private record Stored(long offset, Set<String> labels) {}

  private Journal(
      Path path,
      Outline outline,
      long validLength,
      boolean isFormatOne,
      Map<TrialId, Stored> wanting) {
    this.wanting = wanting;
    this.path = path;
    this.outline = outline;
    this.validLength = validLength;
    this.isFormatOne = isFormatOne;
  }

  /**
   * Hands over the whole trials that a journal holds, if it exists. It does not change until a
   * trial is appended.
   */
  public static Journal resume(Path path, Outline outline, Consumer<TrialRecord> known)
      throws IOException {
    Map<TrialId, Stored> wanting = new HashMap<>();
    Map<Set<String>, Set<String>> labelSets = new HashMap<>();
    try (Cursor cursor = new Cursor(path, outline)) {
      for (TrialRecord trial; (trial = cursor.head()) != null; cursor.advance()) {
        if (trial.isWhole(outline)) {
          wanting.remove(trial.id());
          known.accept(trial);
        } else {
          Set<String> labels =
              labelSets.computeIfAbsent(Set.copyOf(trial.outcomes().keySet()), set -> set);
          wanting.put(trial.id(), new Stored(cursor.offset, labels));
        }
      }
      return new Journal(path, outline, cursor.validLength, cursor.version == 1, wanting);
    }
  }

  static boolean isFormatOne(Path path) throws IOException {
    try (InputStream in = bytesOf(path)) {
      return Arrays.equals(in.readNBytes(HEADER_LENGTH), header(1));
    }
  }

  private static InputStream bytesOf(Path path) throws IOException {
    return Files.exists(path)
        ? new BufferedInputStream(Files.newInputStream(path))
        : InputStream.nullInputStream();
  }

  private static byte[] header(int version) {
    return ByteBuffer.allocate(HEADER_LENGTH)
        .put(MARK.getBytes(StandardCharsets.US_ASCII))
        .putInt(version)
        .array();
  }

  /** Returns the labels that a trial has already, if it is not whole. */
  public Set<String> done(TrialId id) {
    Stored stored = wanting.get(id);
    return stored == null ? Set.of() : stored.labels;
  }

  /** Returns each value that {@link #done} has for a stored trial, in the order of the trials. */
  public List<Set<String>> stages() {
    return wanting.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getKey().trial()))
        .map(entry -> entry.getValue().labels)
        .distinct()
        .toList();
  }

  /** Returns a trial's new outcomes together with its stored ones. */
  public TrialRecord completed(TrialRecord news) {
    Stored stored = wanting.get(news.id());
    if (stored == null) {
      return news;
    }
    try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
      in.seek(stored.offset);
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      return TrialBytes.read(bytes).with(news);
    } catch (IOException e) {
      throw new UncheckedIOException(path + ": " + e.getMessage(), e);
    }
  }

  private RandomAccessFile open() throws IOException {
    if (file == null) {
      long length = isFormatOne ? rewrite(path, outline, UnaryOperator.identity()) : validLength;
      file = new RandomAccessFile(path.toFile(), "rw");
      file.setLength(length);
      file.seek(length);
      if (length == 0) {
        file.write(header(FORMAT_VERSION));
      }
    }
    return file;
  }

  /**
   * Writes a journal anew, with each trial's last record alone, and returns its length. The old one
   * stays until the new one is whole and on the disk.
   *
   * @param outline that of the study which wrote it
   */
  static long rewrite(Path path, Outline outline, UnaryOperator<TrialRecord> change)
      throws IOException {
    Map<TrialId, Long> last = new HashMap<>();
    try (Cursor cursor = new Cursor(path, outline)) {
      for (TrialRecord trial; (trial = cursor.head()) != null; cursor.advance()) {
        last.put(trial.id(), cursor.offset);
      }
    }
    Path partial = OutputFolder.partialBeside(path);
    try (Cursor cursor = new Cursor(path, outline);
        Journal copy = new Journal(partial, outline, 0, false, Map.of())) {
      for (TrialRecord trial; (trial = cursor.head()) != null; cursor.advance()) {
        if (last.remove(trial.id(), cursor.offset)) {
          copy.append(change.apply(trial));
        }
      }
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
    private long offset;
    private long validLength;
    private int version = FORMAT_VERSION;

    /** Opens a journal at its first record. A missing one is empty. */
    public Cursor(Path path, Outline outline) throws IOException {
      this.outline = outline;
      in = bytesOf(path);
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
        offset = validLength;
        validLength += length + 8;
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
