package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Paths whose gains are drawn anew for each snapshot and pilot: y ~ CN(0, σ²C), with C = I + Σ
 * x·ddᴴ and x = p/σ².
 *
 * <p>One more path adds x·s/(1 + x·q) − log(1 + x·q) to the log-likelihood of each y, where q =
 * dᴴC⁻¹d and s = |dᴴC⁻¹y|²/σ².
 */
final class RayleighFit implements Evidence.Fit {
  /** So many factors 1 + x·q cannot overflow, and share one logarithm. */
  private static final int FACTORS = 24;

  private final List<Look> looks;
  private final double noise;
  private final List<double[][]> qForms = new ArrayList<>();
  private final List<double[][]> sForms = new ArrayList<>();
  private double logLikelihood;

  RayleighFit(List<Look> looks, List<Evidence.Source> paths, double noise) {
    this.looks = looks;
    this.noise = noise;
    for (Look look : looks) {
      Square inverse = Square.identity(look.size());
      double determinant = 1;
      for (Evidence.Source path : paths) {
        determinant *=
            inverse.addOuterToInverse(path.power() / noise, path.place().through(look).atom());
      }
      Square residuals = new Square(look.size());
      for (double[] y : look.pilots()) {
        double[] residual = inverse.times(y);
        residuals.addOuter(1 / noise, residual);
        logLikelihood -= Square.dot(y, residual) / noise;
      }
      logLikelihood -=
          look.pilots().size() * (Math.log(determinant) + look.size() * Math.log(noise));
      int bsChains = look.precoder().columns();
      qForms.add(Forms.coefficients(inverse, bsChains, look.combiner().columns()));
      sForms.add(Forms.coefficients(residuals, bsChains, look.combiner().columns()));
    }
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public double[][][] logRatios(Places places, double[] powers) {
    double[][][] sums = new double[powers.length][][];
    double[][][] products = new double[powers.length][][];
    for (int level = 0; level < powers.length; level++) {
      sums[level] = places.newMap();
      products[level] = places.newMap();
      Arrays.stream(products[level]).forEach(row -> Arrays.fill(row, 1));
    }
    double[] q = new double[places.bs().size()];
    double[] s = new double[q.length];
    for (int t = 0; t < looks.size(); t++) {
      Places.Seen seen = places.through(looks.get(t));
      double[][] qRows = Forms.times(qForms.get(t), seen.bs().products());
      double[][] sRows = Forms.times(sForms.get(t), seen.bs().products());
      double[][] arrivals = Forms.transpose(seen.ue().products());
      for (int ue = 0; ue < arrivals.length; ue++) {
        Forms.combine(arrivals[ue], qRows, q);
        Forms.combine(arrivals[ue], sRows, s);
        for (int level = 0; level < powers.length; level++) {
          accumulate(powers[level] / noise, q, s, sums[level][ue], products[level][ue]);
        }
      }
      int pilots = looks.get(t).pilots().size();
      if (t == looks.size() - 1
          || t % FACTORS == FACTORS - 1
          || looks.get(t + 1).pilots().size() != pilots) {
        subtractLogs(pilots, products, sums);
      }
    }
    return sums;
  }

  private static void accumulate(double x, double[] q, double[] s, double[] sum, double[] product) {
    for (int g = 0; g < q.length; g++) {
      double growth = 1 + x * q[g];
      sum[g] += x * s[g] / growth;
      product[g] *= growth;
    }
  }

  private static void subtractLogs(int pilots, double[][][] products, double[][][] sums) {
    for (int level = 0; level < sums.length; level++) {
      for (int ue = 0; ue < sums[level].length; ue++) {
        double[] sum = sums[level][ue];
        double[] product = products[level][ue];
        for (int g = 0; g < sum.length; g++) {
          sum[g] -= pilots * Math.log(product[g]);
          product[g] = 1;
        }
      }
    }
  }
}
