package org.covlink.estimators.internal.lanes;

import java.util.Arrays;

/**
 * A {@link Stack} of Hermitian matrices, held as the part on and above their diagonal. Not
 * thread-safe.
 */
public final class HermitianStack {
  /** A quadratic form sums so many columns together, however many threads help. */
  private static final int COLUMNS_PER_PART = 16;

  private final int lanes;
  // Indexed [column][row].
  private final Entry[][] upper;

  /** Creates zeros. */
  public HermitianStack(int size, int lanes) {
    this.lanes = lanes;
    upper = new Entry[size][];
    for (int j = 0; j < size; j++) {
      upper[j] = new Entry[j + 1];
      for (int i = 0; i <= j; i++) {
        upper[j][i] = new Entry(lanes);
      }
    }
  }

  /** Returns an entry on or above the diagonal. */
  public Entry at(int row, int column) {
    return upper[column][row];
  }

  /** Sets A = value·I. */
  public HermitianStack setIdentity(double value) {
    for (int j = 0; j < upper.length; j++) {
      for (Entry entry : upper[j]) {
        entry.clear();
      }
      Arrays.fill(at(j, j).re, value);
    }
    return this;
  }

  /** Multiplies A by a factor. */
  public HermitianStack scale(double factor) {
    double[] factors = new double[lanes];
    Arrays.fill(factors, factor);
    for (Entry[] column : upper) {
      for (Entry entry : column) {
        entry.setScaled(factors, entry);
      }
    }
    return this;
  }

  /** Returns the cost of a pass over so many columns. */
  private double cost(int columns) {
    return columns * (columns + 1.0) / 2 * lanes;
  }

  /** Adds X·Yᴴ, which must be Hermitian. */
  public HermitianStack addOuterProduct(Stack x, Stack y) {
    Loops.each(upper.length, cost(upper.length) * x.columns(), j -> addToColumn(j, x, y));
    return this;
  }

  private void addToColumn(int j, Stack x, Stack y) {
    for (int i = 0; i <= j; i++) {
      for (int k = 0; k < x.columns(); k++) {
        at(i, j).addConjugateProduct(y.at(j, k), x.at(i, k));
      }
    }
    Arrays.fill(at(j, j).im, 0);
  }

  /** Writes A·X, and returns it. */
  public Stack times(Stack x, Stack out) {
    out.setZero();
    Loops.each(x.columns(), 2 * cost(upper.length) * x.columns(), c -> addProduct(x, c, out));
    return out;
  }

  private void addProduct(Stack x, int c, Stack out) {
    for (int j = 0; j < upper.length; j++) {
      Entry xj = x.at(j, c);
      Entry outJ = out.at(j, c);
      // Each entry serves twice while it is in the first cache.
      for (int i = 0; i < j; i++) {
        outJ.addConjugateProduct(at(i, j), x.at(i, c));
        out.at(i, c).addProduct(at(i, j), xj);
      }
      outJ.addProduct(at(j, j), xj);
    }
  }

  /** Returns A·X. */
  public Stack times(Stack x) {
    return times(x, new Stack(x.rows(), x.columns(), lanes));
  }

  /** Writes xᴴ·A·x of each lane, for a column x. */
  public void quadraticForms(Stack x, double[] out) {
    int parts = (upper.length - 1) / COLUMNS_PER_PART + 1;
    if (parts == 1) {
      partOfForms(x, 0, 1, out);
      return;
    }
    double[][] sums = new double[parts][lanes];
    Loops.each(parts, cost(upper.length), part -> partOfForms(x, part, parts, sums[part]));
    double[] ones = new double[parts];
    Arrays.fill(ones, 1);
    Rows.combine(ones, sums, out);
  }

  /** Writes the terms of every so many columns. */
  private void partOfForms(Stack x, int first, int every, double[] out) {
    Arrays.fill(out, 0);
    for (int j = first; j < upper.length; j += every) {
      for (int i = 0; i < j; i++) {
        at(i, j).addForm(x.at(i, 0), x.at(j, 0), out);
      }
    }
    for (int t = 0; t < out.length; t++) {
      out[t] *= 2;
    }
    for (int j = first; j < upper.length; j += every) {
      at(j, j).addForm(x.at(j, 0), x.at(j, 0), out);
    }
  }

  /** Returns each lane's trace. */
  public double[] traces() {
    double[] traces = new double[lanes];
    for (int j = 0; j < upper.length; j++) {
      Rows.addTwo(1, at(j, j).re, 0, at(j, j).re, traces);
    }
    return traces;
  }

  /** Returns the squared Frobenius norm, summed over the lanes. */
  public double normSquared() {
    double sum = 0;
    for (int j = 0; j < upper.length; j++) {
      for (int i = 0; i <= j; i++) {
        Entry entry = at(i, j);
        sum += (i < j ? 2 : 1) * (Rows.dot(entry.re, entry.re) + Rows.dot(entry.im, entry.im));
      }
    }
    return sum;
  }

  /**
   * Inverts positive definite matrices in place, as T·Tᴴ with T = U⁻¹ and A = UᴴU.
   *
   * @param smallest a bound on the least eigenvalue, which keeps round-off from crossing zero
   * @return Σ ln det A
   */
  public double invert(double smallest) {
    double logDeterminant = 0;
    Stack work = new Stack(upper.length, 1, lanes);
    double[] row = new double[lanes];
    for (int k = 0; k < upper.length; k++) {
      logDeterminant += invertFactor(k, smallest, work, row);
    }
    for (int j = 0; j < upper.length; j++) {
      squareColumn(j, row);
    }
    return logDeterminant;
  }

  /** Turns a column of T into that of T·Tᴴ, which needs only the columns from it on. */
  private void squareColumn(int j, double[] row) {
    System.arraycopy(at(j, j).re, 0, row, 0, lanes);
    Loops.each(
        j + 1,
        (j + 1.0) * (upper.length - j) * lanes,
        i -> {
          at(i, j).setScaled(row, at(i, j));
          for (int k = j + 1; k < upper.length; k++) {
            at(i, j).addConjugateProduct(at(j, k), at(i, k));
          }
        });
  }

  /**
   * Turns column a into T's: u = Tᴴa, and t = [−T·u; 1]/√(a_k − ‖u‖²). Returns Σ ln of that pivot.
   */
  private double invertFactor(int k, double smallest, Stack u, double[] row) {
    Loops.each(
        k,
        cost(k),
        j -> {
          u.at(j, 0).clear();
          for (int i = 0; i <= j; i++) {
            u.at(j, 0).addConjugateProduct(at(i, j), at(i, k));
          }
        });
    Arrays.fill(row, 0);
    for (int j = 0; j < k; j++) {
      u.at(j, 0).addRealDot(u.at(j, 0), row);
    }
    double[] diagonal = at(k, k).re;
    for (int t = 0; t < lanes; t++) {
      row[t] = Math.max(diagonal[t] - row[t], smallest);
    }
    double logPivots = Rows.sumOfLogs(row);
    for (int t = 0; t < lanes; t++) {
      diagonal[t] = 1 / Math.sqrt(row[t]);
      row[t] = -diagonal[t];
    }
    Loops.each(
        k,
        cost(k),
        i -> {
          at(i, k).clear();
          for (int j = i; j < k; j++) {
            at(i, k).addProduct(at(i, j), u.at(j, 0));
          }
          at(i, k).setScaled(row, at(i, k));
        });
    return logPivots;
  }
}
