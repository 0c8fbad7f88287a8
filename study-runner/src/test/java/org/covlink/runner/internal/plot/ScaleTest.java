package org.covlink.runner.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScaleTest {
  @Property(tries = 300, seed = "1")
  void axesCoverTheirValuesWithFewTicks(@ForAll long seed) {
    Random random = new Random(seed);
    double size = Math.pow(10, random.nextInt(-12, 12));
    double spread = Math.pow(10, random.nextInt(-8, 2));
    double[] values =
        random
            .doubles(random.nextInt(1, 5))
            .map(value -> size * Math.exp(spread * value))
            .toArray();
    for (Scale scale :
        List.of(
            Scale.linear("", Arrays.stream(values)),
            Scale.logarithmic("", Arrays.stream(values)))) {
      assertThat(scale.ticks())
          .hasSizeBetween(2, 11)
          .extracting(Scale.Tick::label)
          .doesNotHaveDuplicates();
      for (double value : values) {
        assertThat(value).isBetween(scale.from() * (1 - 1e-9), scale.to() * (1 + 1e-9));
      }
    }
  }

  @Test
  void sweepsThatGrowByFactorsAreLogarithmic() {
    assertThat(Scale.forSweep("", new double[] {2, 5, 10, 20, 50}).logarithmic()).isTrue();
    assertThat(Scale.forSweep("", new double[] {5, 20, 35, 50}).logarithmic()).isFalse();
    assertThat(Scale.forSweep("", new double[] {-10, 0, 30}).logarithmic()).isFalse();
  }
}
