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

  /** out = Σ weights[f]·rows[f]. */
  public static void combine(double[] weights, double[][] rows, double[] out) {
    combine(weights, rows, rows.length, out);
  }

  /** The same over the first {@code count} rows. Four at a time share the stores of the sum. */
  public static void combine(double[] weights, double[][] rows, int count, double[] out) {
    int f = 0;
    if (count >= 4) {
      setFour(weights, rows, out);
      f = 4;
    } else {
      Arrays.fill(out, 0);
    }
    for (; f + 4 <= count; f += 4) {
      addFour(weights, rows, f, out);
    }
    for (; f < count; f += 2) {
      int next = Math.min(f + 1, count - 1);
      addTwo(weights[f], rows[f], next > f ? weights[next] : 0, rows[next], out);
    }
  }

  private static void setFour(double[] weights, double[][] rows, double[] out) {
    double a = weights[0];
    double b = weights[1];
    double c = weights[2];
    double d = weights[3];
    double[] w = rows[0];
    double[] x = rows[1];
    double[] y = rows[2];
    double[] z = rows[3];
    for (int i = 0; i < out.length; i++) {
      out[i] = a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  /** Six terms make the loop too large for the JIT to unroll, and so to vectorise. */
  private static void addFour(double[] weights, double[][] rows, int first, double[] out) {
    double a = weights[first];
    double b = weights[first + 1];
    double c = weights[first + 2];
    double d = weights[first + 3];
    double[] w = rows[first];
    double[] x = rows[first + 1];
    double[] y = rows[first + 2];
    double[] z = rows[first + 3];
    for (int i = 0; i < out.length; i++) {
      out[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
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

  /** Writes the {@link #dot} of each of some rows with each of some others. */
  public static void dots(double[][] a, double[][] b, double[][] out) {
    int rows = a.length - a.length % 2;
    int columns = b.length - b.length % 4;
    // A scalar product takes about as long as a complex one in a vector loop.
    Loops.each(
        columns / 4,
        (double) rows * columns * a[0].length,
        block -> {
          for (int i = 0; i < rows; i += 2) {
            eightDots(a[i], a[i + 1], b, 4 * block, out[i], out[i + 1]);
          }
        });
    // What fills no block.
    for (int i = 0; i < a.length; i++) {
      for (int j = i < rows ? columns : 0; j < b.length; j++) {
        out[i][j] = dot(a[i], b[j]);
      }
    }
  }

  /** Eight sums share six loads. */
  private static void eightDots(
      double[] x, double[] y, double[][] rows, int first, double[] byX, double[] byY) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double xa = 0;
    double xb = 0;
    double xc = 0;
    double xd = 0;
    double ya = 0;
    double yb = 0;
    double yc = 0;
    double yd = 0;
    for (int i = 0; i < x.length; i++) {
      xa += x[i] * a[i];
      xb += x[i] * b[i];
      xc += x[i] * c[i];
      xd += x[i] * d[i];
      ya += y[i] * a[i];
      yb += y[i] * b[i];
      yc += y[i] * c[i];
      yd += y[i] * d[i];
    }
    System.arraycopy(new double[] {xa, xb, xc, xd}, 0, byX, first, 4);
    System.arraycopy(new double[] {ya, yb, yc, yd}, 0, byY, first, 4);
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

  /** Returns the largest x. */
  public static double max(double[] x) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : x) {
      // Math.max is several times slower, for its care of NaN and −0.
      if (value > most) {
        most = value;
      }
    }
    return most;
  }

  /** Raises each of some maxima to a row's entry. */
  public static void raise(double[] row, double[] maxima) {
    for (int i = 0; i < maxima.length; i++) {
      maxima[i] = Math.max(maxima[i], row[i]);
    }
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
