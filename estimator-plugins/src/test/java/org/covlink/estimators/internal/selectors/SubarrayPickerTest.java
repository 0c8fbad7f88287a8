package org.covlink.estimators.internal.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.array.FrontEnd.Architecture;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;

class SubarrayPickerTest {
  private static final AntennaArray ARRAY = AntennaArray.line(32);
  private static final FrontEnd END = new FrontEnd(ARRAY, 4, Architecture.SUBARRAY, 0);

  // On the codebook's grid, and orthogonal on every block of 8.
  private static final Paths UNEQUAL = Paths.of(0.25, 0.7, -0.5, 0.3);

  private static double[] gains(int streams, Paths... users) {
    return UNEQUAL.gains(
        ARRAY,
        new SubarrayPicker(END, Codebook.of(FrontEnd.ideal(ARRAY, 1), 4), streams)
            .pick(Stream.of(users).map(user -> user.covariance(ARRAY)).toList()));
  }

  @Test
  void oneStreamTakesEveryBlockToTheStrongPath() {
    assertThat(gains(1, UNEQUAL)).containsExactly(new double[] {1, 0}, within(1e-9));
  }

  @Test
  void twoStreamsShareTheBlocks() {
    assertThat(gains(2, UNEQUAL)).containsExactly(new double[] {0.5, 0.5}, within(1e-9));
  }

  @Test
  void usersShareTheBlocksWhateverTheirPower() {
    assertThat(gains(1, Paths.of(0.25, 1), Paths.of(-0.5, 1e-12)))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
  }

  @Test
  void aUserOfWhomNothingWasFoundTakesNoBlock() {
    assertThat(gains(1, Paths.of(0.25, 0), Paths.of(-0.5, 1)))
        .containsExactly(new double[] {0, 1}, within(1e-9));
  }

  @Property(tries = 20, seed = "1")
  void cancellingAddsUpToTheLogDeterminant(@ForAll long seed) {
    ComplexMatrix covariance = Paths.random(5, seed).covariance(ARRAY);
    ComplexMatrix beams = END.form(Paths.random(4, seed + 1).factor(ARRAY));
    Cancellation cancellation = new Cancellation(0.01);
    ComplexMatrix rest = covariance;
    double sum = 0;
    for (int chain = 0; chain < 4; chain++) {
      ComplexMatrix beam = beams.column(chain);
      sum += Math.log1p(beam.adjointTimes(rest.times(beam)).re(0, 0) / 0.01);
      rest = cancellation.fromCovariance(rest, beam);
    }
    double[] modes = HermitianEigen.valuesOf(beams.adjointTimes(covariance.times(beams)));
    assertThat(sum)
        .isCloseTo(Arrays.stream(modes).map(mode -> Math.log1p(mode / 0.01)).sum(), within(1e-9));
  }
}
