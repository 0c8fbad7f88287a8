package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;

/**
 * What the criterion needs of a belief. The maps are indexed [the user's cell][the base station's].
 */
final class Intensity {
  /** The most of a cell's chance that goes to each of its neighbours. */
  private static final double MAX_BLUR = 0.12;

  private static final double BLUR = 0.5;

  private final double[][] count;
  private final double[][] snr;
  private final double[][] doubt;
  private final List<ComplexMatrix> gains;

  Intensity(double[][] count, double[][] snr, double[][] doubt, List<ComplexMatrix> gains) {
    this.count = count;
    this.snr = snr;
    this.doubt = doubt;
    this.gains = gains;
  }

  /** Returns λ, the expected number of paths in each cell. */
  double[][] count() {
    return count;
  }

  /** Returns x, the mean of p/σ² of a path that is there. */
  double[][] snr() {
    return snr;
  }

  /** Returns r, the share of x that would be unknown even if the path's cell were known. */
  double[][] doubt() {
    return doubt;
  }

  /** Returns each steady path's chance times E[α]/σ. Paths that fade have none. */
  List<ComplexMatrix> gains() {
    return gains;
  }

  /** Returns the same with each cell's chances times a factor. */
  Intensity times(double[][] factors) {
    double[][] scaled = Forms.zeros(count.length, count[0].length);
    for (int u = 0; u < count.length; u++) {
      for (int b = 0; b < count[u].length; b++) {
        scaled[u][b] = count[u][b] * factors[u][b];
      }
    }
    return new Intensity(
        scaled, snr, doubt, gains.stream().map(gain -> Moments.weighted(gain, factors)).toList());
  }

  /** Adds up the slots. */
  static Intensity of(List<Slot> slots, double noise) {
    double[][] count = sum(slots, Slot::chance);
    double[][] power = sum(slots, Slot::nextPower);
    double[][] known = Forms.zeros(count.length, count[0].length);
    List<ComplexMatrix> gains = new ArrayList<>();
    for (Slot slot : slots) {
      slot.gain().ifPresent(gain -> gains.add(take(slot, gain, known).scale(1 / Math.sqrt(noise))));
    }
    double[][] snr = Forms.zeros(count.length, count[0].length);
    double[][] doubt = Forms.zeros(count.length, count[0].length);
    for (int u = 0; u < count.length; u++) {
      for (int b = 0; b < count[u].length; b++) {
        snr[u][b] = count[u][b] > 0 ? power[u][b] / count[u][b] / noise : 0;
        doubt[u][b] = power[u][b] > 0 ? Math.max(0, 1 - known[u][b] / power[u][b]) : 1;
      }
    }
    return new Intensity(count, snr, doubt, gains);
  }

  /**
   * Returns a slot's λ·E[α], and adds λ·|E[α]|² to the known power. What is blurred away has no
   * known phase.
   */
  private static ComplexMatrix take(Slot slot, Moments gain, double[][] known) {
    double[][] chance = slot.chance();
    double[][] kept = Forms.zeros(chance.length, chance[0].length);
    Arrays.stream(kept).forEach(row -> Arrays.fill(row, 1));
    slot.fix()
        .ifPresent(
            fix ->
                kept[fix.ue().cell()][fix.bs().cell()] -=
                    chance[fix.ue().cell()][fix.bs().cell()] * (lost(fix.bs()) + lost(fix.ue())));
    for (int u = 0; u < chance.length; u++) {
      for (int b = 0; b < chance[u].length; b++) {
        double re = gain.first().re(u, b);
        double im = gain.first().im(u, b);
        known[u][b] += chance[u][b] > 0 ? kept[u][b] * (re * re + im * im) / chance[u][b] : 0;
      }
    }
    return Moments.weighted(gain.first(), kept);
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
      double moved = amount * share(bump, i);
      add.accept(ruler.neighbour(bump.cell(), -1), moved);
      add.accept(ruler.neighbour(bump.cell(), 1), moved);
      add.accept(bump.cell(), -2 * moved);
    }
  }

  /** Returns the share that each neighbour along one coordinate gets. */
  private static double share(Bump bump, int coordinate) {
    double width = bump.end().rulers().get(coordinate).width();
    return Math.min(MAX_BLUR, BLUR * bump.variances().get(coordinate) / width / width);
  }

  private static double lost(Bump bump) {
    return IntStream.range(0, bump.variances().size()).mapToDouble(i -> 2 * share(bump, i)).sum();
  }
}
