package org.covlink.runner.capture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.covlink.internal.arrays.NumericArray;

/** What an array's values say of whether it holds beams. */
final class BeamTraits {
  /** Relative; it allows for values that were typed with a few digits. */
  private static final double TOLERANCE = 0.02;

  /** Tighter, since measured samples have nearly equal powers too. */
  private static final double EQUAL_POWERS = 1e-3;

  private BeamTraits() {}

  /** Returns whether a single beam has unit norm, or weights of unit modulus where it has any. */
  static boolean isNormalised(NumericArray beam) {
    double[] powers =
        IntStream.range(0, beam.size())
            .mapToDouble(i -> power(beam, i))
            .filter(p -> p != 0)
            .toArray();
    return isOne(Arrays.stream(powers).sum())
        || (powers.length > 0 && Arrays.stream(powers).allMatch(BeamTraits::isOne));
  }

  /** Returns whether all slices along an axis have the same power, as a codebook's beams do. */
  static boolean hasEqualPowers(NumericArray array, int axis) {
    int stride = IntStream.range(0, axis).map(array::length).reduce(1, (a, b) -> a * b);
    double[] powers = new double[array.length(axis)];
    for (int i = 0; i < array.size(); i++) {
      powers[i / stride % powers.length] += power(array, i);
    }
    DoubleSummaryStatistics range = Arrays.stream(powers).summaryStatistics();
    return range.getMax() < (1 + EQUAL_POWERS) * range.getMin();
  }

  /** Returns whether it is a Hermitian matrix with a positive diagonal. */
  static boolean isCovariance(NumericArray array) {
    int n = array.length(0);
    if (array.length(1) != n || array.size() != n * n) {
      return false;
    }
    double asymmetry = 0;
    double total = 0;
    for (int i = 0; i < array.size(); i++) {
      int mirror = i / n + i % n * n;
      double re = array.re(i) - array.re(mirror);
      double im = array.im(i) + array.im(mirror);
      asymmetry += re * re + im * im;
      total += power(array, i);
    }
    return asymmetry <= TOLERANCE * TOLERANCE * total
        && IntStream.range(0, n).allMatch(i -> array.re(i * (n + 1)) > 0);
  }

  private static boolean isOne(double value) {
    return Math.abs(value - 1) <= TOLERANCE;
  }

  private static double power(NumericArray array, int index) {
    return array.re(index) * array.re(index) + array.im(index) * array.im(index);
  }
}
