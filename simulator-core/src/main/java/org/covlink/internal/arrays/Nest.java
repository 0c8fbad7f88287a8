package org.covlink.internal.arrays;

import java.io.IOException;
import java.util.List;

/**
 * A value in a MAT file, which may hold others.
 *
 * @param shape that of a struct or a cell array
 * @param fields a struct's
 * @param parts opens a field of a struct's element, or with no field, the content of a cell
 * @param values reads an array of numbers
 */
record Nest(
    Kind kind,
    ArrayHeader header,
    List<Integer> shape,
    List<String> fields,
    Parts parts,
    Values values) {
  enum Kind {
    STRUCT,
    CELL,
    OTHER
  }

  @FunctionalInterface
  interface Parts {
    /** The element counts from 0, down the columns. */
    Nest open(int element, String field) throws IOException;
  }

  @FunctionalInterface
  interface Values {
    NumericArray read() throws IOException;
  }

  static Nest of(ArrayHeader header, Values values) {
    return new Nest(
        Kind.OTHER,
        header,
        List.of(),
        List.of(),
        (element, field) -> {
          throw new IllegalStateException("it has no parts");
        },
        values);
  }

  static Nest container(Kind kind, List<Integer> shape, List<String> fields, Parts parts) {
    NumericArray.checkedSize(shape);
    return new Nest(
        kind,
        ArrayHeader.OTHER,
        shape,
        fields,
        parts,
        () -> {
          throw new IllegalStateException("it has no values");
        });
  }

  int size() {
    return NumericArray.checkedSize(shape);
  }

  /** Returns one element of a struct array, or the content of one cell. */
  Nest element(int index) throws IOException {
    return kind == Kind.CELL
        ? parts.open(index, "")
        : container(kind, List.of(1, 1), fields, (only, field) -> parts.open(index, field));
  }
}
