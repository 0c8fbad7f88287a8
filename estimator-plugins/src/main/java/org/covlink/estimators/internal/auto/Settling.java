package org.covlink.estimators.internal.auto;

import java.util.ArrayList;
import java.util.List;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * Tells how far the mean of some draws of R = Σ p·ψψᴴ may still be from the posterior's. It never
 * forms R.
 */
final class Settling {
  private final Sensing sensing;
  private final List<Draw> draws = new ArrayList<>();
  // Σ tr(R_i²), and Σ tr(R_i·R_j) over all pairs.
  private double squares;
  private double products;

  /** The paths' responses at each end, and their powers. */
  private record Draw(ComplexMatrix bs, ComplexMatrix ue, List<Source> paths) {
    double traceOfProduct(Draw other) {
      ComplexMatrix atBs = bs.adjointTimes(other.bs);
      ComplexMatrix atUe = ue.adjointTimes(other.ue);
      double sum = 0;
      for (int j = 0; j < other.paths.size(); j++) {
        for (int i = 0; i < paths.size(); i++) {
          sum +=
              paths.get(i).power()
                  * other.paths.get(j).power()
                  * square(atBs, i, j)
                  * square(atUe, i, j);
        }
      }
      return sum;
    }

    private static double square(ComplexMatrix x, int i, int j) {
      return x.re(i, j) * x.re(i, j) + x.im(i, j) * x.im(i, j);
    }
  }

  Settling(Sensing sensing) {
    this.sensing = sensing;
  }

  void add(Fit state) {
    List<Angles> angles = Source.anglesOf(state.sources());
    Draw draw =
        new Draw(
            sensing.responsesAndSlopes(true, angles, 1).get(0),
            sensing.responsesAndSlopes(false, angles, 1).get(0),
            state.sources());
    double own = draw.traceOfProduct(draw);
    squares += own;
    products += own + 2 * draws.stream().mapToDouble(draw::traceOfProduct).sum();
    draws.add(draw);
  }

  /**
   * Returns by how much one more draw would lower the variance of their mean R̄, over ‖R̄‖². It
   * needs two draws.
   */
  double nextGain() {
    int n = draws.size();
    return (n * squares / products - 1) / (n - 1) / (n + 1);
  }
}
