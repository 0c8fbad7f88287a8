package org.covlink.estimators.internal.spa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.Peak;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;

/**
 * Minimises the {@link Criterion} over paths anywhere in the continuum of directions. Each round
 * adds paths where ρ peaks above 1, and then lets all of them {@link Slide}. The problem is convex,
 * so the duality gap says how far the global minimum can be. Not thread-safe.
 */
final class ConditionalGradient {
  /** Every path has a peak of ρ; this many more are climbed. */
  private static final int SPARE_PEAKS = 32;

  private static final int MIN_ADDED = 2;

  /** A path whose p·dᴴΣ⁻¹d is below this has died out. */
  private static final double NEGLIGIBLE = 1e-7;

  /** Paths this close, in beamwidths, have slid together. */
  private static final double SAME_PLACE = 1e-4;

  private final Criterion criterion;
  private final List<Axis> axes;
  private final Grid grid;
  private final List<Dictionary> dictionaries;
  // Σ‖Uᴴd‖² at each grid point.
  private final double[][] costs;

  /** A model, its duality gap over f, and the rounds that it took. */
  record Solution(Model model, double gap, int rounds) {}

  ConditionalGradient(Criterion criterion, Grid grid) {
    this.criterion = criterion;
    this.grid = grid;
    axes = criterion.sensing.axes();
    dictionaries = Dictionary.of(criterion.sensing, grid);
    costs = energies(b -> criterion.terms.get(b).weight());
  }

  /** Returns the map of Σ‖Xᴴd‖², given each block's X. */
  private double[][] energies(IntFunction<ComplexMatrix> ofBlock) {
    double[][] sum = grid.newMap();
    double[][] one = grid.newMap();
    for (int b = 0; b < dictionaries.size(); b++) {
      ComplexMatrix x = ofBlock.apply(b);
      dictionaries.get(b).quadraticForms(Buffer.of(x.timesAdjoint(x)), one);
      for (int row = 0; row < sum.length; row++) {
        for (int i = 0; i < sum[row].length; i++) {
          sum[row][i] += one[row][i];
        }
      }
    }
    return sum;
  }

  Solution solve(double tolerance, int maxRounds) {
    Slide slide = new Slide(criterion);
    Model model = criterion.noiseAlone();
    for (int round = 0; ; round++) {
      List<Peak> peaks = peaks(model, tolerance);
      double gap = model.gap(peaks.isEmpty() ? 0 : peaks.get(0).height());
      if (gap <= tolerance || round == maxRounds) {
        return new Solution(model, gap, round);
      }
      model = tidy(slide.from(grow(model, peaks, tolerance)));
    }
  }

  /** Returns the peaks of ρ, highest first, climbing from those on the grid and from each path. */
  private List<Peak> peaks(Model model, double tolerance) {
    double[][] ratios = energies(b -> model.parts.get(b).solved());
    for (int row = 0; row < ratios.length; row++) {
      for (int i = 0; i < ratios[row].length; i++) {
        ratios[row][i] /= Math.abs(costs[row][i]) + criterion.powerCost;
      }
    }
    return Stream.concat(
            grid.peaks(ratios, 2 * model.sources.size() + SPARE_PEAKS).stream().map(grid::angles),
            model.sources.stream().map(Source::angles))
        .map(start -> Peak.climb(axes, model::ratio, start, tolerance / 100))
        .sorted(Comparator.comparingDouble(Peak::height).reversed())
        .toList();
  }

  /**
   * Adds up to half as many paths again, each with the power (√ρ − 1)/q, which is the best for one
   * block.
   */
  private Model grow(Model start, List<Peak> peaks, double tolerance) {
    int most = start.sources.size() + Math.max(MIN_ADDED, start.sources.size() / 2);
    Model model = start;
    for (Peak peak : peaks) {
      double excess = Math.sqrt(model.ratio(peak.angles()).value()) - 1;
      if (excess > tolerance / 2 && model.sources.size() < most) {
        List<Source> sources = new ArrayList<>(model.sources);
        sources.add(new Source(peak.angles(), excess / model.precision(peak.angles())));
        model = criterion.at(sources, model.noise);
      }
    }
    return model;
  }

  /** Drops the paths that have died out, and joins those that have slid together. */
  private Model tidy(Model model) {
    List<Source> kept = new ArrayList<>();
    for (Source source : model.sources) {
      if (source.power() * model.precision(source.angles()) > NEGLIGIBLE) {
        Source twin =
            kept.stream()
                .filter(other -> coincide(other.angles(), source.angles()))
                .findFirst()
                .orElse(new Source(source.angles(), 0));
        kept.remove(twin);
        kept.add(joined(twin, source));
      }
    }
    return criterion.at(kept, model.noise);
  }

  private boolean coincide(Angles a, Angles b) {
    return axes.stream()
        .allMatch(axis -> Math.abs(offset(axis, a, b)) < SAME_PLACE * axis.beamwidth());
  }

  /** Returns one path at the centre of power of two. */
  private Source joined(Source a, Source b) {
    double power = a.power() + b.power();
    Angles centre = a.angles();
    for (Axis axis : axes) {
      double shift = offset(axis, a.angles(), b.angles()) * b.power() / power;
      centre = centre.with(axis, centre.get(axis) + shift);
    }
    return new Source(centre, power);
  }

  private static double offset(Axis axis, Angles from, Angles to) {
    double offset = to.get(axis) - from.get(axis);
    return axis.periodic() ? Axis.wrap(offset) : offset;
  }
}
