package org.covlink.internal.channel;

import java.util.List;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.Matrices;
import org.junit.jupiter.api.Test;

class FactorCovarianceTest {
  @Test
  void theBaseStationSeesTheSumOverPathsThroughAnyCombiner() {
    ComplexMatrix factor = Matrices.random(5 * 3, 2, 1);

    for (ComplexMatrix combiner : List.of(ComplexMatrix.identity(3), Matrices.random(3, 3, 2))) {
      ComplexMatrix first = factor.column(0).reshape(3, 5).adjointTimes(combiner);
      ComplexMatrix second = factor.column(1).reshape(3, 5).adjointTimes(combiner);
      Matrices.assertClose(
          new FactorCovariance(factor, 5, 3).atBs(combiner),
          first.timesAdjoint(first).plus(second.timesAdjoint(second)),
          1e-12);
    }
  }
}
