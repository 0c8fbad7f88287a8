package org.covlink.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.covlink.internal.channel.tr38901.Place;
import org.covlink.internal.channel.tr38901.Terrain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  private static double[] distances(Layout layout, Place user) {
    return IntStream.range(0, layout.sites().size())
        .mapToDouble(site -> layout.nearest(site, user).minus(user).length())
        .sorted()
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 7", "2, 19"})
  void withWrapAroundEverySiteIsTheCentre(int rings, int sites) {
    Layout layout = Layout.hexagonal(Terrain.UMI, rings);
    Place offset = new Place(31, -47);

    assertThat(layout.sites()).hasSize(sites);
    assertThat(Arrays.copyOf(distances(layout, Place.CENTRE), 7))
        .containsExactly(new double[] {0, 200, 200, 200, 200, 200, 200}, within(1e-9));
    for (Place site : layout.sites()) {
      assertThat(distances(layout, site.plus(offset)))
          .containsExactly(distances(layout, offset), within(1e-9));
    }
  }

  /** If the sectors' areas tile the plane, an even share of all users lies near some mast. */
  @Test
  void usersAreSpreadEvenlyAndKeepTheirDistance() {
    Layout layout = Layout.hexagonal(Terrain.UMI, 1);
    Random random = new Random(1);
    double[] nearest =
        IntStream.range(0, 21_000)
            .mapToDouble(user -> distances(layout, layout.drop(user % 21, random))[0])
            .toArray();
    double area = Math.sqrt(3) / 2 * 200 * 200 - Math.PI * 10 * 10;

    assertThat(Arrays.stream(nearest).min().orElseThrow()).isBetween(10.0, 11.0);
    for (double radius : List.of(50.0, 100.0)) {
      assertThat(Arrays.stream(nearest).filter(d -> d < radius).count() / 21_000.0)
          .isCloseTo(Math.PI * (radius * radius - 10 * 10) / area, within(0.01));
    }
  }
}
