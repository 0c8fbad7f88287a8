package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.covlink.array.AntennaArray;
import org.junit.jupiter.api.Test;

class StakesTest {
  @Test
  void aFarRivalWeighsMoreAndTheChancesStillAddUpToOne() {
    Cells bs = new Cells(AntennaArray.line(1));
    Cells ue = new Cells(AntennaArray.line(16));
    double[][] chance = Forms.zeros(ue.size(), 1);
    chance[16][0] = 0.9;
    chance[28][0] = 0.1;
    double likely = Math.toRadians(ue.directions()[16].azimuthDegrees());
    double rival = Math.toRadians(ue.directions()[28].azimuthDegrees());
    double mean =
        Math.atan2(
            0.9 * Math.sin(likely) + 0.1 * Math.sin(rival),
            0.9 * Math.cos(likely) + 0.1 * Math.cos(rival));

    double[][] stakes = Stakes.of(bs, ue, chance);

    assertThat(0.9 * stakes[16][0] + 0.1 * stakes[28][0]).isCloseTo(1, within(1e-12));
    assertThat(stakes[28][0] / stakes[16][0])
        .isGreaterThan(3)
        .isCloseTo(cost(rival - mean) / cost(likely - mean), within(1e-9));
  }

  @Test
  void aPlanarArraysCornersHaveStakesToo() {
    Cells bs = new Cells(AntennaArray.planar(4, 6));
    Cells ue = new Cells(AntennaArray.line(1));
    for (int cell = 0; cell < bs.size(); cell++) {
      double[][] chance = Forms.zeros(1, bs.size());
      chance[0][cell] = 1;

      assertThat(Arrays.stream(Stakes.of(bs, ue, chance)[0])).allMatch(stake -> stake > 0);
    }
  }

  private static double cost(double angle) {
    return Math.hypot(Math.sqrt(0.02), 2 * Math.sin(angle / 2));
  }
}
