package org.covlink.internal.cost;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes rough amounts for people. */
public final class Amounts {
  static final double MEGABYTE = 1 << 20;
  static final double GIGABYTE = 1 << 30;

  private Amounts() {}

  /** Returns some bytes as MB or GB, in Java's powers of two. */
  public static String bytes(double bytes) {
    return bytes < 995 * MEGABYTE
        ? rough(bytes / MEGABYTE) + " MB"
        : rough(bytes / GIGABYTE) + " GB";
  }

  /** Returns some seconds in the unit that suits them. */
  public static String time(double seconds) {
    if (seconds < 90) {
      return rough(Math.max(1, Math.rint(seconds))) + " s";
    }
    if (seconds < 90 * 60) {
      return rough(seconds / 60) + " min";
    }
    return seconds < 48 * 3600 ? rough(seconds / 3600) + " h" : rough(seconds / 86_400) + " days";
  }

  private static String rough(double value) {
    return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
  }
}
