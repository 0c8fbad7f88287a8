package org.covlink.estimators.internal.lanes;

import java.util.Arrays;

/** The exponentials and logarithms of a whole row, with fewer digits than the library's. */
public final class Exponentials {
  /** Results below exp(−this) are raised to it. */
  private static final double DEPTH = 64;

  private static final int FRACTION_BITS = 52;
  private static final int TABLE_BITS = 8;
  private static final double LN_2 = Math.log(2);

  // 1/c and ln c, for the centre c of each of the equal parts of [1, 2].
  private static final double[] RECIPROCALS = new double[1 << TABLE_BITS];
  private static final double[] LOGS = new double[RECIPROCALS.length];

  static {
    Arrays.setAll(RECIPROCALS, part -> 1 / (1 + (part + 0.5) / RECIPROCALS.length));
    Arrays.setAll(LOGS, part -> -Math.log(RECIPROCALS[part]));
  }

  private Exponentials() {}

  /** Turns each positive, normal x = 2ᵏ·c·(1 + r) into ln x, to within 10⁻⁸. */
  public static void toLogs(double[] row) {
    for (int i = 0; i < row.length; i++) {
      long bits = Double.doubleToRawLongBits(row[i]);
      long k = (bits >> FRACTION_BITS) - Double.MAX_EXPONENT;
      int part = (int) (bits >> (FRACTION_BITS - TABLE_BITS)) & ((1 << TABLE_BITS) - 1);
      double r = Double.longBitsToDouble(bits - (k << FRACTION_BITS)) * RECIPROCALS[part] - 1;
      row[i] = (int) k * LN_2 + LOGS[part] + r * (1 - 0.5 * r);
    }
  }

  /**
   * Writes exp(z − top) for each z ≤ top, to within 10⁻⁸ and to within 0.1% of itself. It uses sums
   * and products alone, which the JIT vectorises.
   */
  public static void below(double top, double[] logs, double[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = Math.max(logs[i] - top, -DEPTH) / 256;
    }
    for (int i = 0; i < row.length; i++) {
      double z = row[i];
      row[i] = 1 + z * (1 + z * (1.0 / 2 + z * (1.0 / 6 + z * (1.0 / 24 + z * (1.0 / 120)))));
    }
    for (int i = 0; i < row.length; i++) {
      double power = row[i] * row[i];
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      row[i] = power * power;
    }
  }
}
