package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.array.Manifold;
import org.covlink.estimate.Capture;
import org.covlink.math.ComplexMatrix;

/** Seeded inputs on 6×4 antennas with 3×2 RF chains. */
final class Draws {
  static final AntennaArray BS = AntennaArray.line(6);
  static final AntennaArray UE = AntennaArray.planar(2, 2);

  private final RandomGenerator random;

  Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  ComplexMatrix gaussian(int rows, int columns) {
    ComplexMatrix.Builder matrix = ComplexMatrix.builder(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      matrix.set(i % rows, i / rows, random.nextGaussian(), random.nextGaussian());
    }
    return matrix.build();
  }

  Manifold.Point point() {
    return new Manifold.Point(random.nextDouble(-0.7, 0.7), random.nextDouble(-0.7, 0.7));
  }

  double[][] map(int rows, int columns, double bound) {
    double[][] map = new double[rows][];
    Arrays.setAll(map, row -> random.doubles(columns, 0, bound).toArray());
    return map;
  }

  /** Returns a snapshot of noise, behind beams that are not orthogonal. */
  Capture snapshot(double... ratios) {
    Capture.Builder capture =
        Capture.builder(BS, UE)
            .precoders(List.of(FrontEnd.ideal(BS, 3).form(gaussian(6, 3))))
            .combiners(List.of(FrontEnd.ideal(UE, 2).form(gaussian(4, 2))));
    Arrays.stream(ratios).forEach(ratio -> capture.measurements(gaussian(6, 1), ratio));
    return capture.build();
  }
}
