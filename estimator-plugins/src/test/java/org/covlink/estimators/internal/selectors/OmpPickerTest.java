package org.covlink.estimators.internal.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;

class OmpPickerTest {
  /** Algorithm 1 as it is printed, with a dense dictionary. */
  private static ComplexMatrix plainPursuit(ComplexMatrix target, ComplexMatrix atoms, int chains) {
    List<ComplexMatrix> chosen = new ArrayList<>();
    ComplexMatrix residual = target;
    while (chosen.size() < chains) {
      ComplexMatrix psi = atoms.adjointTimes(residual);
      ComplexMatrix energy = psi.timesAdjoint(psi);
      int best = 0;
      for (int l = 1; l < atoms.columns(); l++) {
        best = energy.re(l, l) > energy.re(best, best) ? l : best;
      }
      chosen.add(atoms.column(best));
      ComplexMatrix analog = ComplexMatrix.sideBySide(chosen);
      ComplexMatrix root = HermitianEigen.of(analog.adjointTimes(analog)).inverseFactor();
      ComplexMatrix baseband = root.timesAdjoint(root).times(analog.adjointTimes(target));
      residual = target.minus(analog.times(baseband));
      residual = residual.scale(1 / Math.sqrt(residual.normSquared()));
    }
    return ComplexMatrix.sideBySide(chosen);
  }

  @Property(tries = 40, seed = "1")
  void choosesTheAtomsOfThePlainAlgorithm(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int chains, @ForAll boolean planar) {
    AntennaArray array = planar ? AntennaArray.planar(4, 6) : AntennaArray.line(24);
    Codebook dictionary = Codebook.of(FrontEnd.ideal(array, 1), 4);
    ComplexMatrix covariance = Paths.random(8, seed).covariance(array);
    ComplexMatrix expected =
        plainPursuit(
            HermitianEigen.of(covariance).factor().columnRange(0, chains),
            dictionary.beams(IntStream.range(0, dictionary.size()).boxed().toList()),
            chains);
    ComplexMatrix beams =
        new OmpPicker(FrontEnd.ideal(array, chains), dictionary, 1).pick(List.of(covariance));
    assertThat(beams.minus(expected).normSquared()).isLessThan(1e-18);
  }

  @Test
  void recoversPathsOnTheGridAndPutsASpareChainBesideThem() {
    AntennaArray array = AntennaArray.line(16);
    Paths paths = Paths.of(0.25, 0.7, -0.5, 0.3);
    ComplexMatrix beams =
        new OmpPicker(FrontEnd.ideal(array, 3), Codebook.of(FrontEnd.ideal(array, 1), 4), 2)
            .pick(List.of(paths.covariance(array)));
    assertThat(paths.gains(array, beams.columnRange(0, 2)))
        .containsExactly(new double[] {1, 1}, within(1e-9));
    assertThat(paths.gains(array, beams.column(2))[0]).isBetween(0.5, 0.95);
  }
}
