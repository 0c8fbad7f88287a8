package org.covlink.estimators.internal.sensing;

import java.util.List;
import org.covlink.array.Manifold;

/**
 * One path's place on each {@link Axis}: across and up at the base station, then at the user. For a
 * lattice with no field of view, these are u and v.
 */
public record Angles(double bsU, double bsV, double ueU, double ueV) {
  /** Broadside at both ends. */
  public static final Angles BROADSIDE = new Angles(0, 0, 0, 0);

  /** Reads the cosines along some axes from consecutive entries of an array. */
  public static Angles of(List<Axis> axes, double[] values, int from) {
    Angles angles = BROADSIDE;
    for (int i = 0; i < axes.size(); i++) {
      angles = angles.with(axes.get(i), values[from + i]);
    }
    return angles;
  }

  /** Returns the cosine along an axis. */
  public double get(Axis axis) {
    return switch (axis.index()) {
      case 0 -> bsU;
      case 1 -> bsV;
      case 2 -> ueU;
      default -> ueV;
    };
  }

  /** Returns these angles with the cosine along one axis replaced. */
  public Angles with(Axis axis, double cosine) {
    return switch (axis.index()) {
      case 0 -> new Angles(cosine, bsV, ueU, ueV);
      case 1 -> new Angles(bsU, cosine, ueU, ueV);
      case 2 -> new Angles(bsU, bsV, cosine, ueV);
      default -> new Angles(bsU, bsV, ueU, cosine);
    };
  }

  /** Returns these angles with every cosine brought into [−1, 1]. */
  public Angles visible(List<Axis> axes) {
    Angles angles = this;
    for (Axis axis : axes) {
      angles = angles.with(axis, axis.visible(get(axis)));
    }
    return angles;
  }

  /** Returns the point on one end's manifold. */
  public Manifold.Point at(boolean atBs) {
    return atBs ? new Manifold.Point(bsU, bsV) : new Manifold.Point(ueU, ueV);
  }
}
