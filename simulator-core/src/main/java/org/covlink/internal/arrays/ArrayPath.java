package org.covlink.internal.arrays;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Spelling;

/**
 * The way to an array inside structs and cells, in MATLAB's words: {@code rx.csi}, {@code
 * runs(2).H}, {@code c{1,3}}. A colon, as in {@code packets{:}.csi}, stacks all elements along a
 * further axis.
 */
final class ArrayPath {
  private static final int MAX_STEPS = 16;
  private static final int MAX_LISTED = 12;
  private static final Pattern STEP =
      Pattern.compile("\\G(?:\\.(\\w+)|[({]\\s*(:|\\d{1,9}(?:\\s*,\\s*\\d{1,9}){0,7})\\s*[)}])");

  private final String text;
  private final List<MatchResult> steps;
  private final String variable;

  ArrayPath(String text) {
    this.text = text;
    variable = text.split("[.({]", 2)[0];
    steps = STEP.matcher(text.substring(variable.length())).results().toList();
  }

  /** Returns the name at the top of the file. */
  String variable() {
    return variable;
  }

  /** Returns what the path leads to. All of a stack is one array. */
  Nest follow(Nest top) throws IOException {
    int end = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).end();
    if (variable.length() + end < text.length() || steps.size() > MAX_STEPS) {
      throw new BadInputException(
          "this is no path of up to "
              + MAX_STEPS
              + " steps. Write it as in rx.csi, runs(2).H, c{1,3} or packets{:}.csi.");
    }
    return follow(top, 0);
  }

  private Nest follow(Nest here, int step) throws IOException {
    if (step == steps.size()) {
      return here;
    }
    String field = steps.get(step).group(1);
    String soFar = text.substring(0, variable.length() + steps.get(step).start());
    boolean fits =
        field == null
            ? here.kind() != Nest.Kind.OTHER
            : here.kind() == Nest.Kind.STRUCT && here.size() == 1;
    if (!fits) {
      throw new BadInputException(soFar + " " + whatNext(soFar, here));
    }
    if (field != null) {
      String known =
          Spelling.match(field, here.fields())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "in " + soFar + ", " + Spelling.unknown("field", field, here.fields())));
      return follow(here.parts().open(0, known), step + 1);
    }
    String subscripts = steps.get(step).group(2);
    if (!subscripts.equals(":")) {
      return follow(here.element(index(subscripts, here, soFar)), step + 1);
    }
    List<Nest> all = new ArrayList<>();
    for (int i = 0; i < here.size(); i++) {
      all.add(follow(here.element(i), step + 1));
    }
    return stack(all, soFar);
  }

  /** Says what a value is, and how a path goes on from it. */
  static String whatNext(String path, Nest value) {
    String shape = NumericArray.describe(value.shape());
    if (value.kind() == Nest.Kind.OTHER) {
      return "is neither a struct nor a cell array. End the path there.";
    }
    if (value.kind() == Nest.Kind.CELL) {
      return "is a %s cell array. Name one cell, as %s{1}, or all, as %s{:}."
          .formatted(shape, path, path);
    }
    String first = value.fields().isEmpty() ? "FIELD" : value.fields().get(0);
    String fields = value.fields().stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    return value.size() == 1
        ? "is a struct with the fields %s. Name one, as %s.%s.".formatted(fields, path, first)
        : "is a %s struct array with the fields %s. Name one element, as %s(1).%s, or all, as %s(:).%s."
            .formatted(shape, fields, path, first, path, first);
  }

  private static int index(String subscripts, Nest container, String soFar) {
    int[] given =
        Arrays.stream(subscripts.split(",", -1))
            .map(String::strip)
            .mapToInt(Integer::parseInt)
            .toArray();
    List<Integer> lengths = given.length == 1 ? List.of(container.size()) : container.shape();
    int index = 0;
    for (int axis = given.length - 1; axis >= 0; axis--) {
      if (given.length != lengths.size() || given[axis] < 1 || given[axis] > lengths.get(axis)) {
        throw new BadInputException(
            "%s is %s, and has no element %s. Count from 1, as MATLAB does."
                .formatted(soFar, NumericArray.describe(container.shape()), subscripts));
      }
      index = index * lengths.get(axis) + given[axis] - 1;
    }
    return index;
  }

  private static Nest stack(List<Nest> all, String soFar) {
    if (all.isEmpty()) {
      return Nest.of(ArrayHeader.EMPTY, NumericArray::vector);
    }
    ArrayHeader first = all.get(0).header();
    if (!first.isNumeric()) {
      return all.get(0);
    }
    for (int i = 0; i < all.size(); i++) {
      ArrayHeader header = all.get(i).header();
      if (!header.isNumeric() || !header.shape().equals(first.shape())) {
        throw new BadInputException(
            "element %s of %s gives %s, but the first gives %s. Only equal arrays can be stacked; remove the others."
                .formatted(
                    i + 1,
                    soFar,
                    header.isNumeric() ? NumericArray.describe(header.shape()) : "no numbers",
                    NumericArray.describe(first.shape())));
      }
    }
    List<Integer> shape = new ArrayList<>(first.shape());
    // Columns become the columns of a matrix.
    if (shape.size() == 2 && shape.get(1) == 1) {
      shape.remove(1);
    }
    shape.add(all.size());
    boolean isComplex =
        all.stream().anyMatch(part -> part.header().kind() == ArrayHeader.Kind.COMPLEX);
    return Nest.of(ArrayHeader.numbers(isComplex, shape), () -> stacked(all, shape, isComplex));
  }

  private static NumericArray stacked(List<Nest> all, List<Integer> shape, boolean isComplex)
      throws IOException {
    double[] re = new double[NumericArray.checkedSize(shape)];
    double[] im = isComplex ? new double[re.length] : null;
    int at = 0;
    for (Nest each : all) {
      NumericArray part = each.values().read();
      for (int i = 0; i < part.size(); i++, at++) {
        re[at] = part.re(i);
        if (im != null) {
          im[at] = part.im(i);
        }
      }
    }
    return new NumericArray(shape, re, im);
  }
}
