package org.covlink.estimators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SamplerTest {
  @Test
  void anExcursionRunsFromItsWeakestToThePosterior() {
    assertThat(50 * Sampler.heat(0, 50)).isCloseTo(Sampler.WEAKEST, within(1e-12));
    assertThat(Sampler.heat(Sampler.COOLING_SWEEPS - 1, 50)).isEqualTo(1);
  }
}
