package org.covlink.estimators.internal.codebook;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.math.ComplexMatrix;

/**
 * Steering vectors on a grid that is uniform in u and v, with fast quadratic forms over all of
 * them.
 */
public final class Codebook {
  private final AntennaArray array;
  private final double[] us;
  private final double[] vs;
  // exp(j2π·spacing·lag·cosine), for each lag between elements and each grid point.
  private final ComplexMatrix across;
  private final ComplexMatrix up;

  /** Creates a grid of {@code oversampling} points for each element along each axis. */
  public Codebook(AntennaArray array, int oversampling) {
    this.array = array;
    us = cosines(array.columns(), array.horizontalSpacing(), oversampling);
    vs = cosines(array.rows(), array.verticalSpacing(), oversampling);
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

  /** Returns the number of beams. */
  public int size() {
    return us.length * vs.length;
  }

  /** Returns where a beam points. */
  public Direction direction(int index) {
    return new Direction(us[index / vs.length], vs[index % vs.length]);
  }

  /** Returns one beam, as a column. */
  public ComplexMatrix beam(int index) {
    return beams(List.of(index));
  }

  /** Returns some beams, a column each. */
  public ComplexMatrix beams(List<Integer> indices) {
    return array.responses(indices.stream().map(this::direction).toList());
  }

  /** Returns aᴴCa for every beam a. It depends on C only through C's sum at each lag. */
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
