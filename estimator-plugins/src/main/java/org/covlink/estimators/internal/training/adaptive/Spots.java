package org.covlink.estimators.internal.training.adaptive;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.covlink.array.Manifold;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;

/** Some directions at one end, with their responses at each frequency. Thread-safe. */
final class Spots {
  /** From so many directions on, a product is faster if it runs along them. */
  private static final int MANY = 16;

  private final Manifold manifold;
  private final int antennas;
  private final List<Manifold.Point> points;
  private final Map<Double, ComplexMatrix> responses = new ConcurrentHashMap<>();
  private final Map<Double, Buffer> columns = new ConcurrentHashMap<>();
  // A wide band has a large table for each look, so the collector may take them.
  private final Map<Double, SoftReference<ComplexMatrix>> adjoints = new ConcurrentHashMap<>();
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
    return responses.computeIfAbsent(ratio, absent -> respond(ratio).toMatrix());
  }

  /** Writes Aᴴ·beams, and returns it. */
  Buffer project(double ratio, Buffer beams, Buffer out) {
    if (ratio == 1 && atCarrier.isPresent()) {
      atCarrier.get().adjointTimes(beams, out);
      return out;
    }
    if (size() >= MANY) {
      return out.set(adjoint(ratio).times(beams.toMatrix()));
    }
    int chains = beams.columns();
    double[][] dots = Forms.zeros(2 * size(), 2 * chains);
    Rows.dots(parts(columns.computeIfAbsent(ratio, this::respond)), parts(beams), dots);
    for (int j = 0; j < chains; j++) {
      for (int g = 0; g < size(); g++) {
        out.re[j][g] = dots[g][j] + dots[size() + g][chains + j];
        out.im[j][g] = dots[g][chains + j] - dots[size() + g][j];
      }
    }
    return out;
  }

  private ComplexMatrix adjoint(double ratio) {
    ComplexMatrix table =
        Optional.ofNullable(adjoints.get(ratio)).map(SoftReference::get).orElse(null);
    if (table == null) {
      table = respond(ratio).toMatrix().adjoint();
      adjoints.put(ratio, new SoftReference<>(table));
    }
    return table;
  }

  /** Returns all real columns, and then all imaginary ones. */
  private static double[][] parts(Buffer x) {
    double[][] parts = Arrays.copyOf(x.re, 2 * x.columns());
    System.arraycopy(x.im, 0, parts, x.columns(), x.columns());
    return parts;
  }

  /** Writes A·weights at the carrier, and returns it. It may use up the weights. */
  Buffer combine(Buffer weights, Buffer out) {
    if (atCarrier.isEmpty()) {
      return out.set(responses(1).times(weights.toMatrix()));
    }
    atCarrier.get().times(weights, out);
    return out;
  }

  private Buffer respond(double ratio) {
    Buffer all = new Buffer(antennas, size());
    for (int g = 0; g < size(); g++) {
      manifold.response(points.get(g), ratio, all.re[g], all.im[g]);
    }
    return all;
  }
}
