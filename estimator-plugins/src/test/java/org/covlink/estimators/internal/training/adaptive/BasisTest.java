package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gram–Schmidt against the projector that eigenvectors give. */
class BasisTest {
  private static final int ANTENNAS = 7;

  private final Draws draws = new Draws(1);

  private static ComplexMatrix projector(ComplexMatrix beams) {
    ComplexMatrix basis = beams.times(HermitianEigen.of(beams.adjointTimes(beams)).inverseFactor());
    return basis.timesAdjoint(basis);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void spansTheBeamsAndPullsAGradientBack(int count) {
    ComplexMatrix beams = draws.gaussian(ANTENNAS, count);
    Basis basis = new Basis(ANTENNAS, count);
    basis.of(Buffer.of(draws.gaussian(ANTENNAS, count)));

    ComplexMatrix q = basis.of(Buffer.of(beams)).toMatrix();

    assertThat(q.timesAdjoint(q).minus(projector(beams)).normSquared()).isLessThan(1e-24);

    // f = ‖QᴴA‖² depends on the span alone, and its gradient by Q is 2·A·AᴴQ.
    ComplexMatrix a = draws.gaussian(ANTENNAS, 3);
    ComplexMatrix gradient =
        basis.pullBack(Buffer.of(a.times(a.adjointTimes(q)).scale(2))).toMatrix();
    ComplexMatrix step = draws.gaussian(ANTENNAS, count).scale(1e-6);
    double ahead = projector(beams.plus(step)).times(a).normSquared();
    double behind = projector(beams.minus(step)).times(a).normSquared();
    int size = ANTENNAS * count;
    assertThat(gradient.reshape(size, 1).adjointTimes(step.reshape(size, 1)).re(0, 0))
        .isCloseTo((ahead - behind) / 2, withinPercentage(1e-3));
  }

  @Test
  void aBeamThatRepeatsAnotherAddsNothingAndIsNotMoved() {
    ComplexMatrix two = draws.gaussian(ANTENNAS, 2);
    Basis basis = new Basis(ANTENNAS, 3);

    ComplexMatrix q =
        basis.of(Buffer.of(ComplexMatrix.sideBySide(List.of(two.column(0), two)))).toMatrix();
    ComplexMatrix gradient = basis.pullBack(Buffer.of(draws.gaussian(ANTENNAS, 3))).toMatrix();

    assertThat(q.timesAdjoint(q).minus(projector(two)).normSquared()).isLessThan(1e-24);
    assertThat(gradient.column(1).normSquared()).isZero();
    assertThat(gradient.normSquared()).isPositive().isFinite();
  }
}
