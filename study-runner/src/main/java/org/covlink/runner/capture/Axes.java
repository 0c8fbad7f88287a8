package org.covlink.runner.capture;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.text.Spelling;
import org.covlink.math.ComplexMatrix;

/**
 * The axes of Y, F or W as they are stored. Axes of one name are pooled, and the first of them runs
 * fastest, as in vec.
 */
record Axes(String role, List<Axis> stored) {
  /** Reads names such as "snapshot,measurement,iq". */
  static Axes parse(String role, String text) {
    List<String> choices = targets(role).stream().map(Axis::toString).toList();
    List<Axis> stored = new ArrayList<>();
    for (String typed : text.split(",", -1)) {
      String name =
          Spelling.match(typed, choices)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "in --axes for "
                              + role
                              + ", "
                              + Spelling.unknown("axis", typed, choices)));
      stored.add(Axis.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    return new Axes(role, stored);
  }

  /** Returns the standard order for so many axes. Any beyond the third are pooled as snapshots. */
  static Axes standard(String role, int rank) {
    return new Axes(
        role,
        Stream.concat(targets(role).stream().limit(3), Stream.generate(() -> Axis.SNAPSHOT))
            .limit(rank)
            .toList());
  }

  /** Returns the matrices of an array whose axes the user has not named. */
  static List<ComplexMatrix> standardPages(String role, NumericArray array) {
    if (array.size() > array.length(0) * array.length(1) * array.length(2)) {
      throw new BadInputException(
          "it is %s: more than three axes. Name them in their stored order, as in %s."
              .formatted(Roles.shape(array.shape()), standard(role, array.shape().size())));
    }
    return array.pages();
  }

  /** Returns what the rows, the columns, the pages and the two parts of a number run along. */
  private static List<Axis> targets(String role) {
    return Stream.concat(requireNonNull(Axis.STANDARD.get(role)).stream(), Stream.of(Axis.IQ))
        .toList();
  }

  /** Returns the same names with the first two exchanged. */
  Axes transposed() {
    List<Axis> turned = new ArrayList<>(stored);
    if (turned.size() > 1) {
      Collections.swap(turned, 0, 1);
    }
    return new Axes(role, turned);
  }

  /** Returns the array's matrices in the standard order. */
  List<ComplexMatrix> pages(NumericArray array) {
    List<Integer> lengths = lengths(array);
    int[] target = stored.stream().mapToInt(targets(role)::indexOf).toArray();
    int[] stride = new int[target.length];
    int[] size = {1, 1, 1, 1};
    for (int axis = 0; axis < target.length; axis++) {
      stride[axis] = size[target[axis]];
      size[target[axis]] *= lengths.get(axis);
    }
    if (stored.contains(Axis.IQ) && (size[3] != 2 || array.hasImaginaryPart())) {
      throw new BadInputException(
          "%s does not fit its %s %s values. Give the name iq to one axis of length 2 of a real array."
              .formatted(
                  this, Roles.shape(array.shape()), array.hasImaginaryPart() ? "complex" : "real"));
    }

    List<ComplexMatrix.Builder> pages =
        Stream.generate(() -> ComplexMatrix.builder(size[0], size[1])).limit(size[2]).toList();
    int[] place = new int[size.length];
    for (int at = 0; at < array.size(); at++) {
      Arrays.fill(place, 0);
      int rest = at;
      for (int axis = 0; axis < target.length; axis++) {
        place[target[axis]] += rest % lengths.get(axis) * stride[axis];
        rest /= lengths.get(axis);
      }
      boolean isQ = place[3] == 1;
      pages
          .get(place[2])
          .add(place[0], place[1], isQ ? 0 : array.re(at), isQ ? array.re(at) : array.im(at));
    }
    return pages.stream().map(ComplexMatrix.Builder::build).toList();
  }

  /** MATLAB drops last axes of length 1, and gives a vector two axes; neither needs the user. */
  private List<Integer> lengths(NumericArray array) {
    if (array.size() == 0) {
      throw new BadInputException("it is empty. Give it no axis of length 0.");
    }
    List<Integer> lengths = new ArrayList<>(array.shape());
    if (lengths.size() <= stored.size()) {
      lengths.addAll(Collections.nCopies(stored.size() - lengths.size(), 1));
    } else {
      lengths.removeIf(length -> length == 1);
    }
    if (lengths.size() != stored.size()) {
      throw new BadInputException(
          "it is %s, so %s names too few axes. Name all %s, in their stored order."
              .formatted(Roles.shape(array.shape()), this, array.shape().size()));
    }
    return lengths;
  }

  /** Returns the option that says this. */
  @Override
  public String toString() {
    return "--axes " + role + "=" + stored.stream().map(Axis::toString).collect(joining(","));
  }
}
