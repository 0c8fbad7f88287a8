package org.covlink.estimators.internal.sensing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covlink.array.AntennaArray;
import org.covlink.array.Manifold;
import org.covlink.estimate.CaptureLayout;

/**
 * A coordinate on [−1, 1] along which a path can be found: one of an array's {@link Manifold}. For
 * a lattice with no field of view, it is a direction cosine.
 *
 * @param index 0 to 3, in the order of {@link Angles}
 * @param elements with {@code spacing} in carrier wavelengths, the uniform line that has the same
 *     beamwidth
 * @param periodic whether −1 and +1 give one response, as at half a wavelength or around a circle
 */
public record Axis(
    int index, int elements, double spacing, boolean periodic, Manifold.Scale scale) {
  /** Returns the axes of a link. Squint tells u = −1 from +1, so it leaves no cosine periodic. */
  public static List<Axis> of(CaptureLayout layout, boolean squint) {
    List<Axis> axes = new ArrayList<>();
    for (int index = 0; index < 4; index++) {
      of(index, index < 2 ? layout.bs() : layout.ue(), squint).ifPresent(axes::add);
    }
    return List.copyOf(axes);
  }

  private static Optional<Axis> of(int index, AntennaArray array, boolean squint) {
    boolean vertical = index % 2 == 1;
    return (vertical ? array.manifold().up() : array.manifold().across())
        .map(
            along -> {
              boolean cosine = along.scale() == Manifold.Scale.COSINE;
              boolean periodic = along.periodic() && !(squint && cosine);
              if (cosine && array.isLattice()) {
                return new Axis(
                    index,
                    vertical ? array.rows() : array.columns(),
                    vertical ? array.verticalSpacing() : array.horizontalSpacing(),
                    periodic,
                    along.scale());
              }
              int elements = Math.max(2, (int) Math.ceil(2 / along.beamwidth()));
              return new Axis(
                  index, elements, 1 / (elements * along.beamwidth()), periodic, along.scale());
            });
  }

  /** Returns whether the axis belongs to the base station's array. */
  public boolean atBs() {
    return index < 2;
  }

  /** Returns whether the axis runs with the zenith angle, as v does. */
  public boolean isVertical() {
    return index % 2 == 1;
  }

  /** Returns the distance from a beam's peak to its first null. */
  public double beamwidth() {
    return 1 / (elements * spacing);
  }

  /** Returns a value brought into [−1, 1]. */
  public double visible(double cosine) {
    return periodic ? wrap(cosine) : Math.max(-1, Math.min(1, cosine));
  }

  /** Returns a value, or a difference of two, modulo 2 and within [−1, 1]. */
  public static double wrap(double cosine) {
    return cosine - 2 * Math.rint(cosine / 2);
  }
}
