package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Position;
import org.junit.jupiter.api.Test;

class CellPriorTest {
  private static double share(AntennaArray array, Predicate<Position> where) {
    Cells cells = new Cells(array);
    double[] chances = CellPrior.atBs(cells).lone();
    assertThat(Arrays.stream(chances).sum()).isCloseTo(1, within(1e-12));
    assertThat(Arrays.stream(chances).min().orElseThrow()).isPositive();
    return IntStream.range(0, cells.size())
        .filter(cell -> where.test(cells.direction(cells.centres().point(cell)).vector()))
        .mapToDouble(cell -> chances[cell])
        .sum();
  }

  @Test
  void aLevelRingExpectsFewPathsFromAbove() {
    List<Position> ring =
        IntStream.range(0, 16)
            .mapToObj(
                k ->
                    new Position(
                        1.3 * Math.cos(k * Math.PI / 8), 1.3 * Math.sin(k * Math.PI / 8), 0))
            .toList();

    // A third of its cells lie within 20° of the zenith, and 6% of the sky.
    assertThat(share(AntennaArray.ofPositions(ring), vector -> vector.z() > 0.94)).isLessThan(0.06);
  }

  @Test
  void aPlanarArrayExpectsNoPathsWhereThereIsNoDirection() {
    assertThat(share(AntennaArray.planar(8, 8), vector -> vector.dot(vector) > 1.2))
        .isLessThan(0.01);
  }
}
