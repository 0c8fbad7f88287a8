package org.covlink.estimators.internal.likelihood;

import java.util.List;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * Tests whether a model fits. If it does, the whitened snapshots x = Σ^(−½)·y are independent CN(0,
 * I), and that holds for a draw from the posterior as it does for the truth. Then
 *
 * <p>U = Σ_{s≠t} |x_sᴴx_t|² − ‖x_s‖² − ‖x_t‖² + m
 *
 * <p>has mean 0 and variance 2·n·(n − 1)·m² in a block of n snapshots. Any other covariance raises
 * it.
 */
public final class Whiteness {
  /** In standard deviations. U is skewed, and the truth passes this about once in 1000. */
  private static final double LIMIT = 4;

  private Whiteness() {}

  /**
   * Returns whether U is usual, on average over some models. Blocks of one snapshot say nothing.
   */
  public static boolean holds(Sensing sensing, List<Fit> models) {
    Atoms atoms = new Atoms(sensing);
    double sum = 0;
    double variance = 0;
    for (Block block : sensing.blocks()) {
      variance += 2.0 * block.count() * (block.count() - 1) * block.size() * block.size();
      for (Fit model : models) {
        sum +=
            statistic(block, Gaussian.of(model.heard(atoms, block), model.noise())) / models.size();
      }
    }
    return variance == 0 || sum < LIMIT * Math.sqrt(variance);
  }

  /**
   * Returns whether a model fits once a floor is added to both Σ and S: whether its log-likelihood
   * is within m² of that of S itself, where the truth is m²/2 below.
   */
  public static boolean holdsAbove(double floor, Sensing sensing, Fit model) {
    Atoms atoms = new Atoms(sensing);
    return sensing.blocks().stream()
        .allMatch(
            block -> {
              Gaussian law = Gaussian.of(model.heard(atoms, block), model.noise() + floor);
              int m = block.size();
              double divergence =
                  law.logDeterminant()
                      - Gaussian.ofCovariance(block.covariance(), floor).logDeterminant()
                      + Entries.realDot(
                          law.precision(),
                          block.covariance().plusScaled(floor, ComplexMatrix.identity(m)))
                      - m;
              return block.count() * divergence < m * m;
            });
  }

  static double statistic(Block block, Gaussian law) {
    ComplexMatrix y = block.snapshots();
    ComplexMatrix weighted = law.precision().times(y);
    int n = block.count();
    ComplexMatrix product = n < block.size() ? y.adjointTimes(weighted) : weighted.timesAdjoint(y);
    double sum = Entries.realDot(product.adjoint(), product) + n * (n - 1.0) * block.size();
    for (int t = 0; t < n; t++) {
      double energy = Entries.realDot(y, weighted, t);
      sum -= energy * energy + 2 * (n - 1) * energy;
    }
    return sum;
  }

  /**
   * Returns a snapshot's energy beyond the expected noise, or 0 where chance can explain what was
   * found.
   */
  public static double excess(Sensing sensing, double expected, double found) {
    double chance = 0.1 + 8 / Math.sqrt((double) sensing.size() * sensing.count());
    return found > (1 + chance) * expected ? sensing.size() * (found - expected) : 0;
  }
}
