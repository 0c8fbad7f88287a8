package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.Manifold;

/**
 * A belief in one direction at one end, about a mean.
 *
 * @param variances along each of the end's rulers
 */
record Bump(Cells end, Manifold.Point mean, List<Double> variances) {
  /** Returns the cell of the mean. */
  int cell() {
    return end.holding(mean);
  }

  Bump widened(List<Double> by) {
    return new Bump(
        end,
        mean,
        IntStream.range(0, by.size()).mapToObj(i -> variances.get(i) + by.get(i)).toList());
  }

  /** Returns the density at a point, but for a factor. Its tails are those of Student's t₄. */
  double density(Manifold.Point point) {
    return density(point, 0);
  }

  private double density(Manifold.Point point, double cellVariance) {
    double density = 1;
    for (int i = 0; i < variances.size(); i++) {
      Cells.Ruler ruler = end.rulers().get(i);
      double offset = ruler.offset(point, mean);
      double variance = variances.get(i) + cellVariance * ruler.width() * ruler.width();
      density *= Math.pow(1 + offset * offset / (4 * variance), -2.5);
    }
    return density;
  }

  /** Returns each cell's chance. */
  double[] chances() {
    return Cells.normalised(
        IntStream.range(0, end.size())
            .mapToDouble(cell -> density(end.centres().point(cell), 1.0 / 24))
            .toArray());
  }
}
