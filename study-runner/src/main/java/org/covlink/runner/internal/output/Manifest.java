package org.covlink.runner.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.files.Version;

/**
 * What a folder says of itself, a line {@code KEY VALUE} for each fact: its format, its job, the
 * job's notes, and {@code wrote STAMP NAME} for each of covlink's files. A stamp is the SHA-256 of
 * a file's bytes, or the mark that a growing file starts with.
 */
public final class Manifest {
  static final String FILE = "manifest.txt";
  private static final int FORMAT_VERSION = 2;
  private static final Pattern START = Pattern.compile("format (\\d{1,9})\ncovlink .*\njob (.*)");
  private static final String WROTE = "wrote";
  private static final String MARK = "mark:";

  private String job;
  private final Map<String, String> notes = new TreeMap<>();
  // A file has two stamps while it is being replaced.
  private final Map<String, Set<String>> stamps = new TreeMap<>();

  private Manifest(String job) {
    this.job = job;
  }

  static Manifest of(String job) {
    return new Manifest(job);
  }

  /** Reads a folder's manifest, of any format so far. A stranger's file of that name is none. */
  public static Optional<Manifest> read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      List<String> lines =
          new String(Files.readAllBytes(file), StandardCharsets.UTF_8).lines().toList();
      Matcher start = START.matcher(lines.stream().limit(3).collect(Collectors.joining("\n")));
      if (!start.matches()) {
        return Optional.empty();
      }
      int format = Integer.parseInt(start.group(1));
      if (format > FORMAT_VERSION) {
        throw new BadInputException(
            file + ": this folder's format is newer than this covlink reads. Upgrade covlink.");
      }
      Manifest manifest = new Manifest(start.group(2));
      lines.stream()
          .skip(3)
          .map(line -> line.split(" ", 2))
          .filter(fact -> fact.length == 2)
          .forEach(fact -> manifest.take(folder, format, fact[0], fact[1]));
      return Optional.of(manifest);
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private void take(Path folder, int format, String key, String value) {
    if (format == 1) {
      for (String name :
          isInside(folder, value) ? FormatOneFiles.recognised(folder, value) : List.<String>of()) {
        stamp(
            name,
            name.equals(FormatOneFiles.JOURNAL)
                ? MARK + FormatOneFiles.JOURNAL_MARK
                : digest(folder.resolve(name)));
      }
    } else if (!key.equals(WROTE)) {
      notes.put(key, value);
    } else if (value.contains(" ")) {
      stamp(value.substring(value.indexOf(' ') + 1), value.substring(0, value.indexOf(' ')));
    }
  }

  /** Returns what identifies the job. */
  public synchronized String job() {
    return job;
  }

  synchronized void passTo(String next) {
    job = next;
  }

  synchronized Map<String, String> notes() {
    return new TreeMap<>(notes);
  }

  /** Returns a fact that the job has noted. */
  public synchronized Optional<String> note(String key) {
    return Optional.ofNullable(notes.get(key));
  }

  synchronized void note(Map<String, String> facts) {
    notes.putAll(facts);
  }

  synchronized List<String> files() {
    return List.copyOf(stamps.keySet());
  }

  private synchronized void stamp(String name, String stamp) {
    stamps.computeIfAbsent(name, absent -> new TreeSet<>()).add(stamp);
  }

  private synchronized Set<String> stampsOf(String name) {
    return Set.copyOf(stamps.getOrDefault(name, Set.of()));
  }

  synchronized void forget(String name) {
    stamps.remove(name);
  }

  void inherit(String name, Manifest earlier) {
    earlier.stampsOf(name).forEach(stamp -> stamp(name, stamp));
  }

  void recordMark(String name, String mark) {
    stamp(name, MARK + mark);
  }

  /** Appends a line for the content that is about to become a file. */
  void record(Path folder, String name, Path content) throws IOException {
    String stamp = digest(content);
    synchronized (this) {
      Files.writeString(
          folder.resolve(FILE), line(WROTE, stamp + " " + name), StandardOpenOption.APPEND);
      // The stored line for the old content stays until the manifest is next written whole.
      stamps
          .computeIfAbsent(name, absent -> new TreeSet<>())
          .removeIf(old -> !old.startsWith(MARK));
      stamp(name, stamp);
    }
  }

  /** Returns whether a file lies inside the folder, and holds what covlink wrote. */
  public boolean vouchesFor(Path folder, String name) {
    Set<String> known = stampsOf(name);
    if (known.isEmpty()
        || !isInside(folder, name)
        || !Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    Path file = folder.resolve(name);
    return known.stream()
            .anyMatch(
                stamp ->
                    stamp.startsWith(MARK) && mayStartWith(file, stamp.substring(MARK.length())))
        || known.contains(digest(file));
  }

  private static boolean isInside(Path folder, String name) {
    try {
      Path root = folder.toAbsolutePath().normalize();
      return root.resolve(name).normalize().startsWith(root);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** A crash may have left less than the mark. */
  private static boolean mayStartWith(Path file, String mark) {
    try (InputStream in = Files.newInputStream(file)) {
      return mark.startsWith(new String(in.readNBytes(mark.length()), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private static String digest(Path file) {
    return Fingerprint.of("", List.of(file));
  }

  synchronized String text() {
    StringBuilder text =
        new StringBuilder(
            line("format", "" + FORMAT_VERSION)
                + line("covlink", Version.current())
                + line("job", job));
    notes.forEach((key, value) -> text.append(line(key, value)));
    stamps.forEach(
        (name, known) -> known.forEach(stamp -> text.append(line(WROTE, stamp + " " + name))));
    return text.toString();
  }

  private static String line(String key, String value) {
    return key + " " + value.replaceAll("\\R", " ") + "\n";
  }
}
