package org.covlink.internal.channel.tr38901;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TerrainTest {
  private static Reach reach(Terrain terrain, double distance, double height) {
    return new Reach(new Place(distance, 0), terrain.mastHeight(), height, 0);
  }

  /** The second rows of UMi and UMa lie beyond the breakpoint. */
  @ParameterizedTest
  @CsvSource({
    "UMI, 100, 28, 103.376, 123.880, 0.23098",
    "UMI, 1000, 3.5, 119.153, 139.889, 0.01800",
    "UMA, 100, 28, 101.200, 121.099, 0.34767",
    "UMA, 1000, 3.5, 109.412, 141.666, 0.01800",
    "INH, 20, 28, 83.888, 103.246, 0.80907",
    "INH, 100, 60, 102.565, 138.179, 0.42439"
  })
  void followsTheStandardsTables(
      Terrain terrain, double distance, double ghz, double clear, double blocked, double chance) {
    Reach reach = reach(terrain, distance, User.inTheOpen(terrain, Place.CENTRE).height());

    assertThat(terrain.clearLossDb(reach, ghz, new Random(1))).isCloseTo(clear, within(1e-3));
    assertThat(terrain.blockedLossDb(reach, ghz)).isCloseTo(blocked, within(1e-3));
    assertThat(terrain.lineOfSightChance(reach)).isCloseTo(chance, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource(Terrain.class)
  void aLineOfSightIsSureAtTheMast(Terrain terrain) {
    assertThat(terrain.lineOfSightChance(reach(terrain, 0, 1.5))).isEqualTo(1);
  }

  @Test
  void wallsLoseWhatTheirMaterialsGive() {
    assertThat(User.wallDb(false, 28)).isCloseTo(17.829, within(1e-3));
    assertThat(User.wallDb(true, 28)).isCloseTo(37.949, within(1e-3));
  }
}
