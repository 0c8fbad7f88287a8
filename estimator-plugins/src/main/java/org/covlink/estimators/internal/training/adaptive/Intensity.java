package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * What the criterion needs of a belief. Both maps are indexed [the user's cell][the base
 * station's].
 *
 * @param count λ, the expected number of paths in each cell
 * @param snr x, the mean of p/σ² of a path that is there
 */
record Intensity(double[][] count, double[][] snr) {
  /** The most of a cell's chance that goes to each of its neighbours. */
  private static final double MAX_BLUR = 0.12;

  private static final double BLUR = 0.5;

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
    double[][] first = part.apply(slots.get(0));
    double[][] sum = Forms.zeros(first.length, first[0].length);
    for (Slot slot : slots) {
      double[][] map = part.apply(slot);
      for (int u = 0; u < sum.length; u++) {
        Forms.addMultiple(1, map[u], sum[u]);
      }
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
