package org.covlink.runner.internal.study;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covlink.internal.channel.tr38901.Place;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.Outline;
import org.covlink.internal.trial.Outcome;
import org.covlink.internal.trial.UserOutcome;

/** A finished trial as journals and clusters carry it. Every value is kept exactly, big-endian. */
public final class TrialBytes {
  private static final int MAX_ERROR_LENGTH = 2000;

  @FunctionalInterface
  interface Reading<T> {
    T read() throws IOException;
  }

  @FunctionalInterface
  interface Writing<T> {
    void write(T item) throws IOException;
  }

  private TrialBytes() {}

  /**
   * Returns the bytes of format 2: the point and the trial, each outcome after its label, and then
   * the warnings of each, and the users of each. Empty parts at the end are left out.
   */
  public static byte[] of(TrialRecord trial) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(trial.id().point());
      out.writeInt(trial.id().trial());
      out.writeInt(trial.outcomes().size());
      GlimpseBytes glimpses = new GlimpseBytes();
      for (Map.Entry<String, Outcome> entry : trial.outcomes().entrySet()) {
        write(entry.getKey(), out);
        write(entry.getValue(), glimpses, out);
      }
      Collection<Outcome> outcomes = trial.outcomes().values();
      boolean hasUsers = outcomes.stream().anyMatch(outcome -> !outcome.users().isEmpty());
      if (hasUsers || outcomes.stream().anyMatch(outcome -> !outcome.warnings().isEmpty())) {
        for (Outcome outcome : outcomes) {
          writeWarnings(outcome.warnings(), out);
        }
      }
      if (hasUsers) {
        for (Outcome outcome : outcomes) {
          writeList(outcome.users(), out, user -> write(user, out));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(Outcome outcome, GlimpseBytes glimpses, DataOutputStream out)
      throws IOException {
    out.writeDouble(outcome.seconds());
    out.writeUTF(
        outcome.error().substring(0, Math.min(MAX_ERROR_LENGTH, outcome.error().length())));
    out.writeInt(outcome.values().size());
    for (Map.Entry<Metric, Double> value : outcome.values().entrySet()) {
      out.writeInt(value.getKey().id());
      out.writeDouble(value.getValue());
    }
    out.writeDouble(outcome.trainingSeconds());
    out.writeInt(outcome.diagnostics().size());
    for (Map.Entry<String, Double> value : outcome.diagnostics().entrySet()) {
      write(value.getKey(), out);
      out.writeDouble(value.getValue());
    }
    glimpses.write(outcome.glimpse(), out);
  }

  private static void write(UserOutcome user, DataOutputStream out) throws IOException {
    out.writeInt(user.sector());
    for (Place place : List.of(user.place(), user.site())) {
      out.writeDouble(place.x());
      out.writeDouble(place.y());
    }
    out.writeDouble(user.sinrDb());
    out.writeDouble(user.mbps());
  }

  private static UserOutcome user(DataInputStream in) throws IOException {
    return new UserOutcome(
        in.readInt(),
        new Place(in.readDouble(), in.readDouble()),
        new Place(in.readDouble(), in.readDouble()),
        in.readDouble(),
        in.readDouble());
  }

  private static void writeWarnings(Map<String, String> warnings, DataOutputStream out)
      throws IOException {
    out.writeInt(warnings.size());
    for (Map.Entry<String, String> warning : warnings.entrySet()) {
      out.writeUTF(warning.getKey());
      out.writeUTF(warning.getValue());
    }
  }

  private static void write(String text, DataOutputStream out) throws IOException {
    out.writeInt(text.length());
    out.writeChars(text);
  }

  /** Reads what {@link #of} wrote. */
  public static TrialRecord read(byte[] bytes) {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    return unchecked(
        () -> {
          TrialId id = new TrialId(in.readInt(), in.readInt());
          GlimpseBytes glimpses = new GlimpseBytes();
          Map<String, Outcome> outcomes = map(in, () -> text(in), () -> outcome(glimpses, in));
          if (in.available() > 0) {
            for (Map.Entry<String, Outcome> entry : outcomes.entrySet()) {
              entry.setValue(entry.getValue().withWarnings(map(in, in::readUTF, in::readUTF)));
            }
          }
          if (in.available() > 0) {
            for (Map.Entry<String, Outcome> entry : outcomes.entrySet()) {
              entry.setValue(entry.getValue().withUsers(list(in, () -> user(in))));
            }
          }
          return new TrialRecord(id, outcomes);
        });
  }

  /**
   * Reads format 1, whose outcomes stand in the order of the study's labels, and end after their
   * metrics.
   */
  static TrialRecord readFormatOne(byte[] bytes, Outline outline) {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    return unchecked(
        () -> {
          TrialId id = new TrialId(in.readInt(), in.readInt());
          return TrialRecord.of(
              id, outline.points().get(id.point()).labels(), list(in, () -> metrics(in)));
        });
  }

  private static Outcome metrics(DataInputStream in) throws IOException {
    double seconds = in.readDouble();
    String error = in.readUTF();
    return new Outcome(map(in, () -> Metric.byId(in.readInt()), in::readDouble), seconds, error);
  }

  private static Outcome outcome(GlimpseBytes glimpses, DataInputStream in) throws IOException {
    Outcome start = metrics(in);
    double trainingSeconds = in.readDouble();
    return new Outcome(
        start.values(),
        map(in, () -> text(in), in::readDouble),
        start.seconds(),
        trainingSeconds,
        start.error(),
        glimpses.read(in),
        Map.of());
  }

  private static String text(DataInputStream in) throws IOException {
    return ByteBuffer.wrap(in.readNBytes(2 * in.readInt())).asCharBuffer().toString();
  }

  static <T> void writeList(List<T> items, DataOutputStream out, Writing<T> writing)
      throws IOException {
    out.writeInt(items.size());
    for (T item : items) {
      writing.write(item);
    }
  }

  static <T> List<T> list(DataInputStream in, Reading<T> item) throws IOException {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(item.read());
    }
    return items;
  }

  private static <K, V> Map<K, V> map(DataInputStream in, Reading<K> key, Reading<V> value)
      throws IOException {
    Map<K, V> entries = new LinkedHashMap<>();
    list(in, () -> Map.entry(key.read(), value.read()))
        .forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
    return entries;
  }

  private static <T> T unchecked(Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
