package org.covlink.internal.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.covlink.config.BadInputException;

/**
 * Brings an array's axes into another order. Stored axes with one target are pooled, and the first
 * of them runs fastest, as in vec.
 *
 * @param targets the place in the result of each stored axis, or {@link #IQ}
 * @param rank the number of the result's axes
 * @param naming the user's words for this order
 */
public record Regrouping(List<Integer> targets, int rank, String naming) {
  /** The target of an axis that holds I, then Q. */
  public static final int IQ = -1;

  /** Returns the regrouped array, which is complex. */
  public NumericArray of(NumericArray array) {
    List<Integer> lengths = lengths(array);
    int[] size = new int[rank + 1];
    Arrays.fill(size, 1);
    int[] target = targets.stream().mapToInt(place -> place == IQ ? rank : place).toArray();
    int[] stride = new int[target.length];
    for (int axis = 0; axis < target.length; axis++) {
      stride[axis] = size[target[axis]];
      size[target[axis]] *= lengths.get(axis);
    }
    if (targets.contains(IQ) && (size[rank] != 2 || array.hasImaginaryPart())) {
      throw new BadInputException(
          "%s does not fit its %s %s values. Give the name iq to one axis of length 2 of a real array."
              .formatted(
                  naming,
                  NumericArray.describe(array.shape()),
                  array.hasImaginaryPart() ? "complex" : "real"));
    }
    for (int axis = 0; axis < target.length; axis++) {
      stride[axis] *= Arrays.stream(size, 0, target[axis]).reduce(1, (a, b) -> a * b);
    }
    int values = array.size() / size[rank];
    double[] re = new double[values];
    double[] im = new double[values];
    for (int from = 0; from < array.size(); from++) {
      int to = 0;
      for (int axis = 0, rest = from; axis < target.length; rest /= lengths.get(axis++)) {
        to += rest % lengths.get(axis) * stride[axis];
      }
      if (to < values) {
        re[to] = array.re(from);
        im[to] += array.im(from);
      } else {
        im[to - values] = array.re(from);
      }
    }
    return new NumericArray(Arrays.stream(size, 0, rank).boxed().toList(), re, im);
  }

  /** MATLAB drops last axes of length 1, and gives a vector two axes; neither needs the user. */
  private List<Integer> lengths(NumericArray array) {
    if (array.size() == 0) {
      throw new BadInputException("it is empty. Give it no axis of length 0.");
    }
    List<Integer> lengths = new ArrayList<>(array.shape());
    if (lengths.size() <= targets.size()) {
      lengths.addAll(Collections.nCopies(targets.size() - lengths.size(), 1));
    } else {
      lengths.removeIf(length -> length == 1);
    }
    if (lengths.size() != targets.size()) {
      throw new BadInputException(
          "it is %s, so %s names too few axes. Name all %s, in their stored order."
              .formatted(NumericArray.describe(array.shape()), naming, array.shape().size()));
    }
    return lengths;
  }
}
