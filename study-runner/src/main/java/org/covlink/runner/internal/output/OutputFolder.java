package org.covlink.runner.internal.output;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A folder of results, locked while a job writes to it. Its manifest says which job they belong to,
 * so that another job cannot replace them unasked. Files appear whole or not at all.
 *
 * <p>A file is replaced or removed only if the manifest shows that covlink wrote those very bytes,
 * and it is not one of the job's inputs.
 */
public final class OutputFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(OutputFolder.class);
  private static final String PARTIAL = ".covlink-%s.partial";

  private final Path folder;
  private final FileChannel lock;
  private final Set<Path> inputs = new HashSet<>();
  private final Set<String> current = ConcurrentHashMap.newKeySet();
  private Manifest manifest;

  /**
   * What is to be written, and from what.
   *
   * @param id the same for every run that gives the same results
   * @param names the files, or folders of files, that it will write
   */
  public record Job(String id, List<String> names, List<Path> inputs) {
    boolean writes(String name) {
      return names.contains(name) || names.contains(name.split("/", 2)[0]);
    }
  }

  /** Something that writes to a stream or a writer. */
  @FunctionalInterface
  public interface Content<T> {
    /** Writes the content. The caller closes the target. */
    void writeTo(T target) throws IOException;
  }

  private OutputFolder(Path folder, Job job) throws IOException {
    this.folder = folder;
    manifest = Manifest.of(job.id());
    for (Path input : job.inputs()) {
      inputs.add(input.toRealPath());
    }
    try {
      Files.createDirectories(folder);
      lock =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (FileSystemException e) {
      throw new BadInputException(
          folder + ": this is no folder that can be written to. Choose another with --out.", e);
    }
  }

  /**
   * Takes a folder for a job.
   *
   * @param force whether to start afresh, replacing the results that are there
   */
  public static OutputFolder claim(Path folder, Job job, boolean force) throws IOException {
    return claim(folder, job, force, other -> false);
  }

  /**
   * The same, where the results of some other jobs may be taken over. The folder stays theirs until
   * it is {@linkplain #passTo passed on}.
   */
  public static OutputFolder claim(Path folder, Job job, boolean force, Predicate<String> isKin)
      throws IOException {
    OutputFolder claimed = new OutputFolder(folder, job);
    try {
      claimed.lock();
      claimed.takeOver(job, force, isKin);
      return claimed;
    } catch (IOException | RuntimeException e) {
      claimed.close();
      throw e;
    }
  }

  /** The system releases the lock when the process ends, however it ends. */
  private void lock() {
    try {
      if (lock.tryLock() == null) {
        throw new OverlappingFileLockException();
      }
    } catch (OverlappingFileLockException e) {
      throw new BadInputException(
          folder
              + ": another covlink is running in this folder. Wait for it, or choose another with"
              + " --out.",
          e);
    } catch (IOException e) {
      LOG.warn(
          "{}: this file system has no locks, so a second run here would go unnoticed", folder);
    }
  }

  private void takeOver(Job job, boolean force, Predicate<String> isKin) throws IOException {
    Optional<Manifest> earlier = Manifest.read(folder);
    if (earlier.isEmpty()) {
      requireReplaceable(Manifest.FILE);
    }
    manifest = earlier.orElse(manifest);
    if (!force && !manifest.job().equals(job.id()) && !isKin.test(manifest.job())) {
      throw ofAnotherJob();
    }
    job.names().stream()
        .filter(name -> !Files.isDirectory(resolve(name)))
        .forEach(this::requireReplaceable);
    if (force) {
      // An earlier job that made this job's data, as an export does, is left to the user.
      boolean feedsThisJob =
          manifest.files().stream().anyMatch(name -> isInput(name) && !name.endsWith(".yaml"));
      remove(name -> !feedsThisJob || job.writes(name));
      Manifest fresh = Manifest.of(job.id());
      manifest.files().forEach(name -> fresh.inherit(name, manifest));
      manifest = fresh;
    }
    try (DirectoryStream<Path> partials =
        Files.newDirectoryStream(folder, PARTIAL.formatted("*"))) {
      for (Path partial : partials) {
        Files.delete(partial);
      }
    }
    if (manifest.job().equals(job.id())) {
      saveManifest();
    }
  }

  /** Describes the folder as one that holds another job's results. */
  public BadInputException ofAnotherJob() {
    return new BadInputException(
        folder
            + ": it holds the results of a different job: its settings, input files or plugins have"
            + " changed. Choose another folder with --out, or replace them with --force.");
  }

  private boolean isInput(String name) {
    try {
      return Files.exists(resolve(name)) && inputs.contains(resolve(name).toRealPath());
    } catch (IOException e) {
      throw InputFiles.unreadable(resolve(name), e);
    }
  }

  /** Returns whether a file is there, as covlink wrote it. */
  public boolean holds(String name) {
    return manifest.vouchesFor(folder, name);
  }

  /** Returns whether writing a file would lose nothing of the user's. */
  public boolean mayWrite(String name) {
    return Files.notExists(resolve(name), LinkOption.NOFOLLOW_LINKS)
        || (holds(name) && !isInput(name));
  }

  private void requireReplaceable(String name) {
    if (!mayWrite(name)) {
      throw new BadInputException(
          resolve(name)
              + (isInput(name)
                  ? ": this is an input, and a result would replace it. Choose another --out."
                  : ": covlink did not write this file, or it has changed since, so even --force"
                      + " keeps it. Move it away, or choose another --out."));
    }
  }

  /**
   * Removes those of covlink's own files that have one of these names. Returns whether any went.
   */
  public boolean remove(Predicate<String> names) throws IOException {
    boolean removed = false;
    for (String name : manifest.files()) {
      if (names.test(name) && mayWrite(name)) {
        removed |= Files.deleteIfExists(resolve(name));
        manifest.forget(name);
      }
    }
    return removed;
  }

  /** Returns whether a file has been written since the folder was claimed. */
  public boolean isCurrent(String name) {
    return current.contains(name);
  }

  /** Returns a fact that the job has noted in the manifest, in this run or an earlier one. */
  public Optional<String> note(String key) {
    return manifest.note(key);
  }

  /** Notes facts about the job in the manifest. */
  public void note(Map<String, String> facts) {
    manifest.note(facts);
    saveManifest();
  }

  /** Returns all that the job has noted. */
  public Map<String, String> notes() {
    return manifest.notes();
  }

  /** Returns the job that the results belong to. */
  public String job() {
    return manifest.job();
  }

  /** Gives the results to another job, and notes facts about that in the same step. */
  public void passTo(String job, Map<String, String> facts) {
    manifest.passTo(job);
    note(facts);
  }

  /** Returns the path of a file that the job will append to, and that starts with a mark. */
  public Path growing(String name, String mark) {
    requireReplaceable(name);
    manifest.recordMark(name, mark);
    saveManifest();
    return resolve(name);
  }

  /** Returns the path of a file in the folder. */
  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Writes a file under a temporary name, and then moves it into place. */
  public void write(String name, Content<OutputStream> content) {
    requireReplaceable(name);
    // The manifest learns of the file first, so that no crash leaves one that it cannot vouch for.
    replace(name, content, partial -> manifest.record(folder, name, partial));
    current.add(name);
  }

  /** Writes a text file in UTF-8. */
  public void writeText(String name, Content<Writer> content) {
    write(
        name,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          content.writeTo(text);
          text.flush();
        });
  }

  /**
   * Returns a name for a file that is being written. The next job in the folder removes what a
   * crash leaves.
   */
  public static Path partialBeside(Path file) {
    return file.resolveSibling(PARTIAL.formatted(UUID.randomUUID()));
  }

  private void saveManifest() {
    replace(
        Manifest.FILE,
        out -> out.write(manifest.text().getBytes(StandardCharsets.UTF_8)),
        partial -> {});
  }

  private void replace(String name, Content<OutputStream> content, Content<Path> beforeMove) {
    Path target = resolve(name);
    Path partial = partialBeside(resolve(Manifest.FILE));
    try {
      Files.createDirectories(target.toAbsolutePath().getParent());
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
        content.writeTo(out);
      }
      beforeMove.writeTo(partial);
      Files.move(
          partial, target, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(target + ": " + e.getMessage(), e);
    } finally {
      partial.toFile().delete();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
