package org.covlink.estimators.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.covlink.estimate.Phases;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Sensing;

/** A {@link Probe} of every grid point at once. Not thread-safe. */
public final class LikelihoodScan {
  private final Likelihood likelihood;
  private final Grid grid;
  private final List<Dictionary> dictionaries;

  private final double[][] precisions;
  private final double[][] energies;
  private double[][] sums = new double[0][];

  /** Receives one block's q and e for every grid point. The maps are reused after the call. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes the maps of a block of {@code count} snapshots. */
    void visit(int count, double[][] precisions, double[][] energies);
  }

  /** Prepares to scan a grid that is uniform in the cosines. */
  public LikelihoodScan(Likelihood likelihood, ToIntFunction<Axis> points) {
    this.likelihood = likelihood;
    Sensing sensing = likelihood.sensing();
    grid = new Grid(sensing.layout(), sensing.axes(), points, GridAxis.Kind.COS);
    dictionaries = Dictionary.of(sensing, grid);
    precisions = grid.newMap();
    energies = grid.newMap();
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns each block's dictionary. */
  public List<Dictionary> dictionaries() {
    return dictionaries;
  }

  /** Scans the likelihood's present model, block by block. */
  public void scan(Visitor visitor) {
    for (Share share : likelihood.shares()) {
      share.show(
          (b, inverse, energy) -> {
            dictionaries.get(b).quadraticForms(inverse, precisions);
            dictionaries.get(b).quadraticForms(energy, energies);
            visitor.visit(likelihood.sensing().blocks().get(b).count(), precisions, energies);
          });
    }
  }

  /**
   * Returns ρ, the mean of e/q over the snapshots: the power heard from each direction over what
   * the model expects. With one block, the best new path there gains n·(ρ − 1 − ln ρ) if ρ > 1. The
   * map is reused by the next call.
   */
  public double[][] ratios() {
    if (sums.length == 0) {
      sums = grid.newMap();
    }
    for (double[] row : sums) {
      Arrays.fill(row, 0);
    }
    if (likelihood.sensing().layout().phases() != Phases.KEPT) {
      return powerRatios();
    }
    double share = 1.0 / likelihood.sensing().count();
    scan(
        (count, q, e) -> {
          for (int row = 0; row < sums.length; row++) {
            addRatios(share, e[row], q[row], sums[row]);
          }
        });
    return sums;
  }

  /**
   * Through a lone beam, e/q is the same in all of that end's directions. So ρ is 1 + Σ(e −
   * n·q)/√(Σn·Σn·q²), from the correlation of the powers with each direction's pattern.
   */
  private double[][] powerRatios() {
    double[][] squares = grid.newMap();
    scan(
        (count, q, e) -> {
          for (int row = 0; row < sums.length; row++) {
            for (int i = 0; i < q[row].length; i++) {
              sums[row][i] += e[row][i] - count * q[row][i];
              squares[row][i] += count * q[row][i] * q[row][i];
            }
          }
        });
    for (int row = 0; row < sums.length; row++) {
      for (int i = 0; i < sums[row].length; i++) {
        sums[row][i] =
            1 + sums[row][i] / Math.sqrt(likelihood.sensing().count() * squares[row][i] + 1e-24);
      }
    }
    return sums;
  }

  /** The small offset turns a null of the beams, where both are round-off, into 0. */
  private static void addRatios(double share, double[] e, double[] q, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += share * e[i] / (Math.abs(q[i]) + 1e-12);
    }
  }
}
