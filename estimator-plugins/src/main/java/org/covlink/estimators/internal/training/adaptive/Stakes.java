package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.List;
import org.covlink.array.Direction;
import org.covlink.array.Position;

/**
 * What it would cost to miss the only path, for each cell that it may be in. Its direction is
 * reported as the posterior's mean, so a rival far from that mean does more harm than a near one.
 */
final class Stakes {
  /** In rad². Nearer than this, all misses cost about the same. */
  private static final double NEAR = 0.02;

  private Stakes() {}

  /** Returns √(NEAR + Δ²) for a distance Δ from the mean, scaled so that its own mean is 1. */
  static double[][] of(Cells atBs, Cells atUe, double[][] chance) {
    double[] bs = squaredDistances(atBs, Forms.rowSums(Forms.transpose(chance)));
    double[] ue = squaredDistances(atUe, Forms.rowSums(chance));
    double[][] stakes = Forms.zeros(ue.length, bs.length);
    double mean = 0;
    for (int u = 0; u < ue.length; u++) {
      for (int b = 0; b < bs.length; b++) {
        stakes[u][b] = Math.sqrt(NEAR + bs[b] + ue[u]);
        mean += chance[u][b] * stakes[u][b];
      }
    }
    return Forms.sum(List.<double[][]>of(stakes), 1 / mean);
  }

  /**
   * Returns each cell's squared chord to the mean. A planar array's corners are no unit vectors.
   */
  private static double[] squaredDistances(Cells end, double[] chances) {
    Direction[] directions = end.directions();
    Position mean = MeanPower.mean(directions, chances).vector();
    return Arrays.stream(directions)
        .map(Direction::vector)
        .mapToDouble(cell -> cell.dot(cell) + mean.dot(mean) - 2 * cell.dot(mean))
        .toArray();
  }
}
