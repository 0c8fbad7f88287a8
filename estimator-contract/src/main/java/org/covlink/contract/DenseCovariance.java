package org.covlink.contract;

import java.util.List;
import java.util.function.UnaryOperator;
import org.covlink.beams.LinkCovariance;
import org.covlink.math.ComplexMatrix;

/**
 * The covariance of H = Σ g_l·H_l with independent g_l ~ CN(0, 1), straight from its definition.
 *
 * @param paths each H_l, N×M
 */
record DenseCovariance(List<ComplexMatrix> paths) implements LinkCovariance {
  @Override
  public ComplexMatrix atBs(ComplexMatrix combiner) {
    return sumOfSquares(path -> path.adjointTimes(combiner));
  }

  @Override
  public ComplexMatrix atUe(ComplexMatrix precoder) {
    return sumOfSquares(path -> path.times(precoder));
  }

  private ComplexMatrix sumOfSquares(UnaryOperator<ComplexMatrix> view) {
    ComplexMatrix views = ComplexMatrix.sideBySide(paths.stream().map(view).toList());
    return views.timesAdjoint(views);
  }
}
