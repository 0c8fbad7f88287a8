package org.covlink.estimators.internal.lanes;

/** The exponential of a whole row, from sums and products alone, which the JIT vectorises. */
public final class Exponentials {
  /** Results below exp(−this) are raised to it. */
  private static final double DEPTH = 64;

  private Exponentials() {}

  /** Turns each z ≤ top into exp(z − top), to within 10⁻⁸ and to within 0.1% of itself. */
  public static void below(double top, double[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = Math.max(row[i] - top, -DEPTH) / 256;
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
