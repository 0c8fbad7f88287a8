package org.covlink.estimators.internal.likelihood;

import java.util.Arrays;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * How the likelihood would change with one more path in a given direction. Each block contributes
 * its q = dᴴΣ⁻¹d and e = Σ_t |dᴴΣ⁻¹y_t|². Mutable, so that a search can reuse it.
 */
public final class Probe {
  final double[] precisions;
  final double[] energies;
  private final double[] counts;
  private final double total;

  Probe(Sensing sensing) {
    counts = sensing.blocks().stream().mapToDouble(Block::count).toArray();
    total = sensing.count();
    precisions = new double[counts.length];
    energies = new double[counts.length];
  }

  /** Returns the log-likelihood that a path of this power adds: Σ p·e/(1 + p·q) − n·ln(1 + p·q). */
  public double gain(double power) {
    double gain = 0;
    double product = 1;
    for (int b = 0; b < counts.length; b++) {
      double growth = 1 + power * precisions[b];
      gain += power * energies[b] / growth;
      product *= growth;
      // Blocks of equal length share a logarithm.
      if (b % 16 == 15 || b + 1 == counts.length || counts[b + 1] != counts[b]) {
        gain -= counts[b] * Math.log(product);
        product = 1;
      }
    }
    return gain;
  }

  /** Returns the mean of q. A path of power p stands p·q above the noise and the other paths. */
  public double precision() {
    return Rows.dot(counts, precisions) / total;
  }

  /**
   * Returns the power with the largest gain: exact for one block, and by scoring steps for more.
   */
  public double bestPower() {
    double power = 0;
    // A path that the first step finds useless stays so.
    for (int step = 0; step == 0 || (step < 3 && counts.length > 1 && power > 0); step++) {
      double excess = 0;
      double information = Double.MIN_NORMAL;
      for (int b = 0; b < counts.length; b++) {
        double growth = 1 + power * precisions[b];
        double weight = 1 / (growth * growth);
        excess += weight * (energies[b] - counts[b] * precisions[b]);
        information += weight * counts[b] * precisions[b] * precisions[b];
      }
      power = Math.max(0, excess / information);
    }
    return power;
  }

  /** Returns the mean of E[|α|² | y] for a path that is in the model with this power. */
  public double heardPower(double power) {
    return Math.max(
        Double.MIN_NORMAL,
        power * (1 - power * precision()) + power * power * Arrays.stream(energies).sum() / total);
  }
}
