package org.covlink.internal.link;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * How data are sent.
 *
 * @param streams for each user
 * @param coherenceSlots the slots for which the geometry holds, if the user gave them
 * @param symbols the symbols on each stream in each fading draw, for the bit error rate
 * @param csiDelaySeconds the age of the channel from which the baseband precodes
 */
public record Link(
    int streams,
    OptionalInt coherenceSlots,
    Optional<Modulation> modulation,
    int symbols,
    double csiDelaySeconds) {
  /** The coherence time that {@code se_net} assumes if none is given, in slots. */
  public static final int DEFAULT_COHERENCE_SLOTS = 2000;

  /** Returns the share of some time steps that is left for data, after the slots of training. */
  public double dataShare(long trainingSlots, int steps) {
    long slots = (long) steps * coherenceSlots.orElse(DEFAULT_COHERENCE_SLOTS);
    return Math.max(0, 1 - (double) trainingSlots / slots);
  }

  /** The square constellations. */
  public enum Modulation {
    QPSK(1),
    QAM16(2),
    QAM64(3),
    QAM256(4);

    private final int bitsPerAxis;

    Modulation(int bitsPerAxis) {
      this.bitsPerAxis = bitsPerAxis;
    }

    /** Returns the bits on the real axis, and as many ride on the imaginary one. */
    public int bitsPerAxis() {
      return bitsPerAxis;
    }
  }
}
