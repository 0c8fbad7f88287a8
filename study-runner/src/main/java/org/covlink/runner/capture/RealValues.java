package org.covlink.runner.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NumericArray;

/** Doubts about real arrays: baseband is complex, and recorders store its parts in many ways. */
final class RealValues {
  /** Signed samples are all but certain to hold a negative one among so many. */
  private static final int ENOUGH_FOR_BOTH_SIGNS = 64;

  private RealValues() {}

  /**
   * Refuses a real array with an axis of length 2, which could be I and Q.
   *
   * @param firstAxis the first axis that could be
   * @param rows the likely number of rows, which decides the order that is proposed; 0 if unknown
   */
  static void refuseIqAxis(String role, NumericArray array, int firstAxis, int rows) {
    List<Integer> shape = array.shape();
    int iq = shape.lastIndexOf(2);
    if (array.isComplex() || iq < firstAxis) {
      return;
    }
    List<Integer> others = new ArrayList<>(shape);
    others.remove(iq);
    List<Axis> withIq = new ArrayList<>(likely(role, others, rows).stored());
    withIq.add(iq, Axis.IQ);
    throw new BadInputException(
        ("it is real and %s, so an axis could be I and Q. Name the axes in their stored order: %s"
                + " if it is, or %s if the values are real.")
            .formatted(
                NumericArray.describe(shape), new Axes(role, withIq), likely(role, shape, rows)));
  }

  /** Without beams to tell, a capture has fewer antennas than snapshots. */
  private static Axes likely(String role, List<Integer> shape, int rows) {
    Axes standard = Axes.standard(role, shape.size());
    boolean turned =
        shape.size() > 1
            && (rows == 0
                ? shape.get(1) > 1 && shape.get(0) > shape.get(1)
                : shape.get(0) != rows && shape.get(1) == rows);
    return turned ? standard.transposed() : standard;
  }

  /** Warns of a real Y: interleaved I and Q, one of the two, or magnitudes. */
  static Optional<String> mirrored(String role, NumericArray y) {
    return y.hasImaginaryPart()
        ? Optional.empty()
        : Optional.of(
            ("%s has no imaginary part, so a path cannot be told from its mirror image. Save I + jQ"
                    + " as one complex array, or give %s if the values are real.")
                .formatted(role, Axes.standard(role, Math.max(1, y.shape().size()))));
  }

  /** Warns of I and Q that a converter gave in offset binary, or that lost their sign bit. */
  static Optional<String> unsigned(String role, NumericArray y, Axes axes) {
    boolean unsigned =
        axes.stored().contains(Axis.IQ)
            && y.size() >= ENOUGH_FOR_BOTH_SIGNS
            && IntStream.range(0, y.size()).noneMatch(i -> y.re(i) < 0);
    return unsigned
        ? Optional.of(
            role
                + "'s I and Q are never negative, which adds a false path. If they are stored"
                + " unsigned, save them as signed values about 0.")
        : Optional.empty();
  }
}
