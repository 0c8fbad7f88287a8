package org.covlink.estimators.internal.training.adaptive;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.covlink.array.Manifold;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** Some directions at one end, with their responses at each frequency. Thread-safe. */
final class Spots {
  /** Beyond so many directions, a product is faster if it runs along them. */
  private static final int FEW = 32;

  private final Manifold manifold;
  private final int antennas;
  private final List<Manifold.Point> points;
  private final Map<Double, Buffer> columns = new ConcurrentHashMap<>();
  // A wide band has a large table for each look, so the collector may take them.
  private final Map<Double, SoftReference<ComplexMatrix>> adjoints = new ConcurrentHashMap<>();
  private final Optional<FourierTable> fourier;
  private volatile @Nullable Table atCarrier;

  /** A, and Aᴴ if the directions are few. */
  private record Table(ComplexMatrix responses, Optional<Buffer> adjoint) {}

  /** Takes the rulers whose cells the points are, or none. */
  Spots(Manifold manifold, int antennas, List<Manifold.Point> points, List<Cells.Ruler> rulers) {
    this.manifold = manifold;
    this.antennas = antennas;
    this.points = points;
    fourier = rulers.isEmpty() ? Optional.empty() : FourierTable.of(respond(1).toMatrix(), rulers);
  }

  int size() {
    return points.size();
  }

  Manifold.Point point(int index) {
    return points.get(index);
  }

  Spots only(int index) {
    return new Spots(manifold, antennas, List.of(point(index)), List.of());
  }

  /** Returns A at the carrier: a column for each direction. */
  ComplexMatrix responses() {
    return atCarrier().responses();
  }

  private Table atCarrier() {
    Table table = atCarrier;
    if (table == null) {
      ComplexMatrix all = respond(1).toMatrix();
      table =
          new Table(all, size() > FEW ? Optional.empty() : Optional.of(Buffer.of(all.adjoint())));
      atCarrier = table;
    }
    return table;
  }

  /** Writes Aᴴ·beams at f/f_carrier = {@code ratio}, and returns it. */
  Buffer project(double ratio, Buffer beams, Buffer out) {
    if (ratio == 1 && fourier.isPresent()) {
      fourier.get().adjointTimes(beams, out);
      return out;
    }
    return size() > FEW
        ? out.set(adjoint(ratio).times(beams.toMatrix()))
        : adjointTimes(columns.computeIfAbsent(ratio, this::respond), beams, out);
  }

  private static Buffer adjointTimes(Buffer a, Buffer x, Buffer out) {
    for (int j = 0; j < x.columns(); j++) {
      a.adjointTimes(x.re[j], x.im[j], out.re[j], out.im[j]);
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

  /** Writes A·weights at the carrier, and returns it. It may use up the weights. */
  Buffer combine(Buffer weights, Buffer out) {
    if (fourier.isPresent()) {
      fourier.get().times(weights, out);
      return out;
    }
    Table table = atCarrier();
    return table.adjoint().isPresent()
        ? adjointTimes(table.adjoint().get(), weights, out)
        : out.set(table.responses().times(weights.toMatrix()));
  }

  private Buffer respond(double ratio) {
    Buffer all = new Buffer(antennas, size());
    for (int g = 0; g < size(); g++) {
      manifold.response(points.get(g), ratio, all.re[g], all.im[g]);
    }
    return all;
  }
}
