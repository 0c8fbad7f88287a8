package org.covlink.estimators.internal.lanes;

import java.util.Arrays;

/** Loops over whole rows of reals. All arrays share one index, so that the JIT vectorises them. */
public final class Rows {
  private Rows() {}

  /** out = a·b + sign·c·d, entry by entry. */
  public static void sumOfProducts(
      double[] a, double[] b, double sign, double[] c, double[] d, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] + sign * c[i] * d[i];
    }
  }

  /** out += p·x + q·y. */
  public static void addTwo(double p, double[] x, double q, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += p * x[i] + q * y[i];
    }
  }

  /** out = Σ weights[f]·rows[f] over the first {@code count} rows. */
  public static void combine(double[] weights, double[][] rows, int count, double[] out) {
    Arrays.fill(out, 0);
    int f = 0;
    for (; f + 2 < count; f += 3) {
      addThree(weights[f], rows[f], weights[f + 1], rows[f + 1], weights[f + 2], rows[f + 2], out);
    }
    if (f < count) {
      addTwo(weights[f], rows[f], f + 1 < count ? weights[f + 1] : 0, rows[count - 1], out);
    }
  }

  /** More terms than three make the loop too large for the JIT to unroll, and so to vectorise. */
  private static void addThree(
      double p, double[] x, double q, double[] y, double r, double[] z, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += p * x[i] + q * y[i] + r * z[i];
    }
  }

  /** Returns Σ x·y. The JIT keeps a sum in order, so four are run side by side. */
  public static double dot(double[] x, double[] y) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return a + b + c + d;
  }

  /** Returns Σ x. */
  public static double sum(double[] x) {
    double a = 0;
    double b = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      a += x[i] + x[i + 1];
      b += x[i + 2] + x[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i];
    }
    return a + b;
  }

  /** Returns Σ ln x, for x between 10⁻¹⁹ and 10¹⁹. Sixteen factors share a logarithm. */
  public static double sumOfLogs(double[] x) {
    double sum = 0;
    for (int from = 0; from < x.length; from += 16) {
      double product = 1;
      for (int i = from; i < Math.min(from + 16, x.length); i++) {
        product *= x[i];
      }
      sum += Math.log(product);
    }
    return sum;
  }

  /** out = a·b, entry by entry. */
  public static void multiply(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }
}
