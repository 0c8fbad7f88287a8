package org.covlink.estimators.internal.nomp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.Peak;
import org.covlink.estimators.internal.grid.Sloped;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The paths found so far, and what they leave of each block: Y_r = Y − Σ d(θ_l)·x_lᵀ, where x_l
 * holds a gain for each snapshot. Not thread-safe.
 */
final class Residual {
  /** An atom's ‖d‖² is 1 on average; below this it is round-off. */
  private static final double NULL_GAIN = 1e-14;

  private final Sensing sensing;
  private final Atoms atoms;
  private final List<Angles> paths = new ArrayList<>();
  // Each is indexed by block.
  private final ComplexMatrix[] data;
  private final ComplexMatrix[] left;
  // For each path and block, the column conj(x_l).
  private final List<ComplexMatrix[]> gains = new ArrayList<>();

  Residual(Sensing sensing) {
    this.sensing = sensing;
    atoms = new Atoms(sensing);
    data = sensing.blocks().stream().map(Residual::compact).toArray(ComplexMatrix[]::new);
    left = data.clone();
  }

  /** Every step depends on Y only through Y·Yᴴ, so a square factor of that can stand for Y. */
  private static ComplexMatrix compact(Block block) {
    return block.count() <= block.size()
        ? block.snapshots()
        : HermitianEigen.of(block.covariance()).factor().scale(Math.sqrt(block.count()));
  }

  List<Angles> paths() {
    return List.copyOf(paths);
  }

  /** Returns ‖Y_r‖², over all blocks. */
  double energy() {
    return Arrays.stream(left).mapToDouble(ComplexMatrix::normSquared).sum();
  }

  /** Returns G(θ) = Σ ‖Y_rᴴd‖²/‖d‖² over the blocks: the energy that a path at θ would explain. */
  Sloped explained(Angles angles) {
    Sloped sum = Sloped.constant(0, sensing.axes().size());
    for (int b = 0; b < left.length; b++) {
      ComplexMatrix d = atoms.slopesAndAtoms(sensing.blocks().get(b), List.of(angles)).toMatrix();
      sum = sum.plus(Sloped.energy(left[b].adjointTimes(d)).over(Sloped.energy(d), NULL_GAIN));
    }
    return sum;
  }

  /** Writes G at every grid point into a map, with the help of a spare one. */
  void scan(List<Dictionary> dictionaries, double[][] spare, double[][] map) {
    for (double[] row : map) {
      Arrays.fill(row, 0);
    }
    for (int b = 0; b < left.length; b++) {
      dictionaries.get(b).quadraticForms(Buffer.of(left[b].timesAdjoint(left[b])), spare);
      dictionaries.get(b).addNormalised(1, spare, map);
    }
  }

  /** Takes Newton steps to the nearest maximum of G. */
  Peak climb(Angles start, double tolerance) {
    return Peak.climb(sensing.axes(), this::explained, start, tolerance);
  }

  /** Adds a path, with the gains that best fit the residual. */
  void add(Angles angles) {
    paths.add(angles);
    gains.add(subtract(angles));
  }

  /** Refines each path in turn, against the residual of all the others. */
  void refineEach(double tolerance) {
    for (int l = 0; l < paths.size(); l++) {
      for (int b = 0; b < left.length; b++) {
        left[b] = left[b].plus(atom(b, paths.get(l)).timesAdjoint(gains.get(l)[b]));
      }
      paths.set(l, climb(paths.get(l), tolerance).angles());
      gains.set(l, subtract(paths.get(l)));
    }
  }

  /** Refits all gains by least squares: X = A⁺Y and Y_r = Y − A·X. */
  void refitGains() {
    for (int b = 0; b < left.length; b++) {
      ComplexMatrix a = atoms.matrix(sensing.blocks().get(b), paths);
      ComplexMatrix toBasis = HermitianEigen.of(a.adjointTimes(a)).inverseFactor();
      ComplexMatrix fitted = data[b].adjointTimes(a.times(toBasis)).timesAdjoint(toBasis);
      left[b] = data[b].minus(a.timesAdjoint(fitted));
      for (int l = 0; l < paths.size(); l++) {
        gains.get(l)[b] = fitted.column(l);
      }
    }
  }

  /** xᵀ = dᴴY_r/‖d‖², and then Y_r ← Y_r − d·xᵀ. */
  private ComplexMatrix[] subtract(Angles angles) {
    ComplexMatrix[] fitted = new ComplexMatrix[left.length];
    for (int b = 0; b < left.length; b++) {
      ComplexMatrix d = atom(b, angles);
      fitted[b] = left[b].adjointTimes(d).scale(1 / (d.normSquared() + NULL_GAIN));
      left[b] = left[b].minus(d.timesAdjoint(fitted[b]));
    }
    return fitted;
  }

  private ComplexMatrix atom(int block, Angles angles) {
    return atoms.matrix(sensing.blocks().get(block), List.of(angles));
  }
}
