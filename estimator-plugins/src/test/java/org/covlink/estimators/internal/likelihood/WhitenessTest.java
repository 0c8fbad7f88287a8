package org.covlink.estimators.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhitenessTest {
  private static Sensing sensing(int snapshots, long seed) {
    return Sensing.pooled(
        new SyntheticLink()
            .chains(2, 3)
            .snapshots(snapshots)
            .snrDb(10)
            .path(0.3, -0.4, 1)
            .capture(seed));
  }

  private static Fit truth(Sensing sensing) {
    return new Fit(
        List.of(new Source(new Angles(0.3, 0, -0.4, 0), 128 / sensing.unscaledPower(1))),
        sensing.noise().orElseThrow(),
        0);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 30})
  void hasTheStatedMeanAndVarianceAtTheTruth(int n) {
    double[] scores =
        IntStream.range(0, 2000)
            .mapToDouble(
                seed -> {
                  Sensing sensing = sensing(n, seed);
                  Block block = sensing.blocks().get(0);
                  Fit truth = truth(sensing);
                  return Whiteness.statistic(
                          block, Gaussian.of(truth.heard(new Atoms(sensing), block), truth.noise()))
                      / Math.sqrt(2.0 * n * (n - 1) * 36);
                })
            .toArray();
    assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(0.08));
    assertThat(Arrays.stream(scores).map(z -> z * z).average().orElseThrow())
        .isCloseTo(1, within(0.2));
  }

  @Test
  void refusesAPathInTheWrongPlace() {
    Sensing sensing = sensing(30, 1);
    Fit truth = truth(sensing);
    Fit wrong =
        new Fit(
            List.of(new Source(new Angles(0.1, 0, -0.4, 0), truth.sources().get(0).power())),
            truth.noise(),
            0);
    assertThat(Whiteness.holds(sensing, List.of(truth))).isTrue();
    assertThat(Whiteness.holds(sensing, List.of(wrong))).isFalse();
  }

  @Test
  void aFloorHidesOnlyWhatLiesBelowIt() {
    Sensing sensing =
        Sensing.pooled(
            new SyntheticLink()
                .chains(2, 3)
                .snapshots(1000)
                .snrDb(50)
                .path(0.3, -0.4, 1)
                .path(-0.5, 0.1, 1e-4)
                .capture(1));
    Fit strongest = PathFit.strongest(sensing, false);
    Fit withoutTheFaintPath = new Fit(strongest.sources(), sensing.noise().orElseThrow(), 0);

    assertThat(Whiteness.holds(sensing, List.of(withoutTheFaintPath))).isFalse();
    assertThat(Whiteness.holdsAbove(0.01, sensing, withoutTheFaintPath)).isTrue();
    assertThat(Whiteness.holdsAbove(1e-6, sensing, withoutTheFaintPath)).isFalse();
  }
}
