package org.covlink.estimators.internal.training.adaptive;

import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;

/**
 * The part of the next snapshot that one steady path's past foretells: m = Σ ν·d over the cells. It
 * is no news, so {@link Information} takes m·mᴴ out of the snapshot's covariance.
 */
final class Forecast {
  private final ComplexMatrix weights;
  private final ComplexMatrix bs;
  private final ComplexMatrix ue;
  // Σ ν·b over the base station's cells, for each of the user's.
  private final ComplexMatrix sent;
  private final double[] mean;

  /** Takes ν, indexed [the user's cell][the base station's]. */
  Forecast(ComplexMatrix weights, Patterns bs, Patterns ue) {
    this.weights = weights;
    this.bs = bs.values();
    this.ue = ue.values();
    sent = weights.times(this.bs);
    mean = Look.vector(this.ue.transpose().times(sent));
  }

  /** Returns m. */
  double[] mean() {
    return mean;
  }

  /**
   * Adds the gradients of log det A through m, at a fixed ν.
   *
   * @param inverse A⁻¹, where A holds −m·mᴴ
   * @param byScale gains −∂(log det A)/∂(log ν²) of each cell
   */
  void addGradients(Square inverse, double[][] byScale, Buffer atBs, Buffer atUe) {
    ComplexMatrix z = Look.matrix(inverse.times(mean), ue.columns());
    ComplexMatrix heard = ue.conjugate().times(z);
    // conj(zᴴd) of each cell, with z = A⁻¹m.
    ComplexMatrix overlaps = heard.timesAdjoint(bs);
    for (int u = 0; u < byScale.length; u++) {
      for (int b = 0; b < byScale[u].length; b++) {
        byScale[u][b] +=
            weights.re(u, b) * overlaps.re(u, b) + weights.im(u, b) * overlaps.im(u, b);
      }
    }
    atBs.add(weights.adjointTimes(heard).scale(-2));
    atUe.add(sent.conjugate().times(z.transpose()).scale(-2));
  }
}
