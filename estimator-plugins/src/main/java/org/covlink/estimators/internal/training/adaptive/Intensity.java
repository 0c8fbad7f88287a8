package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * What the criterion needs of a belief. Both maps are indexed [the user's cell][the base
 * station's].
 */
final class Intensity {
  /** The most of a cell's chance that goes to each of its neighbours. */
  private static final double MAX_BLUR = 0.12;

  private static final double BLUR = 0.5;

  private final double[][] count;
  private final double[][] snr;

  Intensity(double[][] count, double[][] snr) {
    this.count = count;
    this.snr = snr;
  }

  /** Returns λ, the expected number of paths in each cell. */
  double[][] count() {
    return count;
  }

  /** Returns x, the mean of p/σ² of a path that is there. */
  double[][] snr() {
    return snr;
  }

  /** Adds up the slots. */
  static Intensity of(List<Slot> slots, double noise) {
    double[][] count = sum(slots, Slot::chance);
    double[][] snr = sum(slots, Slot::power);
    for (int u = 0; u < count.length; u++) {
      for (int b = 0; b < count[u].length; b++) {
        snr[u][b] = count[u][b] > 0 ? snr[u][b] / count[u][b] / noise : 0;
      }
    }
    return new Intensity(count, snr);
  }

  private static double[][] sum(List<Slot> slots, Function<Slot, double[][]> part) {
    double[][] sum = Forms.sum(slots.stream().map(part).toList(), 1);
    for (Slot slot : slots) {
      double[][] map = part.apply(slot);
      slot.fix()
          .ifPresent(
              fix -> {
                int b = fix.bs().cell();
                int u = fix.ue().cell();
                double amount = map[u][b] * slot.chance()[u][b];
                blur(fix.bs(), amount, (cell, moved) -> sum[u][cell] += moved);
                blur(fix.ue(), amount, (cell, moved) -> sum[cell][b] += moved);
              });
    }
    return sum;
  }

  /**
   * A path within one cell would seem known exactly. So the neighbours get as much of it as gives
   * the map the path's own variance.
   */
  private static void blur(Bump bump, double amount, BiConsumer<Integer, Double> add) {
    for (int i = 0; i < bump.variances().size(); i++) {
      Cells.Ruler ruler = bump.end().rulers().get(i);
      double moved =
          amount
              * Math.min(MAX_BLUR, BLUR * bump.variances().get(i) / ruler.width() / ruler.width());
      add.accept(ruler.neighbour(bump.cell(), -1), moved);
      add.accept(ruler.neighbour(bump.cell(), 1), moved);
      add.accept(bump.cell(), -2 * moved);
    }
  }
}
