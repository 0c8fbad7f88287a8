package org.covlink.internal.arrays;

import java.util.List;

/**
 * What a file says of an array, without its values.
 *
 * @param shape the length along each axis; empty for a scalar, and for what is not numbers
 */
public record ArrayHeader(Kind kind, List<Integer> shape) {
  static final ArrayHeader TEXT = new ArrayHeader(Kind.TEXT, List.of());
  static final ArrayHeader OTHER = new ArrayHeader(Kind.OTHER, List.of());
  static final ArrayHeader EMPTY = new ArrayHeader(Kind.REAL, List.of(0));

  /** What an array holds. */
  public enum Kind {
    REAL,
    COMPLEX,
    TEXT,
    /** A struct, a cell, a sparse matrix, an object, or anything else that cannot be read. */
    OTHER
  }

  /** Copies the shape. */
  public ArrayHeader {
    shape = List.copyOf(shape);
  }

  static ArrayHeader numbers(boolean complex, List<? extends Number> shape) {
    return new ArrayHeader(
        complex ? Kind.COMPLEX : Kind.REAL,
        shape.stream().map(n -> (int) Math.min(n.longValue(), Integer.MAX_VALUE)).toList());
  }

  /** Returns whether this is a full array of numbers. */
  public boolean isNumeric() {
    return kind == Kind.REAL || kind == Kind.COMPLEX;
  }

  /** Returns whether it has no values, as MATLAB's [] and Python's None. */
  public boolean isEmpty() {
    return shape.contains(0);
  }

  /** Returns the number of axes longer than 1: 0 for a scalar, and 1 for a row or a column. */
  public int longAxes() {
    return (int) shape.stream().filter(length -> length > 1).count();
  }

  /** Returns whether it holds numbers, and few enough to be read. */
  public boolean isReadable() {
    return isNumeric() && NumericArray.isWithinLimit(shape);
  }
}
