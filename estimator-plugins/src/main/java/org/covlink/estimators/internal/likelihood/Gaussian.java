package org.covlink.estimators.internal.likelihood;

import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;

/**
 * The law CN(0, Σ) with Σ = C·Cᴴ + σ²I.
 *
 * @param precision Σ⁻¹
 */
public record Gaussian(ComplexMatrix precision, double logDeterminant) {
  /** Takes C and σ² > 0. */
  public static Gaussian of(ComplexMatrix factor, double noise) {
    return ofCovariance(factor.timesAdjoint(factor), noise);
  }

  /** Takes C·Cᴴ and σ² > 0. */
  public static Gaussian ofCovariance(ComplexMatrix signal, double noise) {
    int size = signal.rows();
    Buffer sigma = Buffer.of(signal);
    for (int i = 0; i < size; i++) {
      sigma.re[i][i] += noise;
    }
    double logDeterminant = Hermitian.invert(sigma, noise, new double[size], new double[size]);
    return new Gaussian(sigma.toMatrix(), logDeterminant);
  }

  /** Returns the log-likelihood of some snapshots, less a constant. */
  public double logLikelihood(ComplexMatrix y) {
    return -y.columns() * logDeterminant - Entries.realDot(y, precision.times(y));
  }
}
