package org.covlink.estimators.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;

class PeakTest {
  private static final Angles PATH = new Angles(0.31, -0.22, 0.98, 0);
  private static final Angles NEARBY = new Angles(0.36, -0.3, 0.93, 0);

  private final Sensing sensing =
      Sensing.pooled(
          new SyntheticLink()
              .arrays(AntennaArray.planar(3, 4), AntennaArray.line(8))
              .chains(6, 4)
              .snapshots(1)
              .snrDb(Double.POSITIVE_INFINITY)
              .path(new Direction(PATH.bsU(), PATH.bsV()), Direction.of(PATH.ueU()), 1)
              .capture(1));
  private final Block block = sensing.blocks().get(0);

  /** |yᴴd|²/‖d‖², which by Cauchy–Schwarz has its top, ‖y‖², at the path. */
  private final Function<Angles, Sloped> correlation =
      angles -> {
        ComplexMatrix d = new Atoms(sensing).slopesAndAtoms(block, List.of(angles)).toMatrix();
        return Sloped.energy(block.snapshots().adjointTimes(d)).over(Sloped.energy(d), 0);
      };

  @Test
  void slopesMatchDifferences() {
    for (int i = 0; i < sensing.axes().size(); i++) {
      Axis axis = sensing.axes().get(i);
      double ahead = correlation.apply(NEARBY.with(axis, NEARBY.get(axis) + 1e-6)).value();
      double behind = correlation.apply(NEARBY.with(axis, NEARBY.get(axis) - 1e-6)).value();
      assertThat(correlation.apply(NEARBY).slope(i))
          .isCloseTo((ahead - behind) / 2e-6, within(1e-6));
    }
  }

  @Test
  void climbsToTheTop() {
    Peak peak = Peak.climb(sensing.axes(), correlation, NEARBY, 1e-12);
    assertThat(peak.height()).isCloseTo(block.snapshots().normSquared(), within(1e-9));
    for (Axis axis : sensing.axes()) {
      assertThat(peak.angles().get(axis)).isCloseTo(PATH.get(axis), within(1e-6));
    }
  }
}
