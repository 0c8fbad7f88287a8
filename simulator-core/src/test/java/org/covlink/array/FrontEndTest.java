package org.covlink.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrontEndTest {
  @Property(tries = 40, seed = "1")
  void everyBeamIsOneThatTheWiringAndThePhaseShiftersCanForm(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int bits,
      @ForAll FrontEnd.Architecture architecture) {
    FrontEnd end = new FrontEnd(AntennaArray.planar(3, 4), 4, architecture, bits);
    ComplexMatrix wanted = Matrices.random(12, 4, seed);
    ComplexMatrix formed = end.form(wanted);
    for (int i = 0; i < 48; i++) {
      int m = i % 12;
      int j = i / 12;
      double amplitude =
          architecture == FrontEnd.Architecture.FULL
              ? Math.sqrt(1 / 12.0)
              : m / 3 == j ? Math.sqrt(1 / 3.0) : 0;
      assertThat(Math.hypot(formed.re(m, j), formed.im(m, j))).isCloseTo(amplitude, within(1e-12));
      if (amplitude > 0) {
        double phase = Math.atan2(formed.im(m, j), formed.re(m, j));
        double half = bits == 0 ? 0 : Math.PI / (1 << bits);
        assertThat(
                Math.IEEEremainder(
                    phase - Math.atan2(wanted.im(m, j), wanted.re(m, j)), 2 * Math.PI))
            .isCloseTo(0, within(half + 1e-8));
        assertThat(bits == 0 ? 0 : Math.IEEEremainder(phase, 2 * half)).isCloseTo(0, within(1e-9));
      }
    }
    Matrices.assertClose(end.form(formed), formed, 1e-12);
  }

  @Test
  void allSubarraysTogetherFormALoneBeam() {
    ComplexMatrix beam = AntennaArray.line(8).responses(List.of(Direction.of(0.3)));
    FrontEnd end = new FrontEnd(AntennaArray.line(8), 4, FrontEnd.Architecture.SUBARRAY, 0);
    assertThat(end.form(beam)).isEqualTo(beam);
    assertThat(end.form(beam, 2).adjointTimes(beam).normSquared()).isCloseTo(0.25, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void coarsePhasesLoseTheKnownGain(int bits) {
    FrontEnd end = new FrontEnd(AntennaArray.line(1024), 1, FrontEnd.Architecture.FULL, bits);
    ComplexMatrix ideal = end.array().responses(List.of(Direction.of(1 / Math.sqrt(7))));
    double half = Math.PI / (1 << bits);
    assertThat(end.form(ideal).adjointTimes(ideal).normSquared())
        .isCloseTo(Math.pow(Math.sin(half) / half, 2), withinPercentage(0.5));
  }

  @Test
  void amplitudesNeverAddPowerAndChainsAreCounted() {
    FrontEnd end = FrontEnd.ideal(AntennaArray.line(4), 2);
    ComplexMatrix antennas = ComplexMatrix.identity(4).columnRange(0, 2);
    assertThat(end.formWithAmplitudes(antennas.scale(7))).isEqualTo(antennas);
    assertThatThrownBy(() -> end.form(ComplexMatrix.identity(4)))
        .hasMessageContaining("2 RF chains");
  }
}
