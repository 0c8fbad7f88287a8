package org.covlink.estimators.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.covlink.math.ComplexMatrix;

/**
 * Many small complex matrices of one shape, side by side: one in each lane. An operation acts on
 * every lane, so its inner loop runs over the lanes, however small the matrices are.
 *
 * <p>Methods that start with {@code set} or {@code add} change this stack, and allocate no lanes.
 * Ranges and transposes share their entries with it.
 */
public final class Stack {
  private final int lanes;
  private final int columns;
  // Indexed [row][column].
  private final Entry[][] entries;

  /** Creates zeros. */
  public Stack(int rows, int columns, int lanes) {
    this(rows, columns, lanes, (i, j) -> new Entry(lanes));
  }

  private Stack(int rows, int columns, int lanes, Source source) {
    this.lanes = lanes;
    this.columns = columns;
    entries = new Entry[rows][];
    for (int i = 0; i < rows; i++) {
      entries[i] = new Entry[columns];
      for (int j = 0; j < columns; j++) {
        entries[i][j] = source.at(i, j);
      }
    }
  }

  private interface Source {
    Entry at(int row, int column);
  }

  /** Stacks matrices with the same rows. One with fewer columns is filled up with zeros. */
  public static Stack of(List<ComplexMatrix> matrices) {
    Stack stack =
        new Stack(
            matrices.get(0).rows(),
            matrices.stream().mapToInt(ComplexMatrix::columns).max().orElseThrow(),
            matrices.size());
    for (int t = 0; t < stack.lanes; t++) {
      ComplexMatrix matrix = matrices.get(t);
      for (int j = 0; j < matrix.columns(); j++) {
        for (int i = 0; i < matrix.rows(); i++) {
          stack.at(i, j).re[t] = matrix.re(i, j);
          stack.at(i, j).im[t] = matrix.im(i, j);
        }
      }
    }
    return stack;
  }

  /** Returns the number of rows. */
  public int rows() {
    return entries.length;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the number of matrices. */
  public int lanes() {
    return lanes;
  }

  /** Returns one entry of all the matrices. */
  public Entry at(int row, int column) {
    return entries[row][column];
  }

  /** Returns one column. */
  public Stack column(int column) {
    return columnRange(column, column + 1);
  }

  /** Returns the columns from {@code from} up to, but without, {@code to}. */
  public Stack columnRange(int from, int to) {
    return new Stack(rows(), to - from, lanes, (i, j) -> at(i, from + j));
  }

  /** Returns [A, B]. */
  public Stack beside(Stack b) {
    return new Stack(
        rows(),
        columns + b.columns,
        lanes,
        (i, j) -> j < columns ? at(i, j) : b.at(i, j - columns));
  }

  /** Returns one column as a matrix with so many rows, which it fills column by column. */
  public Stack folded(int column, int rows) {
    return new Stack(rows, rows() / rows, lanes, (i, j) -> at(j * rows + i, column));
  }

  /** Returns Aᵀ. */
  public Stack transpose() {
    return new Stack(columns, rows(), lanes, (i, j) -> at(j, i));
  }

  /** Returns the complex conjugate. */
  public Stack conjugate() {
    return zeros(rows(), columns).add(j -> 1, -1, this);
  }

  /** Returns A with each column multiplied by the factor for its index. */
  public Stack scaleColumns(IntToDoubleFunction factors) {
    return zeros(rows(), columns).add(factors, 1, this);
  }

  /** Returns A·B. */
  public Stack times(Stack b) {
    return zeros(rows(), b.columns).addProduct(this, b);
  }

  /** Returns A·X, for one X in all lanes. */
  public Stack times(ComplexMatrix x) {
    return x.columns() == 0 ? zeros(rows(), 0) : new Projector(this).times(x);
  }

  /** Returns Aᴴ·B. */
  public Stack adjointTimes(Stack b) {
    return zeros(columns, b.columns).addAdjointProduct(this, b);
  }

  /** Returns A·Bᴴ. */
  public Stack timesAdjoint(Stack b) {
    return zeros(rows(), b.rows()).addOuterProduct(this, b);
  }

  /** Returns the Khatri–Rao product, whose column j is aⱼ ⊗ bⱼ. */
  public Stack khatriRao(Stack b) {
    return zeros(rows() * b.rows(), columns).setKhatriRao(this, b);
  }

  private Stack zeros(int newRows, int newColumns) {
    return new Stack(newRows, newColumns, lanes);
  }

  /** Sets all to 0. */
  public Stack setZero() {
    for (Entry[] row : entries) {
      for (Entry entry : row) {
        entry.clear();
      }
    }
    return this;
  }

  /** Sets this to A, times a real factor for each lane. */
  public Stack setScaled(double[] factors, Stack a) {
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        at(i, j).setScaled(factors, a.at(i, j));
      }
    }
    return this;
  }

  /** Sets this to {@link #khatriRao}. */
  public Stack setKhatriRao(Stack a, Stack b) {
    for (int i = 0; i < a.rows(); i++) {
      for (int k = 0; k < b.rows(); k++) {
        for (int j = 0; j < columns; j++) {
          at(i * b.rows() + k, j).setProduct(a.at(i, j), b.at(k, j));
        }
      }
    }
    return this;
  }

  /** Adds factor·A. */
  public Stack add(double factor, Stack a) {
    return add(j -> factor, 1, a);
  }

  private Stack add(IntToDoubleFunction factors, double imaginarySign, Stack a) {
    for (int j = 0; j < columns; j++) {
      double factor = factors.applyAsDouble(j);
      for (int i = 0; i < rows(); i++) {
        at(i, j).add(factor, imaginarySign * factor, a.at(i, j));
      }
    }
    return this;
  }

  /** Adds A·B. */
  public Stack addProduct(Stack a, Stack b) {
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        for (int k = 0; k < a.columns; k++) {
          at(i, j).addProduct(a.at(i, k), b.at(k, j));
        }
      }
    }
    return this;
  }

  /** Adds Aᴴ·B. */
  public Stack addAdjointProduct(Stack a, Stack b) {
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        for (int k = 0; k < a.rows(); k++) {
          at(i, j).addConjugateProduct(a.at(k, i), b.at(k, j));
        }
      }
    }
    return this;
  }

  /** Adds A·Bᴴ. */
  public Stack addOuterProduct(Stack a, Stack b) {
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        for (int k = 0; k < a.columns; k++) {
          at(i, j).addConjugateProduct(b.at(j, k), a.at(i, k));
        }
      }
    }
    return this;
  }

  /** Writes Re tr(AᴴB) of each lane, and returns that array. */
  public double[] realDots(Stack b, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        at(i, j).addRealDot(b.at(i, j), out);
      }
    }
    return out;
  }

  /** Returns Re tr(AᴴB), summed over the lanes. */
  public double realDot(Stack b) {
    return Rows.sum(realDots(b, new double[lanes]));
  }

  /** Returns the sum of the matrices. */
  public ComplexMatrix sum() {
    ComplexMatrix.Builder sum = ComplexMatrix.builder(rows(), columns);
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns; j++) {
        sum.set(i, j, Rows.sum(at(i, j).re), Rows.sum(at(i, j).im));
      }
    }
    return sum.build();
  }
}
