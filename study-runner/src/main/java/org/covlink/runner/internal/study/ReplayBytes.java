package org.covlink.runner.internal.study;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.trial.Film;
import org.covlink.internal.trial.Glimpse;

/** The part of {@link GlimpseBytes} that holds films and ladders. */
final class ReplayBytes {
  private ReplayBytes() {}

  /** Writes all of a film but its paths. */
  static void write(Film film, DataOutputStream out) throws IOException {
    write(film.trueBs(), out);
    write(film.trueUe(), out);
    TrialBytes.writeList(
        film.frames(),
        out,
        frame -> {
          out.writeDouble(frame.snapshots());
          for (Film.View view : List.of(frame.bs(), frame.ue())) {
            write(view.beams(), out);
            write(view.belief(), out);
          }
        });
  }

  private static void write(Film.Profile profile, DataOutputStream out) throws IOException {
    TrialBytes.writeList(profile.across(), out, out::writeFloat);
    TrialBytes.writeList(profile.up(), out, out::writeFloat);
  }

  static void write(Glimpse.Rung rung, DataOutputStream out) throws IOException {
    out.writeInt(rung.sentSlots());
    out.writeLong(rung.feedbackSlots());
    out.writeDouble(rung.rate());
    out.writeDouble(rung.netRate());
  }

  static Film film(List<PathEstimate> paths, DataInputStream in) throws IOException {
    return new Film(
        paths,
        profile(in),
        profile(in),
        TrialBytes.list(in, () -> new Film.Frame(in.readDouble(), view(in), view(in))));
  }

  private static Film.View view(DataInputStream in) throws IOException {
    return new Film.View(profile(in), profile(in));
  }

  private static Film.Profile profile(DataInputStream in) throws IOException {
    return new Film.Profile(TrialBytes.list(in, in::readFloat), TrialBytes.list(in, in::readFloat));
  }

  static Glimpse.Rung rung(DataInputStream in) throws IOException {
    return new Glimpse.Rung(in.readInt(), in.readLong(), in.readDouble(), in.readDouble());
  }
}
