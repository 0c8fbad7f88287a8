package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.List;
import org.covlink.math.ComplexMatrix;

/**
 * What one more beam is worth to one user: Σ_r log(1 + qᴴC_r·q/σ²) over the band, for the unit
 * vector q that it adds to the span. C_r = Z_r·Z_rᴴ is what {@link Cancellation} has left at ratio
 * r.
 *
 * <p>The mean power would not do: a narrow beam that loses the band's edges has as much of it as a
 * wide one. At a single frequency the two agree.
 */
final class BandRate {
  /** σ² as a share of the strongest beam's power: the inverse of an assumed SNR. */
  private static final double NOISE = 0.01;

  private final List<ComplexMatrix> factors;
  private final Cancellation cancellation;
  private final double noise;

  /**
   * The worth at some q, and how it changes.
   *
   * @param ascent Σ_r C_r·q/(σ² + qᴴC_r·q), the gradient in conj(q)
   */
  record Slope(double worth, ComplexMatrix ascent) {}

  BandRate(List<ComplexMatrix> factors, int streams) {
    this.factors = new ArrayList<>(factors);
    ComplexMatrix middle = factors.get(factors.size() / 2);
    double strongest = middle.columns() == 0 ? 1 : Covariances.longestColumn(middle).normSquared();
    cancellation = Cancellation.of(strongest, streams);
    noise = NOISE * strongest;
  }

  /** Returns [Z_1 Z_2 …], a factor of the band's summed covariance. */
  ComplexMatrix pooledFactor() {
    return ComplexMatrix.sideBySide(factors);
  }

  /** Returns C_r·x in the middle of the band: the paths that x hears, free of squint. */
  ComplexMatrix midBandImage(ComplexMatrix x) {
    ComplexMatrix middle = factors.get(factors.size() / 2);
    return middle.times(middle.adjointTimes(x));
  }

  Slope at(ComplexMatrix q) {
    double worth = 0;
    ComplexMatrix ascent = ComplexMatrix.zeros(q.rows(), 1);
    for (ComplexMatrix factor : factors) {
      ComplexMatrix heard = factor.adjointTimes(q);
      worth += Math.log1p(heard.normSquared() / noise);
      ascent = ascent.plusScaled(1 / (noise + heard.normSquared()), factor.times(heard));
    }
    return new Slope(worth, ascent);
  }

  /** Takes note that the span has gained q. */
  void add(ComplexMatrix q) {
    factors.replaceAll(factor -> cancellation.fromFactor(factor, q));
  }
}
