package org.covlink.runner.capture;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.arrays.Regrouping;
import org.covlink.internal.text.Spelling;
import org.covlink.math.ComplexMatrix;

/**
 * The axes of Y, H, F or W as they are stored. Axes of one name are pooled, and the first of them
 * runs fastest, as in vec.
 */
record Axes(String role, List<Axis> stored) {
  /** Reads names such as "snapshot,measurement,iq". */
  static Axes parse(String role, String text) {
    List<String> choices =
        Stream.concat(order(role).stream(), Stream.of(Axis.IQ)).map(Axis::toString).toList();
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

  /** Returns the standard order for so many axes. Any further ones are pooled as snapshots. */
  static Axes standard(String role, int rank) {
    return new Axes(
        role,
        Stream.concat(order(role).stream(), Stream.generate(() -> Axis.SNAPSHOT))
            .limit(rank)
            .toList());
  }

  /** Returns the matrices of an array whose axes the user has not named. */
  static List<ComplexMatrix> standardPages(String role, NumericArray array) {
    if (array.size() > array.length(0) * array.length(1) * array.length(2)) {
      throw new BadInputException(
          "it is %s: more than three axes. Name them in their stored order, as in %s."
              .formatted(
                  NumericArray.describe(array.shape()), standard(role, array.shape().size())));
    }
    return array.pages();
  }

  private static List<Axis> order(String role) {
    return requireNonNull(Axis.STANDARD.get(role));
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
    List<Axis> order = order(role);
    NumericArray regrouped =
        new Regrouping(
                stored.stream()
                    .map(axis -> axis == Axis.IQ ? Regrouping.IQ : order.indexOf(axis))
                    .toList(),
                order.size(),
                toString())
            .of(array);
    return (order.contains(Axis.BS) ? regrouped.withFirstTwoPooled() : regrouped).pages();
  }

  /** Returns the length that an array has along the axes of one name. */
  int length(Axis axis, List<Integer> shape) {
    List<Integer> lengths =
        shape.size() > stored.size() ? shape.stream().filter(length -> length > 1).toList() : shape;
    return IntStream.range(0, Math.min(lengths.size(), stored.size()))
        .filter(i -> stored.get(i) == axis)
        .map(lengths::get)
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the option that says this. */
  @Override
  public String toString() {
    return "--axes " + role + "=" + stored.stream().map(Axis::toString).collect(joining(","));
  }
}
