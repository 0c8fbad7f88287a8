package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.List;

/** What some paths leave for one more. Empty slots that are visited in a row share it. */
final class Vacancy {
  private final List<SlotSampler.Drawn> others;
  private final Evidence.Fit fit;
  private final Places grid;
  private final double[] powers;
  private final double[][][] logRatios;

  Vacancy(List<SlotSampler.Drawn> others, Evidence.Fit fit, Places grid, double scale) {
    this.others = others;
    this.fit = fit;
    this.grid = grid;
    powers = Model.LEVELS.stream().mapToDouble(level -> level * scale).toArray();
    logRatios = fit.logRatios(grid, powers);
  }

  boolean isLeftBy(List<SlotSampler.Drawn> paths) {
    return others.equals(paths);
  }

  Evidence.Fit fit() {
    return fit;
  }

  Places grid() {
    return grid;
  }

  double[] powers() {
    return powers;
  }

  /** Returns a copy of the fit's {@link Evidence.Fit#logRatios} over the grid. */
  double[][][] logRatios() {
    return Arrays.stream(logRatios)
        .map(map -> Arrays.stream(map).map(double[]::clone).toArray(double[][]::new))
        .toArray(double[][][]::new);
  }
}
