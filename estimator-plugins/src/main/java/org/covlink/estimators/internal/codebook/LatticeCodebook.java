package org.covlink.estimators.internal.codebook;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.math.ComplexMatrix;

/** A lattice's steering vectors, on a grid that is uniform in u and v. */
final class LatticeCodebook implements Codebook {
  private final AntennaArray array;
  private final double[] us;
  private final double[] vs;
  private final List<Direction> directions;
  // exp(j2π·spacing·lag·cosine), for each lag between elements and each grid point.
  private final ComplexMatrix across;
  private final ComplexMatrix up;

  /** Creates a grid of {@code oversampling} points for each element along each axis. */
  LatticeCodebook(AntennaArray of, int oversampling) {
    array = new AntennaArray(of.rows(), of.columns(), of.verticalSpacing(), of.horizontalSpacing());
    us = cosines(array.columns(), array.horizontalSpacing(), oversampling);
    vs = cosines(array.rows(), array.verticalSpacing(), oversampling);
    directions =
        IntStream.range(0, us.length * vs.length)
            .mapToObj(i -> new Direction(us[i / vs.length], vs[i % vs.length]))
            .toList();
    across = lagPhases(array.columns(), array.horizontalSpacing(), us);
    up = lagPhases(array.rows(), array.verticalSpacing(), vs);
  }

  /** One period of the response, so that without oversampling the beams are orthogonal. */
  private static double[] cosines(int elements, double spacing, int oversampling) {
    int points = elements == 1 ? 1 : oversampling * elements;
    return IntStream.range(0, points)
        .mapToDouble(i -> (i - points / 2) / (spacing * points))
        .toArray();
  }

  private static ComplexMatrix lagPhases(int elements, double spacing, double[] cosines) {
    ComplexMatrix.Builder phases = ComplexMatrix.builder(2 * elements - 1, cosines.length);
    for (int i = 0; i < cosines.length; i++) {
      double stepRe = Math.cos(2 * Math.PI * spacing * cosines[i]);
      double stepIm = Math.sin(2 * Math.PI * spacing * cosines[i]);
      double re = 1;
      double im = 0;
      for (int lag = 0; lag < elements; lag++) {
        phases.set(elements - 1 - lag, i, re, -im).set(elements - 1 + lag, i, re, im);
        double nextRe = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = nextRe;
      }
    }
    return phases.build();
  }

  /** Returns the beam that points nearest to a direction, or to one of its aliases. */
  int nearest(Direction direction) {
    return nearest(direction.u() * array.horizontalSpacing(), us.length) * vs.length
        + nearest(direction.v() * array.verticalSpacing(), vs.length);
  }

  private static int nearest(double periods, int points) {
    return Math.floorMod(Math.round(periods * points) + points / 2, points);
  }

  @Override
  public List<Direction> directions() {
    return directions;
  }

  @Override
  public ComplexMatrix beams(List<Integer> indices) {
    return array.responses(indices.stream().map(directions::get).toList());
  }

  /** aᴴCa depends on C only through C's sum at each lag. */
  @Override
  public double[] quadraticForms(ComplexMatrix hermitian) {
    int rows = array.rows();
    int columns = array.columns();
    ComplexMatrix.Builder sums = ComplexMatrix.builder(2 * columns - 1, 2 * rows - 1);
    for (int j = 0; j < array.size(); j++) {
      for (int i = 0; i < array.size(); i++) {
        sums.add(
            i / rows - j / rows + columns - 1,
            i % rows - j % rows + rows - 1,
            hermitian.re(i, j),
            hermitian.im(i, j));
      }
    }
    ComplexMatrix forms = up.adjointTimes(across.adjointTimes(sums.build()).transpose());
    double[] values = new double[size()];
    Arrays.setAll(values, index -> forms.re(index % vs.length, index / vs.length) / array.size());
    return values;
  }
}
