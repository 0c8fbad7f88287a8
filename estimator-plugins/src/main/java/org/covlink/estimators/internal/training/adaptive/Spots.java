package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.covlink.array.Manifold;
import org.covlink.math.ComplexMatrix;

/** Some directions at one end, with their responses at each frequency. Thread-safe. */
final class Spots {
  /** From so many directions on, a product is faster if it runs along them. */
  private static final int MANY = 16;

  private final Manifold manifold;
  private final int antennas;
  private final List<Manifold.Point> points;
  private final Map<Double, ComplexMatrix> responses = new ConcurrentHashMap<>();
  private final Map<Double, ComplexMatrix> adjoints = new ConcurrentHashMap<>();
  private final Optional<FourierTable> atCarrier;

  /** Takes the rulers whose cells the points are, or none. */
  Spots(Manifold manifold, int antennas, List<Manifold.Point> points, List<Cells.Ruler> rulers) {
    this.manifold = manifold;
    this.antennas = antennas;
    this.points = points;
    atCarrier = rulers.isEmpty() ? Optional.empty() : FourierTable.of(responses(1), rulers);
  }

  int size() {
    return points.size();
  }

  Manifold.Point point(int index) {
    return points.get(index);
  }

  /** Returns A at f/f_carrier = {@code ratio}: a column for each direction. */
  ComplexMatrix responses(double ratio) {
    return responses.computeIfAbsent(ratio, this::respond);
  }

  /** Returns Aᴴ·beams. */
  ComplexMatrix project(double ratio, ComplexMatrix beams) {
    if (ratio == 1 && atCarrier.isPresent()) {
      return atCarrier.get().adjointTimes(beams);
    }
    return size() < MANY
        ? responses(ratio).adjointTimes(beams)
        : adjoints.computeIfAbsent(ratio, absent -> responses(ratio).adjoint()).times(beams);
  }

  /** Returns A·weights, at the carrier. */
  ComplexMatrix combine(ComplexMatrix weights) {
    return atCarrier.isPresent() ? atCarrier.get().times(weights) : responses(1).times(weights);
  }

  private ComplexMatrix respond(double ratio) {
    ComplexMatrix.Builder columns = ComplexMatrix.builder(antennas, size());
    double[] re = new double[antennas];
    double[] im = new double[antennas];
    for (int i = 0; i < size(); i++) {
      manifold.response(points.get(i), ratio, re, im);
      for (int m = 0; m < antennas; m++) {
        columns.set(m, i, re[m], im[m]);
      }
    }
    return columns.build();
  }
}
