package org.covlink.estimators.internal.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class QuasiNewtonTest {
  private static QuasiNewton.Slope rosenbrock(double[] x) {
    double valley = x[1] - x[0] * x[0];
    return new QuasiNewton.Slope(
        100 * valley * valley + (1 - x[0]) * (1 - x[0]),
        new double[] {-400 * valley * x[0] - 2 * (1 - x[0]), 200 * valley});
  }

  @Test
  void followsACurvedValleyToItsFloor() {
    assertThat(
            QuasiNewton.minimise(
                QuasiNewtonTest::rosenbrock,
                new double[] {-1.2, 1},
                new double[] {1e-3, 5e-3},
                1e-14,
                2000))
        .containsExactly(new double[] {1, 1}, within(1e-4));
  }

  @Test
  void leavesAVariableWithNoScale() {
    assertThat(
            QuasiNewton.minimise(
                QuasiNewtonTest::rosenbrock, new double[] {2, 0}, new double[] {0, 1}, 1e-14, 100))
        .containsExactly(new double[] {2, 4}, within(1e-6));
  }
}
