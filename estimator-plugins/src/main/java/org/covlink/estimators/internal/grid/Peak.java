package org.covlink.estimators.internal.grid;

import java.util.List;
import java.util.function.Function;
import org.covlink.estimators.internal.optimise.Box;
import org.covlink.estimators.internal.optimise.DampedNewton;
import org.covlink.estimators.internal.optimise.Objective;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.ejml.data.DMatrixRMaj;

/** A local maximum, off the grid, of a smooth function of one path's direction. */
public record Peak(Angles angles, double height) {
  /** The step, in beamwidths, over which slopes are differenced to get second derivatives. */
  public static final double DIFFERENCE = 1e-6;

  private static final int MAX_STEPS = 20;

  /**
   * Climbs by Newton steps, and keeps only those that gain. The Hessian is the difference of exact
   * gradients, so an array need only give its response and the slope of that.
   *
   * @param surface the function, with its slope along each axis
   * @param tolerance a step that promises less than this ends the climb
   */
  public static Peak climb(
      List<Axis> axes, Function<Angles, Sloped> surface, Angles start, double tolerance) {
    double[] x = axes.stream().mapToDouble(start::get).toArray();
    Box box = new Box(x.length);
    for (int i = 0; i < x.length; i++) {
      bound(box, i, axes.get(i));
    }
    double depth =
        DampedNewton.minimise(
            at -> depth(axes, surface, Angles.of(axes, at, 0)), x, box, tolerance, MAX_STEPS);
    return new Peak(Angles.of(axes, x, 0), -depth);
  }

  /** Keeps a variable among an axis's visible cosines, and its steps within a lobe. */
  public static void bound(Box box, int variable, Axis axis) {
    double edge = axis.periodic() ? Double.POSITIVE_INFINITY : 1;
    box.bound(variable, -edge, edge, axis.beamwidth() / 3);
  }

  private static Objective.Point depth(
      List<Axis> axes, Function<Angles, Sloped> surface, Angles angles) {
    Sloped here = surface.apply(angles);
    return new Objective.Point() {
      @Override
      public double value() {
        return -here.value();
      }

      @Override
      public void addDerivatives(double[] gradient, DMatrixRMaj curvature) {
        for (int i = 0; i < axes.size(); i++) {
          Axis axis = axes.get(i);
          double step = DIFFERENCE * axis.beamwidth();
          Sloped ahead = surface.apply(angles.with(axis, angles.get(axis) + step));
          gradient[i] -= here.slope(i);
          for (int j = 0; j < axes.size(); j++) {
            double half = (here.slope(j) - ahead.slope(j)) / step / 2;
            curvature.add(i, j, half);
            curvature.add(j, i, half);
          }
        }
      }
    };
  }
}
