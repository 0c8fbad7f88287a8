package org.covlink.estimators.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocked loops against plain sums, with every remainder of their blocks. */
class RowsTest {
  private static final int LENGTH = 37;

  private final Random random = new Random(5);

  private double[][] rows(int count) {
    return Stream.generate(() -> random.doubles(LENGTH, -1, 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 11})
  void combinesRows(int count) {
    double[][] rows = rows(count);
    double[] weights = random.doubles(count).toArray();
    double[] out = rows(1)[0];
    Rows.combine(weights, rows, out);
    for (int i = 0; i < LENGTH; i++) {
      int at = i;
      assertThat(out[i])
          .isCloseTo(
              IntStream.range(0, count).mapToDouble(f -> weights[f] * rows[f][at]).sum(),
              within(1e-12));
    }
    assertThat(Rows.max(out)).isEqualTo(Arrays.stream(out).max().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 4", "3, 6", "4, 16", "9, 9"})
  void dotsEachRowWithEachOther(int some, int others) {
    double[][] a = rows(some);
    double[][] b = rows(others);
    double[][] out = new double[some][others];
    Rows.dots(a, b, out);
    for (int k = 0; k < some * others; k++) {
      double[] x = a[k % some];
      double[] y = b[k / some];
      assertThat(out[k % some][k / some])
          .isCloseTo(IntStream.range(0, LENGTH).mapToDouble(i -> x[i] * y[i]).sum(), within(1e-12));
    }
  }

  @Test
  void raisesEachMaximum() {
    double[] maxima = {1, -2, Double.NEGATIVE_INFINITY};
    Rows.raise(new double[] {0, 3, -4}, maxima);
    assertThat(maxima).containsExactly(1, 3, -4);
  }
}
