package org.covlink.estimators.internal.codebook;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.array.Manifold;
import org.covlink.math.ComplexMatrix;

/**
 * Those of a lattice's beams that serve its field of view.
 *
 * @param kept their indices in the whole codebook
 * @param directions where each points: of its aliases, one that lies by the field
 */
record FieldCodebook(Codebook whole, List<Integer> kept, List<Direction> directions)
    implements Codebook {
  /**
   * Keeps the nearest beam to each direction of the field, and then their neighbours until each
   * chain has one.
   */
  static Codebook within(LatticeCodebook whole, FrontEnd end, int oversampling) {
    AntennaArray array = end.array();
    Manifold manifold = array.manifold();
    Map<Integer, Direction> served = new TreeMap<>();
    for (double up : SampledCodebook.spread(manifold.up(), 2 * oversampling)) {
      for (double across : SampledCodebook.spread(manifold.across(), 2 * oversampling)) {
        Direction towards = manifold.direction(new Manifold.Point(across, up));
        served.computeIfAbsent(
            whole.nearest(towards),
            beam -> aliasNear(whole.directions().get(beam), towards, array));
      }
    }
    if (served.size() < end.chains()) {
      Direction middle = manifold.direction(new Manifold.Point(0, 0));
      ToDoubleFunction<Direction> distance =
          d ->
              Math.hypot(
                  (d.u() - middle.u()) * array.columns(), (d.v() - middle.v()) * array.rows());
      IntStream.range(0, whole.size())
          .filter(beam -> !served.containsKey(beam))
          .mapToObj(beam -> aliasNear(whole.directions().get(beam), middle, array))
          .sorted(Comparator.comparingDouble(distance))
          .limit(end.chains() - served.size())
          .forEach(direction -> served.put(whole.nearest(direction), direction));
    }
    return new FieldCodebook(whole, List.copyOf(served.keySet()), List.copyOf(served.values()));
  }

  private static Direction aliasNear(Direction beam, Direction place, AntennaArray array) {
    return new Direction(
        place.u() + Math.IEEEremainder(beam.u() - place.u(), 1 / array.horizontalSpacing()),
        place.v() + Math.IEEEremainder(beam.v() - place.v(), 1 / array.verticalSpacing()));
  }

  @Override
  public ComplexMatrix beams(List<Integer> indices) {
    return whole.beams(indices.stream().map(kept::get).toList());
  }

  @Override
  public double[] quadraticForms(ComplexMatrix hermitian) {
    double[] all = whole.quadraticForms(hermitian);
    return kept.stream().mapToDouble(beam -> all[beam]).toArray();
  }
}
