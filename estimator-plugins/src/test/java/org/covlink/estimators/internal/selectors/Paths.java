package org.covlink.estimators.internal.selectors;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.math.ComplexMatrix;

/** Paths at one end, and what beams hold of them. */
record Paths(List<Direction> directions, List<Double> powers) {
  /** Takes u, the power, u, the power and so on. */
  static Paths of(double... pairs) {
    return new Paths(
        IntStream.range(0, pairs.length / 2).mapToObj(l -> Direction.of(pairs[2 * l])).toList(),
        IntStream.range(0, pairs.length / 2).mapToObj(l -> pairs[2 * l + 1]).toList());
  }

  static Paths random(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Paths(
        Stream.generate(
                () -> new Direction(random.nextDouble(-0.9, 0.9), random.nextDouble(-0.4, 0.4)))
            .limit(count)
            .toList(),
        random.doubles(count, 0.1, 1).boxed().toList());
  }

  ComplexMatrix factor(AntennaArray array) {
    return array.responses(directions).scaleColumns(l -> Math.sqrt(powers.get(l)));
  }

  ComplexMatrix covariance(AntennaArray array) {
    return factor(array).timesAdjoint(factor(array));
  }

  /** Returns the share of each path's power that lies within the beams' span. */
  double[] gains(AntennaArray array, ComplexMatrix beams) {
    ComplexMatrix held = AnalogBeams.basis(beams).adjointTimes(array.responses(directions));
    return IntStream.range(0, held.columns()).mapToDouble(held::columnNormSquared).toArray();
  }
}
