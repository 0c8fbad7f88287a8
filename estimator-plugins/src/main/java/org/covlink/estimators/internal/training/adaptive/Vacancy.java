package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;

/**
 * What some paths leave for one more. Empty slots that are visited in a row share it, and one
 * belief's visits share its memory.
 */
final class Vacancy {
  private final Places grid;
  private final double[] powers = new double[Model.LEVELS.size()];
  private final double[][][] logRatios;
  private final double[][][] weights;

  Vacancy(Places grid) {
    this.grid = grid;
    logRatios = grid.newMaps(powers.length);
    weights = grid.newMaps(powers.length);
  }

  /** Turns to what the paths of a fit leave. */
  void scan(Evidence.Fit fit, double scale) {
    Arrays.setAll(powers, level -> Model.LEVELS.get(level) * scale);
    for (double[][] map : logRatios) {
      for (double[] row : map) {
        Arrays.fill(row, 0);
      }
    }
    fit.addLogRatios(grid, powers, logRatios);
  }

  Places grid() {
    return grid;
  }

  double[] powers() {
    return powers;
  }

  /** Returns the fit's {@link Evidence.Fit#logRatios} over the grid. */
  double[][][] logRatios() {
    return logRatios;
  }

  /** Returns maps of the same shape, for one visit to write its posterior in. */
  double[][][] weights() {
    return weights;
  }
}
