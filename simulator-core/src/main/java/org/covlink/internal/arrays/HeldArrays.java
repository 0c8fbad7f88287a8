package org.covlink.internal.arrays;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/** Arrays that are in memory already. */
record HeldArrays(Map<String, NumericArray> arrays) implements ArrayFile {
  @Override
  public List<String> names() {
    return List.copyOf(arrays.keySet());
  }

  @Override
  public ArrayHeader header(String name) {
    return ArrayHeader.numbers(read(name).isComplex(), read(name).shape());
  }

  @Override
  public NumericArray read(String name) {
    return requireNonNull(arrays.get(name));
  }

  @Override
  public void close() {}
}
