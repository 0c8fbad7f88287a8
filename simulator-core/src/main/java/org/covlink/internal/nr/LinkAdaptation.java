package org.covlink.internal.nr;

import java.util.List;

/** Chooses each slot's scheme from the SINRs that the sector expects, for 10% block errors. */
@SuppressWarnings("ArrayRecordComponent") // Slots are never compared.
public record LinkAdaptation(List<Scheme> schemes) {
  private static final double TARGET = 0.1;
  private static final double LARGEST_OFFSET_DB = 64;
  private static final int BISECTIONS = 14;

  /**
   * One slot of one user, with an SINR for each layer on each subband.
   *
   * @param expected by the sector, which chooses the scheme
   * @param met by the user
   */
  public record Slot(int layers, double[] expected, double[] met) {}

  /** A slot's margins under each scheme. */
  private record Margins(int layers, double[] expected, double[] met) {
    /** Returns the highest scheme that is expected to hold, or else the lowest. */
    int choice(double offsetDb) {
      int scheme = expected.length - 1;
      while (scheme > 0 && expected[scheme] + offsetDb < 0) {
        scheme--;
      }
      return scheme;
    }

    double errorRate(double offsetDb) {
      return Scheme.errorRate(met[choice(offsetDb)]);
    }
  }

  /** Returns one layer's bits in the highest scheme that meets the target, or 0 if none does. */
  public double bits(double[] sinrs) {
    for (int i = schemes.size() - 1; i >= 0; i--) {
      if (schemes.get(i).marginDb(sinrs) >= 0) {
        return schemes.get(i).bits();
      }
    }
    return 0;
  }

  /**
   * Returns the bits that arrive in one resource element, summed over a user's slots. Its outer
   * loop has settled: it adds the largest offset to the expected SINRs that keeps to the target.
   */
  public double delivered(List<Slot> slots) {
    List<Margins> margins =
        slots.stream()
            .map(slot -> new Margins(slot.layers(), margins(slot.expected()), margins(slot.met())))
            .toList();
    double offsetDb = settledOffsetDb(margins);
    return margins.stream()
        .mapToDouble(
            slot ->
                slot.layers()
                    * schemes.get(slot.choice(offsetDb)).bits()
                    * (1 - slot.errorRate(offsetDb)))
        .sum();
  }

  private double[] margins(double[] sinrs) {
    return schemes.stream().mapToDouble(scheme -> scheme.marginDb(sinrs)).toArray();
  }

  private static double settledOffsetDb(List<Margins> slots) {
    double safe = -LARGEST_OFFSET_DB;
    double rash = LARGEST_OFFSET_DB;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (safe + rash) / 2;
      if (slots.stream().mapToDouble(slot -> slot.errorRate(middle)).sum()
          <= TARGET * slots.size()) {
        safe = middle;
      } else {
        rash = middle;
      }
    }
    return safe;
  }
}
