package org.covlink.runner.internal.external;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.internal.arrays.ArrayFormat;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.text.Numbers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One running process of an external estimator. It is sent {@code CAPTURE<tab>RESULT}, and answers
 * {@code ok}, or {@code error} and a message. Before that it may give warnings, each as {@code
 * warning<tab>TOPIC<tab>MESSAGE}. Other lines are chatter: they are logged, and the last of them
 * explain a crash.
 */
final class Worker {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final String ENDED = "ended";
  private static final Pattern WARNING = Pattern.compile("(?s)warning\t([^\t]+)\t(.+)");
  private static final int MAX_WARNINGS = 20;
  private static final int CHATTER_KEPT = 3;
  private static final int MAX_LINE_LENGTH = 500;
  private static final long GRACE_MILLISECONDS = 500;
  private static final long GARBLED_NANOSECONDS = 2_000_000_000L;

  private final Path scratch;
  private final Process process;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>(16);
  private final BlockingQueue<MatchResult> warnings = new LinkedBlockingQueue<>(MAX_WARNINGS);
  private final Deque<String> chatter = new ArrayDeque<>();
  // Remembered while the process lives, since its children cannot be found once it has died.
  private final Set<ProcessHandle> children = ConcurrentHashMap.newKeySet();
  private final Thread errorReader;
  // What it last printed on standard output since the request, other than an answer.
  private volatile String stray = "";
  private int requests;

  Worker(List<String> command, Path folder) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      // A script that forgets to flush its answer would otherwise seem to hang.
      builder.environment().put("PYTHONUNBUFFERED", "1");
      process = builder.start();
      scratch = Files.createTempDirectory("covlink-external");
    } catch (IOException e) {
      throw new IllegalStateException("the command cannot be started: " + e.getMessage(), e);
    }
    errorReader = listen(process.getErrorStream(), this::note, unended -> {}, () -> {});
    listen(
        process.getInputStream(),
        this::classify,
        unended -> stray = unended,
        () -> replies.offer(ENDED));
  }

  private static Thread listen(
      InputStream stream, Consumer<String> lines, Consumer<String> unended, Runnable atEnd) {
    Thread reader =
        new Thread(
            () -> {
              try (Reader text =
                  new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
                StringBuilder line = new StringBuilder();
                for (int c = text.read(); c >= 0; c = text.read()) {
                  if (c == '\n' || c == '\r') {
                    lines.accept(line.toString().strip());
                    line.setLength(0);
                  } else if (line.append((char) c).length() > MAX_LINE_LENGTH) {
                    line.deleteCharAt(MAX_LINE_LENGTH / 2);
                  }
                  if (!line.isEmpty() && !text.ready()) {
                    unended.accept(line.toString());
                  }
                }
              } catch (IOException e) {
                LOG.debug("the process's output ended", e);
              }
              atEnd.run();
            },
            "covlink-external");
    reader.setDaemon(true);
    reader.start();
    return reader;
  }

  private void classify(String line) {
    Matcher warning = WARNING.matcher(line);
    if (line.equals("ok") || line.matches("(?s)error\\b.*")) {
      replies.offer(line);
    } else if (warning.matches()) {
      warnings.offer(warning);
    } else if (!line.isEmpty()) {
      stray = line;
      note(line);
    }
  }

  private void note(String line) {
    LOG.debug("{}", line);
    synchronized (chatter) {
      if (!line.isEmpty() && chatter.add(line) && chatter.size() > CHATTER_KEPT) {
        chatter.remove();
      }
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /**
   * Has the process estimate one capture. Each has files of its own, so no stale result is read.
   */
  CovarianceEstimate ask(
      Map<String, NumericArray> capture,
      ArrayFormat format,
      double timeoutSeconds,
      Function<Path, CovarianceEstimate> reader) {
    Path captureFile = scratch.resolve(format.fileName("capture-" + ++requests));
    Path resultFile = scratch.resolve(format.fileName("result-" + requests));
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(captureFile))) {
        format.write(capture, out);
      }
      replies.removeIf(late -> !late.equals(ENDED));
      warnings.clear();
      stray = "";
      send(captureFile + "\t" + resultFile + "\n");
      String reply = awaitReply(timeoutSeconds, resultFile);
      if (!reply.equals("ok")) {
        throw new IllegalStateException(
            reply.equals(ENDED) ? describeEnd() : "the program answered: " + reply);
      }
      if (!Files.exists(resultFile)) {
        throw new IllegalStateException("the program answered ok, but wrote no result file");
      }
      CovarianceEstimate estimate = reader.apply(resultFile);
      for (MatchResult warning : warnings) {
        estimate = estimate.withWarning(new EstimateWarning(warning.group(1), warning.group(2)));
      }
      return estimate;
    } catch (IOException e) {
      throw new UncheckedIOException("the capture cannot be handed over: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the run was interrupted", e);
    } finally {
      captureFile.toFile().delete();
      resultFile.toFile().delete();
    }
  }

  private void send(String request) {
    try {
      process.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      replies.offer(ENDED);
    }
  }

  private String awaitReply(double timeoutSeconds, Path resultFile) throws InterruptedException {
    long lastSound = System.nanoTime();
    long deadline = System.nanoTime() + (long) (timeoutSeconds * 1e9);
    while (System.nanoTime() - deadline < 0) {
      String reply = replies.poll(50, TimeUnit.MILLISECONDS);
      if (reply == null || Integer.bitCount(requests) == 1) {
        process.descendants().forEach(children::add);
      }
      if (reply != null) {
        return reply;
      }
      // A child of the dead process may hold its output open.
      if (!process.isAlive()) {
        return Objects.requireNonNullElse(
            replies.poll(GRACE_MILLISECONDS, TimeUnit.MILLISECONDS), ENDED);
      }
      // With its result written and an ok that has run into other text, no more is to come.
      if (!stray.toLowerCase(Locale.ROOT).matches(".*ok\\W*") || !Files.exists(resultFile)) {
        lastSound = System.nanoTime();
      } else if (System.nanoTime() - lastSound > GARBLED_NANOSECONDS) {
        throw garbled();
      }
    }
    if (!stray.isEmpty() && (Files.exists(resultFile) || stray.contains("error"))) {
      throw garbled();
    }
    throw new IllegalStateException(
        "the program gave no answer within "
            + Numbers.format(timeoutSeconds)
            + " s; raise timeout_s if it needs longer"
            + lastWords());
  }

  private IllegalStateException garbled() {
    return new IllegalStateException(
        "the program's answer is garbled: it printed '"
            + stray
            + "'. Print ok, or error and a message, on a line of its own, and send other output to"
            + " standard error");
  }

  private String describeEnd() throws InterruptedException {
    boolean ended = process.waitFor(GRACE_MILLISECONDS, TimeUnit.MILLISECONDS);
    errorReader.join(GRACE_MILLISECONDS);
    if (ended && (process.exitValue() == 130 || process.exitValue() == 143)) {
      // Ctrl-C reaches the program too. Let the run notice it first, so that no failure is
      // journalled.
      Thread.sleep(GRACE_MILLISECONDS);
    }
    return (ended
            ? "the program ended with exit code " + process.exitValue()
            : "the program closed its output")
        + lastWords();
  }

  private String lastWords() {
    synchronized (chatter) {
      return chatter.isEmpty() ? "" : ". It last printed: " + String.join(" | ", chatter);
    }
  }

  /** Closes the process's input, gives it a moment to end, and then kills it and its children. */
  void close() {
    process.descendants().forEach(children::add);
    try {
      process.getOutputStream().close();
      process.waitFor(GRACE_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (IOException e) {
      LOG.debug("the process has gone already", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.descendants().forEach(children::add);
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    Stream.ofNullable(scratch.toFile().listFiles()).flatMap(Stream::of).forEach(File::delete);
    scratch.toFile().delete();
  }
}
