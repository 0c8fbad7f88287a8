package org.covlink.estimators.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExponentialsTest {
  @Test
  void agreesWithTheLibrary() {
    double[] logs = new SplittableRandom(1).doubles(1000, -57, 7).toArray();
    double[] row = logs.clone();

    Exponentials.below(7, row, row);

    for (int i = 0; i < row.length; i++) {
      double exact = Math.exp(logs[i] - 7);
      assertThat(row[i]).isCloseTo(exact, within(Math.min(1e-8, 1e-3 * exact)));
    }
  }

  @Test
  void logarithmsAgreeWithTheLibrary() {
    double[] logs = new SplittableRandom(2).doubles(1000, -700, 700).toArray();
    double[] row = Arrays.stream(logs).map(Math::exp).toArray();
    Exponentials.toLogs(row);
    assertThat(row).containsExactly(logs, within(3e-9));
  }

  @Test
  void whatIsFarBelowTheTopIsNegligible() {
    double[] row = {-1e9, Double.NEGATIVE_INFINITY};

    Exponentials.below(0, row, row);

    assertThat(row[0]).isEqualTo(row[1]).isBetween(0.0, 1e-27);
  }
}
