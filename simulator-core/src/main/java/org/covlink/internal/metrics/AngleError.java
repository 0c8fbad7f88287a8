package org.covlink.internal.metrics;

import java.util.List;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.PathEstimate;

/** How far the estimated paths lie from the true ones. */
public final class AngleError {
  private AngleError() {}

  /**
   * Returns the RMS error in each direction cosine, weighted by the true paths' power. Each of the
   * K true paths is matched with the nearest of the K strongest estimated paths, so that guessing
   * many paths earns nothing. At an array that is no lattice, the error is the chord between the
   * two directions as it sees them, which is about their angle in radians. NaN if there is no path,
   * or no angle, to compare.
   */
  public static double of(
      CaptureLayout layout, List<PathEstimate> truth, List<PathEstimate> strongestFirst) {
    List<PathEstimate> candidates =
        strongestFirst.subList(0, Math.min(truth.size(), strongestFirst.size()));
    double sum = 0;
    double power = 0;
    for (PathEstimate path : truth) {
      sum +=
          path.power()
              * candidates.stream()
                  .mapToDouble(
                      found ->
                          squaredDistance(layout.bs(), path.bs(), found.bs())
                              + squaredDistance(layout.ue(), path.ue(), found.ue()))
                  .min()
                  .orElse(Double.NaN);
      power += path.power();
    }
    return Math.sqrt(sum / power / (axes(layout.bs()) + axes(layout.ue())));
  }

  private static int axes(AntennaArray array) {
    return (array.tellsAzimuth() ? 1 : 0) + (array.tellsZenith() ? 1 : 0);
  }

  /** Cosines that differ by 1/spacing give one response, and so count as one direction. */
  private static double squaredDistance(AntennaArray array, Direction a, Direction b) {
    if (!array.isLattice()) {
      return Math.max(0, 2 - 2 * array.seen(a).vector().dot(array.seen(b).vector()));
    }
    double du =
        array.columns() > 1 ? Math.IEEEremainder(a.u() - b.u(), 1 / array.horizontalSpacing()) : 0;
    double dv =
        array.rows() > 1 ? Math.IEEEremainder(a.v() - b.v(), 1 / array.verticalSpacing()) : 0;
    return du * du + dv * dv;
  }
}
