package org.covlink.estimators.internal.modes;

import org.covlink.estimators.internal.lanes.Entry;
import org.covlink.estimators.internal.lanes.HermitianStack;
import org.covlink.estimators.internal.lanes.Stack;

/**
 * A batch's log-likelihood under y = C·z + noise, and each block's slopes. The entries of z are
 * CN(0, 1), but that of a steady first column c is exp(jφ), which makes y Rician:
 *
 * <p>ln p(y) = −ln det Σ − yᴴΣ⁻¹y − cᴴΣ⁻¹c + ln I₀(2·|cᴴΣ⁻¹y|), with Σ from the other columns.
 *
 * @param bySigma ∂/∂Σ
 * @param byColumns ∂/∂conj(C)
 */
record BlockScore(double value, HermitianStack bySigma, Stack byColumns) {
  /** From here on, four terms of the Bessel functions' asymptotic series are good to 10⁻⁷. */
  private static final double ASYMPTOTIC = 40;

  /** Takes the n snapshots of each block; if none is steady, their root serves too. */
  static BlockScore of(Stack y, int n, Stack columns, double noise, boolean steady) {
    Stack fading = columns.columnRange(steady ? 1 : 0, columns.columns());
    HermitianStack sigma =
        new HermitianStack(y.rows(), y.lanes()).setIdentity(noise).addOuterProduct(fading, fading);
    double value = -n * sigma.invert(noise);
    Stack weighted = sigma.times(y);
    value -= weighted.realDot(y);
    if (!steady) {
      HermitianStack bySigma = sigma.scale(-n).addOuterProduct(weighted, weighted);
      return new BlockScore(value, bySigma, bySigma.times(fading));
    }
    Stack c = sigma.times(columns.column(0));
    Stack means = c.adjointTimes(y);
    for (int t = 0; t < n; t++) {
      value += toMean(means.at(0, t));
    }
    // Σ_t Σ⁻¹y_t·conj(E[z_t]).
    Stack aligned = weighted.timesAdjoint(means);
    Stack half = c.scaleColumns(j -> n / 2.0).add(-1, aligned);
    HermitianStack bySigma =
        sigma
            .scale(-n)
            .addOuterProduct(weighted, weighted)
            .addOuterProduct(half.beside(c), c.beside(half));
    return new BlockScore(
        value - n * c.realDot(columns.column(0)),
        bySigma,
        aligned.add(-n, c).beside(bySigma.times(fading)));
  }

  /** Turns each cᴴΣ⁻¹y into E[z], which has its phase and the modulus I₁/I₀. Returns Σ ln I₀. */
  private static double toMean(Entry matched) {
    double sum = 0;
    for (int b = 0; b < matched.re.length; b++) {
      double x =
          Math.max(
              2 * Math.sqrt(matched.re[b] * matched.re[b] + matched.im[b] * matched.im[b]),
              Double.MIN_NORMAL);
      double zeroth = logBessel(0, x);
      double ratio = 2 / x * Math.exp(logBessel(1, x) - zeroth);
      matched.re[b] *= ratio;
      matched.im[b] *= ratio;
      sum += zeroth;
    }
    return sum;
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
}
