package org.covlink.internal.arrays;

import java.util.Optional;
import java.util.function.Function;

/** Finds a file's arrays by the names that covlink has for them. */
public interface ArrayLookup {
  /** Converts the array of this name, if there is one. A refusal then names the array. */
  <T> Optional<T> find(String name, Function<NumericArray, T> convert);
}
