package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.Manifold;

/**
 * A belief in one direction at one end, about a mean.
 *
 * @param variances along each of the end's rulers
 */
record Bump(Cells end, Manifold.Point mean, List<Double> variances) {
  /** Its tails are those of Student's t with so many degrees of freedom. */
  private static final double FREEDOM = 10;

  /** Returns the mean and the variances of an even mixture. */
  static Bump mean(List<Bump> bumps) {
    Bump first = bumps.get(0);
    Manifold.Point mean = first.mean;
    List<Double> variances = new ArrayList<>();
    for (int i = 0; i < first.variances.size(); i++) {
      Cells.Ruler ruler = first.end.rulers().get(i);
      double shift = 0;
      double square = 0;
      for (Bump bump : bumps) {
        double offset = ruler.offset(bump.mean, first.mean);
        shift += offset / bumps.size();
        square += (offset * offset + bump.variances.get(i)) / bumps.size();
      }
      mean = ruler.with(mean, ruler.of(mean) + shift);
      variances.add(square - shift * shift);
    }
    return new Bump(first.end, mean, variances);
  }

  /** Returns the cell of the mean. */
  int cell() {
    return end.holding(mean);
  }

  /** Returns the density at a point, but for a factor. */
  double density(Manifold.Point point) {
    return density(point, 0);
  }

  private double density(Manifold.Point point, double cellVariance) {
    double density = 1;
    for (int i = 0; i < variances.size(); i++) {
      Cells.Ruler ruler = end.rulers().get(i);
      double offset = ruler.offset(point, mean);
      double variance = variances.get(i) + cellVariance * ruler.width() * ruler.width();
      density *= Math.pow(1 + offset * offset / (FREEDOM * variance), -(FREEDOM + 1) / 2);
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
