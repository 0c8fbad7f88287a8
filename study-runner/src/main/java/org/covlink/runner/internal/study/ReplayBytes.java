package org.covlink.runner.internal.study;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.covlink.internal.trial.Film;
import org.covlink.internal.trial.Glimpse;

/** The part of {@link GlimpseBytes} that holds a film's frames and a ladder's rungs. */
final class ReplayBytes {
  private ReplayBytes() {}

  static void write(Film.Frame frame, DataOutputStream out) throws IOException {
    out.writeDouble(frame.snapshots());
    for (Film.View view : List.of(frame.bs(), frame.ue())) {
      for (Film.Profile profile : List.of(view.beams(), view.belief())) {
        TrialBytes.writeList(profile.across(), out, out::writeFloat);
        TrialBytes.writeList(profile.up(), out, out::writeFloat);
      }
    }
  }

  static void write(Glimpse.Rung rung, DataOutputStream out) throws IOException {
    out.writeInt(rung.sentSlots());
    out.writeLong(rung.feedbackSlots());
    out.writeDouble(rung.rate());
    out.writeDouble(rung.netRate());
  }

  static Film.Frame frame(DataInputStream in) throws IOException {
    return new Film.Frame(in.readDouble(), view(in), view(in));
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
