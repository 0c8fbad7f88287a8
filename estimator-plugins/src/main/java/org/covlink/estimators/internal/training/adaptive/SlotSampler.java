package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.array.Manifold;
import org.covlink.estimators.internal.lanes.Exponentials;
import org.covlink.estimators.internal.lanes.Rows;

/** One Gibbs step: a slot's posterior over all cells and powers, given the others, and a draw. */
final class SlotSampler {
  /** A path counts as found if the cells about it hold this much of its posterior. */
  private static final double FOUND = 0.4;

  /** Points on each side of a found path, over about one cell, at which its place is refined. */
  private static final int WINDOW = 4;

  private final Cells bs;
  private final Cells ue;
  private final Vacancy vacancy;
  private final Places grid;
  private final Evidence.Fit others;
  private final SlotPrior prior;
  private final double[] powers;
  private final RandomGenerator random;

  /** A path at one place, with the index of its power's level. */
  record Drawn(Places place, int level) {
    Evidence.Source at(double scale) {
      return new Evidence.Source(place, scale * Model.LEVELS.get(level));
    }
  }

  /**
   * The outcome of a step.
   *
   * @param drawn that on which the other slots are now conditioned; none if no path was drawn
   */
  record Visit(Slot posterior, Optional<Drawn> drawn) {}

  private record Cell(int bs, int ue) {}

  /** A path with one end drawn anew, and the posterior about it there. */
  private record Refined(Places drawn, Bump bump) {}

  SlotSampler(
      Model model, Evidence.Fit others, Vacancy vacancy, SlotPrior prior, RandomGenerator random) {
    bs = model.bs();
    ue = model.ue();
    this.vacancy = vacancy;
    grid = vacancy.grid();
    this.others = others;
    powers = vacancy.powers();
    this.prior = prior;
    this.random = random;
  }

  /** Returns the slot anew. The cell of its last draw is scored at that draw, not at its centre. */
  Visit sample(Optional<Places> held) {
    double[][][] posterior = vacancy.weights();
    double[][] rowTotals = Forms.zeros(powers.length, ue.size());
    double total =
        toWeights(held.map(this::logRatiosWith).orElse(vacancy.logRatios()), posterior, rowTotals);
    double[][] chance = mix(posterior, level -> 1 / total);
    double[][] power = mix(posterior, level -> powers[level] / total);
    Optional<Moments> gain =
        others.moments(grid, powers, posterior).map(moments -> moments.scale(1 / total));
    Optional<Drawn> drawn = draw(posterior, rowTotals, total, held);
    Cell peak = likeliest(chance);
    List<Double> near = near(posterior, total, peak);
    if (near.stream().mapToDouble(level -> level).sum() < FOUND) {
      return new Visit(new Slot(chance, power, gain, Optional.empty()), drawn);
    }
    Places likeliest = place(peak.bs(), peak.ue(), held);
    Optional<Drawn> close = drawn.filter(path -> touch(path.place(), likeliest));
    Drawn start = close.orElseGet(() -> new Drawn(likeliest, near.indexOf(Collections.max(near))));
    Refined from = refine(start.place(), true, start.level());
    Refined to = refine(from.drawn(), false, start.level());
    return new Visit(
        new Slot(chance, power, gain, Optional.of(new Fix(from.bump(), to.bump(), near))),
        close.isEmpty() ? drawn : Optional.of(new Drawn(to.drawn(), start.level())));
  }

  /**
   * Returns the vacancy's maps with one cell scored at a place in it. They share all other rows.
   */
  private double[][][] logRatiosWith(Places place) {
    double[][][] own = others.logRatios(place, powers);
    int u = ue.holding(place.ue().point(0));
    double[][][] maps = new double[powers.length][][];
    for (int level = 0; level < powers.length; level++) {
      maps[level] = vacancy.logRatios()[level].clone();
      maps[level][u] = maps[level][u].clone();
      maps[level][u][bs.holding(place.bs().point(0))] = own[level][0][0];
    }
    return maps;
  }

  private boolean touch(Places a, Places b) {
    return bs.touch(a.bs().point(0), b.bs().point(0)) && ue.touch(a.ue().point(0), b.ue().point(0));
  }

  /** Returns the sum of the levels' maps, each times a factor. */
  private double[][] mix(double[][][] maps, IntToDoubleFunction factors) {
    double[] weights = new double[maps.length];
    Arrays.setAll(weights, factors);
    double[][] rows = new double[maps.length][];
    double[][] sum = grid.newMap();
    for (int u = 0; u < sum.length; u++) {
      for (int level = 0; level < maps.length; level++) {
        rows[level] = maps[level][u];
      }
      Rows.combine(weights, rows, sum[u]);
    }
    return sum;
  }

  private static Cell likeliest(double[][] chance) {
    int row = 0;
    double top = 0;
    for (int u = 0; u < chance.length; u++) {
      double most = Rows.max(chance[u]);
      if (most > top) {
        row = u;
        top = most;
      }
    }
    int column = 0;
    while (chance[row][column] < top) {
      column++;
    }
    return new Cell(column, row);
  }

  /**
   * Writes the posterior weights of log-likelihood ratios, and returns their sum with no path's.
   */
  private double toWeights(double[][][] logRatios, double[][][] maps, double[][] rowTotals) {
    double[] tops = new double[bs.size()];
    Arrays.fill(tops, prior.absence() > 0 ? 0 : Double.NEGATIVE_INFINITY);
    for (double[][] map : logRatios) {
      for (double[] row : map) {
        Rows.raise(row, tops);
      }
    }
    double top = Rows.max(tops);
    double total = prior.absence() * Math.exp(-Math.max(0, top));
    for (int level = 0; level < maps.length; level++) {
      for (int u = 0; u < ue.size(); u++) {
        Exponentials.below(top, logRatios[level][u], maps[level][u]);
      }
    }
    prior.weigh(maps);
    for (int level = 0; level < maps.length; level++) {
      for (int u = 0; u < ue.size(); u++) {
        rowTotals[level][u] = Rows.sum(maps[level][u]);
        total += rowTotals[level][u];
      }
    }
    return total;
  }

  private Optional<Drawn> draw(
      double[][][] weights, double[][] rowTotals, double total, Optional<Places> held) {
    double pick = random.nextDouble() * total;
    for (int level = 0; level < powers.length; level++) {
      for (int u = 0; u < ue.size(); u++) {
        if (pick < rowTotals[level][u]) {
          double[] row = weights[level][u];
          int b = 0;
          for (; b + 1 < row.length && pick >= row[b]; b++) {
            pick -= row[b];
          }
          return Optional.of(new Drawn(place(b, u, held), level));
        }
        pick -= rowTotals[level][u];
      }
    }
    return Optional.empty();
  }

  private Places place(int b, int u, Optional<Places> held) {
    return held.filter(at -> bs.holding(at.bs().point(0)) == b && ue.holding(at.ue().point(0)) == u)
        .orElseGet(() -> grid.at(b, u));
  }

  /** Returns each level's posterior in the cells about one. */
  private List<Double> near(double[][][] weights, double total, Cell cell) {
    int[] columns = bs.around(cell.bs());
    int[] rows = ue.around(cell.ue());
    List<Double> chances = new ArrayList<>();
    for (double[][] map : weights) {
      double sum = 0;
      for (int u : rows) {
        for (int b : columns) {
          sum += map[u][b];
        }
      }
      chances.add(sum / total);
    }
    return chances;
  }

  /** Draws each coordinate of one end anew, from its posterior on a fine line through the path. */
  private Refined refine(Places held, boolean atBs, int level) {
    Cells end = atBs ? bs : ue;
    Places drawn = held;
    Manifold.Point mean = (atBs ? held.bs() : held.ue()).point(0);
    List<Double> variances = new ArrayList<>();
    for (Cells.Ruler ruler : end.rulers()) {
      // A random step lets the path reach any place.
      double step = ruler.width() / WINDOW * (0.5 + random.nextDouble());
      Manifold.Point start = (atBs ? drawn.bs() : drawn.ue()).point(0);
      Spots line =
          end.spots(
              IntStream.rangeClosed(-WINDOW, WINDOW)
                  .mapToObj(i -> ruler.with(start, ruler.of(start) + i * step))
                  .toList());
      Places pairs = atBs ? held.withBs(line) : held.withUe(line);
      double[] chances = along(line, pairs, level, prior.track().map(atBs ? Fix::bs : Fix::ue));
      int chosen = 0;
      double first = 0;
      double second = 0;
      double pick = random.nextDouble();
      for (int i = 0; i < chances.length; i++) {
        double offset = ruler.offset(line.point(i), start);
        first += chances[i] * offset;
        second += chances[i] * offset * offset;
        chosen = pick >= 0 ? i : chosen;
        pick -= chances[i];
      }
      drawn = atBs ? pairs.at(chosen, 0) : pairs.at(0, chosen);
      mean = ruler.with(mean, ruler.of(start) + first);
      variances.add(Math.max(0, second - first * first) + step * step / 12);
    }
    return new Refined(drawn, new Bump(end, mean, variances));
  }

  private double[] along(Spots line, Places pairs, int level, Optional<Bump> track) {
    double[][] map = others.logRatios(pairs, new double[] {powers[level]})[0];
    double[] logs = map.length == 1 ? map[0] : Forms.transpose(map)[0];
    double top = Arrays.stream(logs).max().orElseThrow();
    double[] weights = new double[logs.length];
    Arrays.setAll(
        weights,
        i -> Math.exp(logs[i] - top) * track.map(bump -> bump.density(line.point(i))).orElse(1.0));
    return Cells.normalised(weights);
  }
}
