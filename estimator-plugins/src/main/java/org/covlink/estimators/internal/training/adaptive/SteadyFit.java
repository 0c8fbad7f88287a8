package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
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
  private final IdentityHashMap<Places, List<Scan>> scans = new IdentityHashMap<>();
  private double logLikelihood;

  /**
   * The looks at one frequency.
   *
   * @param taken V
   * @param residuals C⁻¹y, a column for each pilot
   */
  private record Stack(List<Look> looks, ComplexMatrix taken, ComplexMatrix residuals) {}

  /** One stack at some places. */
  private static final class Scan {
    // dᴴC⁻¹d.
    private final double[][] q;
    // conj(dᴴC⁻¹y), a map for each pilot.
    private final List<ComplexMatrix> matches;

    Scan(Places places, Stack stack) {
      q = gains(places, stack.looks());
      double[][] taken = squares(places, correlations(places, stack.looks(), stack.taken()));
      for (int u = 0; u < q.length; u++) {
        for (int b = 0; b < q[u].length; b++) {
          q[u][b] = Math.max(0, q[u][b] - taken[u][b]);
        }
      }
      matches = correlations(places, stack.looks(), stack.residuals());
    }
  }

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
        stacked(looks, paths.size(), (look, k) -> paths.get(k).place().atom(look))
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
  public void addLogRatios(Places places, double[] powers, double[][][] sums) {
    for (Scan scan : scans(places)) {
      double[][] s = squares(places, scan.matches);
      for (int level = 0; level < powers.length; level++) {
        double x = powers[level] / noise;
        for (int u = 0; u < s.length; u++) {
          for (int b = 0; b < s[u].length; b++) {
            double growth = 1 + x * scan.q[u][b];
            sums[level][u][b] +=
                x * s[u][b] / noise / growth - scan.matches.size() * Math.log(growth);
          }
        }
      }
    }
  }

  /**
   * α is CN(x·dᴴC⁻¹y/(1 + x·q), p/(1 + x·q)). Each pilot has its own; one amid the band stands for
   * them all.
   */
  @Override
  public Optional<Moments> moments(Places places, double[] powers, double[][][] chances) {
    if (stacks.isEmpty()) {
      return Optional.empty();
    }
    Scan scan = scans(places).get(stacks.size() / 2);
    ComplexMatrix match = scan.matches.get(scan.matches.size() / 2);
    double[][] s = squares(places, List.of(match));
    double[][] factors = places.newMap();
    double[][] second = places.newMap();
    for (int level = 0; level < powers.length; level++) {
      double x = powers[level] / noise;
      for (int u = 0; u < s.length; u++) {
        for (int b = 0; b < s[u].length; b++) {
          double factor = x / (1 + x * scan.q[u][b]);
          factors[u][b] += chances[level][u][b] * factor;
          second[u][b] += chances[level][u][b] * factor * (factor * s[u][b] + noise);
        }
      }
    }
    return Optional.of(new Moments(Moments.weighted(match.conjugate(), factors), second));
  }

  private List<Scan> scans(Places places) {
    return scans.computeIfAbsent(
        places, absent -> stacks.stream().map(stack -> new Scan(places, stack)).toList());
  }

  /** Returns ‖d‖² of each place. */
  private static double[][] gains(Places places, List<Look> looks) {
    List<Places.Seen> seen = looks.stream().map(places::through).toList();
    return Forms.times(
        Forms.transpose(seen.stream().map(own -> own.ue().gains()).toArray(double[][]::new)),
        seen.stream().map(own -> own.bs().gains()).toArray(double[][]::new));
  }

  /** Returns vᴴd of each place, a map for each column v. */
  private static List<ComplexMatrix> correlations(
      Places places, List<Look> looks, ComplexMatrix columns) {
    ComplexMatrix arrivals =
        ComplexMatrix.sideBySide(
            looks.stream().map(look -> places.through(look).ue().values()).toList());
    List<ComplexMatrix> maps = new ArrayList<>();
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
      maps.add(arrivals.times(ComplexMatrix.sideBySide(departures).transpose()));
    }
    return maps;
  }

  /** Returns the sum of the maps' squared moduli. */
  private static double[][] squares(Places places, List<ComplexMatrix> maps) {
    double[][] sums = places.newMap();
    for (ComplexMatrix map : maps) {
      for (int u = 0; u < sums.length; u++) {
        for (int b = 0; b < sums[u].length; b++) {
          sums[u][b] += map.re(u, b) * map.re(u, b) + map.im(u, b) * map.im(u, b);
        }
      }
    }
    return sums;
  }
}
