package org.covlink.estimators.internal.lanes;

import java.util.Arrays;
import org.covlink.math.ComplexMatrix;

/**
 * Multiplies a {@link Stack} by vectors that all its lanes share. Not thread-safe.
 *
 * <p>A vector is <em>mirrored</em> if reversing it conjugates it, as with a regular array's
 * response about its centre. It then has only as many real numbers as entries, and costs half as
 * much. Any other is s + j·t, with both s and t mirrored.
 */
public final class Projector {
  /** A t this much weaker than s, in power, is round-off. */
  private static final double ROUND_OFF = 1e-26;

  private final int rows;
  private final int lanes;
  // Column k of the first half holds aₖ + aₖ′, and its mirror k′ holds j·(aₖ − aₖ′). Each has its
  // entries end to end: the real parts of all rows, then the imaginary ones.
  private final double[][] columns;
  private final double[] s;
  private final double[] t;
  private final double[] byS;
  private final double[] byT;

  /** Prepares for a stack A. */
  public Projector(Stack a) {
    this(a.rows(), a.lanes(), folded(a));
  }

  private Projector(int rows, int lanes, double[][] columns) {
    this.rows = rows;
    this.lanes = lanes;
    this.columns = columns;
    s = new double[columns.length];
    t = new double[columns.length];
    byS = new double[2 * rows * lanes];
    byT = new double[byS.length];
  }

  private static double[][] folded(Stack a) {
    int half = a.rows() * a.lanes();
    double[][] columns = new double[a.columns()][];
    Arrays.setAll(columns, k -> new double[2 * half]);
    for (int k = 0, mirror = columns.length - 1; k <= mirror; k++, mirror--) {
      double share = k == mirror ? 0.5 : 1;
      for (int i = 0; i < a.rows(); i++) {
        Entry x = a.at(i, k);
        Entry y = a.at(i, mirror);
        for (int lane = 0, at = i * a.lanes(); lane < a.lanes(); lane++, at++) {
          columns[mirror][at] = y.im[lane] - x.im[lane];
          columns[mirror][half + at] = x.re[lane] - y.re[lane];
          columns[k][at] = share * (x.re[lane] + y.re[lane]);
          columns[k][half + at] = share * (x.im[lane] + y.im[lane]);
        }
      }
    }
    return columns;
  }

  /** Returns one for another thread, which shares the stack's copy. */
  public Projector twin() {
    return new Projector(rows, lanes, columns);
  }

  /** Writes A·x, or A·conj(x), into a column. */
  public void write(double[] re, double[] im, boolean conjugate, Stack out, int column) {
    boolean mirrored = split(re, im, conjugate ? -1 : 1);
    Rows.combine(s, columns, byS);
    if (!mirrored) {
      Rows.combine(t, columns, byT);
    }
    for (int i = 0; i < rows; i++) {
      Entry entry = out.at(i, column);
      System.arraycopy(byS, i * lanes, entry.re, 0, lanes);
      System.arraycopy(byS, (rows + i) * lanes, entry.im, 0, lanes);
      if (!mirrored) {
        addByT(-1, (rows + i) * lanes, entry.re);
        addByT(1, i * lanes, entry.im);
      }
    }
  }

  /** Writes s and t, and returns whether t is nothing. */
  private boolean split(double[] re, double[] im, double sign) {
    double ofS = 0;
    double ofT = 0;
    for (int k = 0; k < (s.length + 1) / 2; k++) {
      int mirror = s.length - 1 - k;
      double evenRe = (re[k] + re[mirror]) / 2;
      double oddIm = sign * (im[k] - im[mirror]) / 2;
      double evenIm = sign * (im[k] + im[mirror]) / 2;
      double oddRe = (re[mirror] - re[k]) / 2;
      s[mirror] = oddIm;
      t[mirror] = oddRe;
      s[k] = evenRe;
      t[k] = evenIm;
      ofS += evenRe * evenRe + oddIm * oddIm;
      ofT += evenIm * evenIm + oddRe * oddRe;
    }
    return ofT <= ROUND_OFF * ofS;
  }

  private void addByT(double sign, int from, double[] out) {
    for (int lane = 0; lane < out.length; lane++) {
      out[lane] += sign * byT[from + lane];
    }
  }

  /** Returns A·X. */
  public Stack times(ComplexMatrix x) {
    Stack out = new Stack(rows, x.columns(), lanes);
    double[] re = new double[x.rows()];
    double[] im = new double[x.rows()];
    for (int j = 0; j < x.columns(); j++) {
      for (int k = 0; k < re.length; k++) {
        re[k] = x.re(k, j);
        im[k] = x.im(k, j);
      }
      write(re, im, false, out, j);
    }
    return out;
  }
}
