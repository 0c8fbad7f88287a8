package org.covlink.estimators.internal.modes;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.likelihood.Entries;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.math.ComplexMatrix;

/**
 * One block's log-likelihood under y = C·z + noise, and its slopes. The entries of z are CN(0, 1),
 * but that of a steady first column c is exp(jφ), which makes y Rician:
 *
 * <p>ln p(y) = −ln det Σ − yᴴΣ⁻¹y − cᴴΣ⁻¹c + ln I₀(2·|cᴴΣ⁻¹y|), with Σ from the other columns.
 *
 * @param bySigma ∂/∂Σ
 * @param byColumns ∂/∂conj(C)
 */
record BlockScore(double value, ComplexMatrix bySigma, ComplexMatrix byColumns) {
  /** From here on, four terms of the Bessel functions' asymptotic series are good to 10⁻⁷. */
  private static final double ASYMPTOTIC = 40;

  static BlockScore of(ComplexMatrix y, ComplexMatrix columns, double noise, boolean steady) {
    ComplexMatrix fading = columns.columnRange(steady ? 1 : 0, columns.columns());
    Gaussian law = Gaussian.of(fading, noise);
    ComplexMatrix weighted = law.precision().times(y);
    int n = y.columns();
    double value = -n * law.logDeterminant() - Entries.realDot(y, weighted);
    if (!steady) {
      ComplexMatrix bySigma = weighted.timesAdjoint(weighted).plusScaled(-n, law.precision());
      return new BlockScore(value, bySigma, bySigma.times(fading));
    }
    ComplexMatrix c = law.precision().times(columns.column(0));
    ComplexMatrix matched = c.adjointTimes(y);
    double[] ratios = new double[n];
    for (int t = 0; t < n; t++) {
      double x = Math.max(2 * Math.sqrt(matched.columnNormSquared(t)), Double.MIN_NORMAL);
      value += logBessel(0, x);
      ratios[t] = 2 / x * Math.exp(logBessel(1, x) - logBessel(0, x));
    }
    // Σ_t Σ⁻¹y_t·conj(E[z_t]), where E[z] has the phase of cᴴΣ⁻¹y and the modulus I₁/I₀.
    ComplexMatrix aligned = weighted.timesAdjoint(matched.scaleColumns(t -> ratios[t]));
    ComplexMatrix bySigma =
        weighted
            .timesAdjoint(weighted)
            .minus(aligned.timesAdjoint(c))
            .minus(c.timesAdjoint(aligned))
            .plusScaled(n, c.timesAdjoint(c).minus(law.precision()));
    return new BlockScore(
        value - n * Entries.realDot(c, columns.column(0)),
        bySigma,
        ComplexMatrix.sideBySide(List.of(aligned.plusScaled(-n, c), bySigma.times(fading))));
  }

  /** Returns ln I_ν(x), for ν = 0 or 1. Commons Math has no modified Bessel function. */
  static double logBessel(int order, double x) {
    double sum = 1;
    double term = 1;
    if (x < ASYMPTOTIC) {
      for (int k = 1; term > 1e-16 * sum; k++) {
        term *= x * x / (4 * k * (k + order));
        sum += term;
      }
      return order * Math.log(x / 2) + Math.log(sum);
    }
    for (int k = 1; k <= 4; k++) {
      term *= ((2 * k - 1) * (2 * k - 1) - 4 * order) / (8 * k * x);
      sum += term;
    }
    return x - Math.log(2 * Math.PI * x) / 2 + Math.log(sum);
  }

  /** Returns ∂/∂σ². */
  double byNoise() {
    return IntStream.range(0, bySigma.rows()).mapToDouble(i -> bySigma.re(i, i)).sum();
  }
}
