package org.covlink.estimators.internal.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/** Proposes one more path within the modes: where Σ_j |ψᴴ·∂/∂conj(e_j)|² peaks. */
final class Births {
  /** The highest grid points among which separate peaks are sought. */
  private static final int SHORTLIST = 100;

  private final Sensing sensing;
  private final ModeFit fit;
  private final List<Angles> departures;
  private final List<Angles> arrivals;
  private final ComplexMatrix pulls;
  private final double[] heights;

  Births(Sensing sensing, ModeLikelihood likelihood, ModeFit fit) {
    this.sensing = sensing;
    this.fit = fit;
    ModeModel model = fit.model();
    departures = directions(sensing, true);
    arrivals = directions(sensing, false);
    ComplexMatrix bs = likelihood.responses(model.withPaths(departures, List.of()), true, 1).get(0);
    ComplexMatrix ue = likelihood.responses(model.withPaths(arrivals, List.of()), false, 1).get(0);
    pulls =
        Kronecker.sandwich(
            ue.adjoint(),
            ComplexMatrix.sideBySide(
                IntStream.range(0, model.modes()).mapToObj(fit::strayPull).toList()),
            bs);
    heights = new double[pulls.rows()];
    for (int j = 0; j < pulls.columns(); j++) {
      for (int i = 0; i < heights.length; i++) {
        heights[i] += pulls.re(i, j) * pulls.re(i, j) + pulls.im(i, j) * pulls.im(i, j);
      }
    }
  }

  /** Returns the log-likelihood that the best new path is expected to add. */
  double promise() {
    return Arrays.stream(heights).max().orElseThrow() / 2;
  }

  /** Returns a model for each of the highest peaks. */
  List<ModeModel> best(int count) {
    List<Angles> places = new ArrayList<>();
    List<ModeModel> models = new ArrayList<>();
    for (int point :
        IntStream.range(0, heights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -heights[i]))
            .limit(SHORTLIST)
            .toList()) {
      Angles from = departures.get(point / arrivals.size());
      Angles to = arrivals.get(point % arrivals.size());
      Angles place = new Angles(from.bsU(), from.bsV(), to.ueU(), to.ueV());
      if (places.size() < count
          && places.stream().allMatch(other -> isApart(sensing.axes(), place, other))) {
        places.add(place);
        models.add(withPath(place, point));
      }
    }
    return models;
  }

  private static boolean isApart(List<Axis> axes, Angles a, Angles b) {
    return axes.stream()
        .anyMatch(axis -> Math.abs(Axis.wrap(a.get(axis) - b.get(axis))) > 1.25 * axis.beamwidth());
  }

  /** Its couplings start one Newton step from 0. */
  private ModeModel withPath(Angles place, int point) {
    Effect path = Effect.absent(1);
    for (int j = 0; j < pulls.columns(); j++) {
      path =
          path.extended(
              fit.strayError(j) * pulls.re(point, j), fit.strayError(j) * pulls.im(point, j));
    }
    path.values()[0] = 0.1 * Math.sqrt(path.energy());
    ModeModel model = fit.model();
    return model.withPaths(
        Stream.concat(model.angles().stream(), Stream.of(place)).toList(),
        Stream.concat(
                model.paths().stream(),
                Stream.of(new Effect(path.values(), 4 * path.energy() + Double.MIN_NORMAL)))
            .toList());
  }

  /** Returns a grid at one end, of two points a beamwidth. */
  private static List<Angles> directions(Sensing sensing, boolean atBs) {
    List<Axis> axes = sensing.axes().stream().filter(axis -> axis.atBs() == atBs).toList();
    Grid grid =
        new Grid(sensing.layout(), axes, Grid.points(Optional.empty(), 2), GridAxis.Kind.COS);
    return IntStream.range(0, grid.size()).mapToObj(grid::angles).toList();
  }
}
