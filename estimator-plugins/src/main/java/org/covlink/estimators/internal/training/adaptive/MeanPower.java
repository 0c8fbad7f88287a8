package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.Direction;
import org.covlink.array.Position;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.math.ComplexMatrix;

/** A belief's mean power over the pairs of directions, and the estimate that follows from it. */
record MeanPower(Model model, List<Slot> slots) {
  /** The most cells that join the found paths in the estimate's factor. */
  private static final int CELLS = 48;

  /**
   * Returns the posterior mean of R, from the found paths and the strongest other cells. It lists
   * the found paths; or, if there is known to be one, the mean of its angles.
   */
  CovarianceEstimate estimate() {
    double[][] rest = Forms.sum(slots.stream().map(Slot::power).toList(), 1);
    List<PathEstimate> found = new ArrayList<>();
    for (Slot slot : slots) {
      slot.fix().ifPresent(fix -> found.add(take(fix, slot.power(), rest)));
    }
    int columns = model.bs().size();
    Stream<PathEstimate> cells =
        IntStream.range(0, columns * rest.length)
            .mapToObj(g -> Map.entry(g, rest[g / columns][g % columns]))
            .filter(cell -> cell.getValue() > 0)
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .limit(CELLS)
            .map(
                cell ->
                    new PathEstimate(
                        centre(model.bs(), cell.getKey() % columns),
                        centre(model.ue(), cell.getKey() / columns),
                        cell.getValue()));
    return new CovarianceEstimate(
        factor(Stream.concat(found.stream(), cells).toList()),
        slots.size() == 1 ? List.of(meanPath(slots.get(0))) : found,
        Map.of());
  }

  private ComplexMatrix factor(List<PathEstimate> paths) {
    ComplexMatrix bs = model.bs().array().responses(paths.stream().map(PathEstimate::bs).toList());
    ComplexMatrix ue = model.ue().array().responses(paths.stream().map(PathEstimate::ue).toList());
    return bs.conjugate().khatriRao(ue.scaleColumns(l -> Math.sqrt(paths.get(l).power())));
  }

  /** Takes a found path's cells out of the rest, and returns the path with their power. */
  private PathEstimate take(Fix fix, double[][] own, double[][] rest) {
    double power = 0;
    for (int u : model.ue().around(fix.ue().cell())) {
      for (int b : model.bs().around(fix.bs().cell())) {
        rest[u][b] -= own[u][b];
        power += own[u][b];
      }
    }
    return new PathEstimate(
        model.bs().direction(fix.bs().mean()), model.ue().direction(fix.ue().mean()), power);
  }

  private static Direction centre(Cells end, int cell) {
    return end.direction(end.centres().point(cell));
  }

  private PathEstimate meanPath(Slot slot) {
    return new PathEstimate(
        mean(model.bs(), Forms.rowSums(Forms.transpose(slot.chance())), slot.fix().map(Fix::bs)),
        mean(model.ue(), Forms.rowSums(slot.chance()), slot.fix().map(Fix::ue)),
        Arrays.stream(Forms.rowSums(slot.power())).sum());
  }

  /** The mean direction, with the cells about a fix moved on to it. */
  private static Direction mean(Cells end, double[] chances, Optional<Bump> fix) {
    Direction[] directions = end.directions();
    fix.ifPresent(
        bump ->
            Arrays.stream(end.around(bump.cell()))
                .forEach(cell -> directions[cell] = end.direction(bump.mean())));
    return mean(directions, chances);
  }

  /** Returns the direction of the mean unit vector. */
  static Direction mean(Direction[] directions, double[] chances) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int cell = 0; cell < chances.length; cell++) {
      Position vector = directions[cell].vector();
      x += chances[cell] * vector.x();
      y += chances[cell] * vector.y();
      z += chances[cell] * vector.z();
    }
    return Direction.ofDegrees(
        Math.toDegrees(Math.atan2(y, x)), Math.toDegrees(Math.atan2(Math.hypot(x, y), z)));
  }
}
