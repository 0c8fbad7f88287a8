package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Paths that keep their gains from snapshot to snapshot. The equations are {@link RayleighFit}'s,
 * with each pilot's snapshots stacked into one y, and C⁻¹ = I − V·Vᴴ.
 */
final class SteadyFit implements Evidence.Fit {
  private final double noise;
  private final List<Stack> stacks = new ArrayList<>();
  private double logLikelihood;

  /**
   * The looks at one frequency.
   *
   * @param taken V
   * @param residuals C⁻¹y, a column for each pilot
   */
  private record Stack(List<Look> looks, ComplexMatrix taken, ComplexMatrix residuals) {}

  SteadyFit(List<Look> looks, List<Evidence.Source> paths, double noise) {
    this.noise = noise;
    looks.stream()
        .collect(Collectors.groupingBy(Look::firstPilot, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(group -> stacks.add(stack(group, paths)));
  }

  private Stack stack(List<Look> looks, List<Evidence.Source> paths) {
    int pilots = looks.get(0).pilots().size();
    ComplexMatrix y = stacked(looks, pilots, (look, k) -> look.pilots().get(k));
    ComplexMatrix taken =
        stacked(looks, paths.size(), (look, k) -> paths.get(k).place().through(look).atom())
            .scaleColumns(k -> Math.sqrt(paths.get(k).power() / noise));
    if (!paths.isEmpty()) {
      HermitianEigen gram =
          HermitianEigen.of(taken.adjointTimes(taken).plus(ComplexMatrix.identity(paths.size())));
      taken = taken.times(gram.inverseFactor());
      for (int k = 0; k < paths.size(); k++) {
        logLikelihood -= pilots * Math.log(gram.value(k));
      }
    }
    ComplexMatrix explained = taken.adjointTimes(y);
    logLikelihood -=
        (y.normSquared() - explained.normSquared()) / noise
            + (double) pilots * y.rows() * Math.log(noise);
    return new Stack(looks, taken, y.minus(taken.times(explained)));
  }

  private static ComplexMatrix stacked(
      List<Look> looks, int columns, BiFunction<Look, Integer, double[]> part) {
    ComplexMatrix.Builder stack =
        ComplexMatrix.builder(looks.stream().mapToInt(Look::size).sum(), columns);
    for (int k = 0; k < columns; k++) {
      int row = 0;
      for (Look look : looks) {
        double[] vector = part.apply(look, k);
        for (int i = 0; i < look.size(); i++) {
          stack.set(row++, k, vector[i], vector[look.size() + i]);
        }
      }
    }
    return stack.build();
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public double[][][] logRatios(Places places, double[] powers) {
    double[][][] sums = new double[powers.length][][];
    Arrays.setAll(sums, level -> places.newMap());
    for (Stack stack : stacks) {
      double[][] gains = gains(places, stack.looks());
      double[][] taken = correlations(places, stack.looks(), stack.taken());
      double[][] s = correlations(places, stack.looks(), stack.residuals());
      for (int level = 0; level < powers.length; level++) {
        double x = powers[level] / noise;
        for (int u = 0; u < s.length; u++) {
          for (int b = 0; b < s[u].length; b++) {
            double growth = 1 + x * Math.max(0, gains[u][b] - taken[u][b]);
            sums[level][u][b] +=
                x * s[u][b] / noise / growth - stack.residuals().columns() * Math.log(growth);
          }
        }
      }
    }
    return sums;
  }

  /** Returns ‖d‖² of each place. */
  private static double[][] gains(Places places, List<Look> looks) {
    List<Places.Seen> seen = looks.stream().map(places::through).toList();
    return Forms.times(
        Forms.transpose(seen.stream().map(own -> own.ue().gains()).toArray(double[][]::new)),
        seen.stream().map(own -> own.bs().gains()).toArray(double[][]::new));
  }

  /** Returns Σ |vᴴd|² of each place, over the columns v. */
  private static double[][] correlations(Places places, List<Look> looks, ComplexMatrix columns) {
    double[][] sums = places.newMap();
    ComplexMatrix arrivals =
        ComplexMatrix.sideBySide(
                looks.stream().map(look -> places.through(look).ue().values()).toList())
            .transpose();
    for (int k = 0; k < columns.columns(); k++) {
      ComplexMatrix row = columns.column(k).transpose();
      List<ComplexMatrix> departures = new ArrayList<>();
      int first = 0;
      for (Look look : looks) {
        ComplexMatrix part =
            row.columnRange(first, first + look.size())
                .reshape(look.combiner().columns(), look.precoder().columns());
        departures.add(places.through(look).bs().values().timesAdjoint(part));
        first += look.size();
      }
      ComplexMatrix map = ComplexMatrix.sideBySide(departures).times(arrivals);
      for (int u = 0; u < sums.length; u++) {
        for (int b = 0; b < sums[u].length; b++) {
          sums[u][b] += map.re(b, u) * map.re(b, u) + map.im(b, u) * map.im(b, u);
        }
      }
    }
    return sums;
  }
}
