package org.covlink.internal.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** An array of any rank from a NumPy or MATLAB file, in double precision and column-major order. */
public final class NumericArray {
  /** The most values in one array: 320 MB of complex doubles. */
  static final int MAX_VALUES = 20_000_000;

  private final List<Integer> shape;
  private final double[] re;
  private final double @Nullable [] im;

  /** Wraps values in column-major order. A real array has no imaginary parts. */
  public NumericArray(List<Integer> shape, double[] re, double @Nullable [] im) {
    this.shape = List.copyOf(shape);
    this.re = re;
    this.im = im;
  }

  /** Returns a real vector. */
  public static NumericArray vector(double... values) {
    return new NumericArray(List.of(values.length), values, null);
  }

  /** Returns a matrix's values as a complex vector. */
  public static NumericArray vector(ComplexMatrix column) {
    NumericArray matrix = of(column);
    return new NumericArray(List.of(matrix.size()), matrix.re, matrix.im);
  }

  /** Returns a real matrix, from its values in column-major order. */
  public static NumericArray matrix(int rows, double... values) {
    return new NumericArray(List.of(rows, values.length / rows), values, null);
  }

  /** Returns a real scalar. */
  public static NumericArray scalar(double value) {
    return new NumericArray(List.of(), new double[] {value}, null);
  }

  /** Returns a complex matrix. */
  public static NumericArray of(ComplexMatrix matrix) {
    return of(List.of(matrix));
  }

  /** Returns matrices of one shape stacked along a third axis; a lone one stays a matrix. */
  public static NumericArray of(List<ComplexMatrix> pages) {
    ComplexMatrix all = ComplexMatrix.sideBySide(pages);
    double[] re = new double[all.rows() * all.columns()];
    double[] im = new double[re.length];
    for (int j = 0, at = 0; j < all.columns(); j++) {
      for (int i = 0; i < all.rows(); i++, at++) {
        re[at] = all.re(i, j);
        im[at] = all.im(i, j);
      }
    }
    int columns = pages.get(0).columns();
    return new NumericArray(
        pages.size() == 1
            ? List.of(all.rows(), columns)
            : List.of(all.rows(), columns, pages.size()),
        re,
        im);
  }

  /** Returns the squared magnitudes, as a real array. */
  public NumericArray powers() {
    return map(i -> re(i) * re(i) + im(i) * im(i));
  }

  /** Returns a real array of this shape, from the value at each column-major index. */
  public NumericArray map(IntToDoubleFunction value) {
    return new NumericArray(shape, IntStream.range(0, size()).mapToDouble(value).toArray(), null);
  }

  /** Returns the number of values of a shape, and refuses one above the limit. */
  public static int checkedSize(List<? extends Number> shape) {
    if (!isWithinLimit(shape)) {
      throw new BadInputException(
          "its shape "
              + shape
              + " passes the limit of "
              + MAX_VALUES
              + " values. Split the capture.");
    }
    return shape.stream().mapToInt(n -> Math.max(0, n.intValue())).reduce(1, (a, b) -> a * b);
  }

  static boolean isWithinLimit(List<? extends Number> shape) {
    return shape.stream().mapToDouble(n -> Math.max(1, n.doubleValue())).reduce(1, (a, b) -> a * b)
        <= MAX_VALUES;
  }

  /** Returns "8×40". */
  public static String describe(List<Integer> shape) {
    return shape.isEmpty()
        ? "a scalar"
        : shape.stream().map(String::valueOf).collect(Collectors.joining("×"));
  }

  /** Returns the same values with the first two axes as one. */
  public NumericArray withFirstTwoPooled() {
    return new NumericArray(
        Stream.concat(Stream.of(length(0) * length(1)), shape.stream().skip(2)).toList(), re, im);
  }

  /** Returns the length along each axis. */
  public List<Integer> shape() {
    return shape;
  }

  /** Returns the length along an axis, and 1 beyond the last. */
  public int length(int axis) {
    return axis < shape.size() ? shape.get(axis) : 1;
  }

  /** Returns the number of values. */
  public int size() {
    return re.length;
  }

  /** Returns whether the array stores imaginary parts. */
  public boolean isComplex() {
    return im != null;
  }

  /** Returns whether some value's imaginary part is not 0. */
  public boolean hasImaginaryPart() {
    return im != null && Arrays.stream(im).anyMatch(value -> value != 0);
  }

  /** Returns the real part of the value at a column-major index. */
  public double re(int index) {
    return re[index];
  }

  /** Returns the imaginary part of the value at a column-major index. */
  public double im(int index) {
    return im == null ? 0 : im[index];
  }

  /** Returns the values, which must be so many, and real. */
  public double[] reals(int count) {
    if (size() != count || hasImaginaryPart()) {
      throw new BadInputException(
          "it has the shape "
              + shape
              + (isComplex() ? " and is complex" : "")
              + ". Give "
              + count
              + " real "
              + (count == 1 ? "number." : "numbers."));
    }
    return re.clone();
  }

  /** Returns the matrices along the third axis. A vector is one column. */
  public List<ComplexMatrix> pages() {
    if (size() == 0 || size() != length(0) * length(1) * length(2)) {
      throw new BadInputException(
          "its shape is " + shape + ". Give it two or three axes, none of length 0.");
    }
    List<ComplexMatrix> pages = new ArrayList<>();
    for (int at = 0; at < size(); ) {
      ComplexMatrix.Builder page = ComplexMatrix.builder(length(0), length(1));
      for (int j = 0; j < length(1); j++) {
        for (int i = 0; i < length(0); i++, at++) {
          page.set(i, j, re(at), im(at));
        }
      }
      pages.add(page.build());
    }
    return pages;
  }
}
