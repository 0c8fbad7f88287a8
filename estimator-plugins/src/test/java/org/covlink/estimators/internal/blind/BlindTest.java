package org.covlink.estimators.internal.blind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.covlink.config.BadInputException;
import org.covlink.contract.SyntheticLink;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.ConfiguredEstimator;
import org.junit.jupiter.api.Test;

class BlindTest {
  private static final ConfiguredEstimator BLIND =
      new ConfiguredEstimator(
          new Blind(),
          Map.of("u_bs", List.of(0.3, -0.5), "u_ue", List.of(-0.2, 0.6), "power", List.of(3, 1)));

  @Test
  void givesItsOwnPathsWhateverItHears() {
    ComplexMatrix truth = new SyntheticLink().path(0.3, -0.2, 0.75).path(-0.5, 0.6, 0.25).truth();
    for (int seed = 0; seed < 2; seed++) {
      ComplexMatrix factor =
          BLIND.estimate(new SyntheticLink().path(0.9 * seed, 0.1, 1).capture(seed)).factor();
      assertThat(factor.timesAdjoint(factor).minus(truth.timesAdjoint(truth)).normSquared())
          .isLessThan(1e-18);
    }
  }

  @Test
  void refusesListsOfDifferentLengths() {
    ConfiguredEstimator uneven =
        new ConfiguredEstimator(new Blind(), Map.of("u_bs", List.of(0.3, -0.5)));
    assertThatThrownBy(() -> uneven.check(new SyntheticLink().capture(0).layout()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("same length");
  }
}
