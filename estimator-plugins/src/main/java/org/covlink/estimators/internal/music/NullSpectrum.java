package org.covlink.estimators.internal.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.optimise.Box;
import org.covlink.estimators.internal.optimise.DampedNewton;
import org.covlink.estimators.internal.optimise.Objective;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * f = ‖P·d‖² / ‖d‖² as a function of one direction's cosines, where P = I − U·Uᴴ projects on the
 * noise subspace. MUSIC's spectrum is 1/f. Without ‖d‖², every null of the beams would be a peak.
 */
final class NullSpectrum implements Objective {
  /** The grid's order of the minima is rough, so this many more than are wanted are refined. */
  private static final int SPARE_STARTS = 32;

  /** Unit atoms with 1 − |aᴴb|² below this are one minimum: about 1/200 of a beamwidth. */
  private static final double SAME_ATOM = 1e-4;

  private static final double TOLERANCE = 1e-14;
  private static final int MAX_STEPS = 100;

  private final Sensing sensing;
  private final Block block;
  private final Atoms atoms;
  private final ComplexMatrix signal;

  private record Minimum(Angles angles, double depth, ComplexMatrix unitAtom) {
    boolean isSameAs(Minimum other) {
      return 1 - unitAtom.adjointTimes(other.unitAtom).normSquared() < SAME_ATOM;
    }
  }

  /** Takes a capture of one block, and U: an orthonormal basis of its signal subspace. */
  NullSpectrum(Sensing sensing, ComplexMatrix signal) {
    this.sensing = sensing;
    this.signal = signal;
    block = sensing.blocks().get(0);
    atoms = new Atoms(sensing);
  }

  /** Returns up to this many local minima, the deepest first: found on a grid, and refined. */
  List<Angles> minima(ToIntFunction<Axis> points, int count) {
    Grid grid = new Grid(sensing.layout(), sensing.axes(), points, GridAxis.Kind.COS);
    Dictionary dictionary = Dictionary.of(sensing, grid).get(0);
    double[][] forms = grid.newMap();
    double[][] inSignal = grid.newMap();
    // 1 − f = dᴴ·U·Uᴴ·d / ‖d‖².
    dictionary.quadraticForms(Buffer.of(signal.timesAdjoint(signal)), forms);
    dictionary.addNormalised(1, forms, inSignal);
    List<Minimum> refined =
        grid.peaks(inSignal, 2 * count + SPARE_STARTS).stream()
            .map(point -> descend(grid.angles(point)))
            .sorted(Comparator.comparingDouble(Minimum::depth))
            .toList();
    List<Minimum> distinct = new ArrayList<>();
    for (Minimum minimum : refined) {
      if (distinct.size() < count && distinct.stream().noneMatch(minimum::isSameAs)) {
        distinct.add(minimum);
      }
    }
    return distinct.stream().map(Minimum::angles).toList();
  }

  private Minimum descend(Angles start) {
    List<Axis> axes = sensing.axes();
    double[] x = axes.stream().mapToDouble(start::get).toArray();
    Box box = new Box(x.length);
    for (int i = 0; i < x.length; i++) {
      double edge = axes.get(i).periodic() ? Double.POSITIVE_INFINITY : 1;
      box.bound(i, -edge, edge, axes.get(i).beamwidth() / 8);
    }
    double depth = DampedNewton.minimise(this, x, box, TOLERANCE, MAX_STEPS);
    Angles angles = Angles.of(axes, x, 0);
    ComplexMatrix atom = atoms.matrix(block, List.of(angles));
    return new Minimum(angles, depth, atom.scale(1 / Math.sqrt(atom.normSquared())));
  }

  /**
   * With e = d/‖d‖ and z = (I − e·eᴴ)·∂d/‖d‖, the gradient is 2·Re zᴴPe. The curvature 2·Re zᴴ(P −
   * f·I)z leaves out ∂²d, whose term vanishes at a null.
   */
  @Override
  public Point at(double[] x) {
    List<Angles> direction = List.of(Angles.of(sensing.axes(), x, 0));
    ComplexMatrix atom = atoms.matrix(block, direction);
    double inverseNorm = 1 / Math.sqrt(atom.normSquared());
    ComplexMatrix unit = atom.scale(inverseNorm);
    ComplexMatrix inNoise = outside(signal, unit);
    double value = inNoise.normSquared();
    return new Point() {
      @Override
      public double value() {
        return value;
      }

      @Override
      public void addDerivatives(double[] gradient, DMatrixRMaj curvature) {
        ComplexMatrix z = outside(unit, atoms.slopes(block, direction)).scale(inverseNorm);
        ComplexMatrix slope = z.adjointTimes(inNoise);
        ComplexMatrix bend = z.adjointTimes(outside(signal, z).plusScaled(-value, z));
        for (int a = 0; a < gradient.length; a++) {
          gradient[a] += 2 * slope.re(a, 0);
          for (int b = 0; b < gradient.length; b++) {
            curvature.add(a, b, 2 * bend.re(a, b));
          }
        }
      }
    };
  }

  private static ComplexMatrix outside(ComplexMatrix basis, ComplexMatrix vectors) {
    return vectors.minus(basis.times(basis.adjointTimes(vectors)));
  }
}
