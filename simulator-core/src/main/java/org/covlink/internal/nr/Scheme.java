package org.covlink.internal.nr;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * A modulation and coding scheme, and how often its code blocks fail.
 *
 * @param bits the information in one symbol of one layer
 * @param beta β of its effective SINR
 * @param thresholdDb the SNR at which one block in ten fails on a flat channel
 */
public record Scheme(double bits, double beta, double thresholdDb) {
  // The three constants are fitted to simulated LDPC curves; docs/throughput.md has the fit.
  private static final double GAP_DB = 1.45;
  private static final double GAP_DB_PER_BIT = 0.17;
  private static final double SLOPE_DB = 0.28;

  /** Q(1.2816) = 0.1. */
  private static final double TENTH = 1.2815515655446004;

  /** Returns the schemes of Table 5.1.3.1-1 or 5.1.3.1-2 of TS 38.214, by their index. */
  public static List<Scheme> table(int number) {
    return Tables.rows("schemes.txt").stream()
        .filter(row -> row[0] == number)
        .map(row -> of(row[2] * row[3] / 1024, row[4]))
        .toList();
  }

  private static Scheme of(double bits, double beta) {
    double shannonDb = 10 * Math.log10(Math.pow(2, bits) - 1);
    return new Scheme(bits, beta, shannonDb + GAP_DB + GAP_DB_PER_BIT * bits);
  }

  /** Returns by how many dB the effective SINR, −β·ln mean exp(−γ/β), exceeds the threshold. */
  double marginDb(double[] sinrs) {
    double least = Arrays.stream(sinrs).min().orElseThrow();
    double sum = 0;
    for (double sinr : sinrs) {
      sum += Math.exp((least - sinr) / beta);
    }
    return 10 * Math.log10(least - beta * Math.log(sum / sinrs.length)) - thresholdDb;
  }

  /** Returns the chance that a block fails, at some margin. */
  static double errorRate(double marginDb) {
    return Erf.erfc((TENTH + marginDb / SLOPE_DB) / Math.sqrt(2)) / 2;
  }
}
