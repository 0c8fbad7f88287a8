package org.covlink.estimators.internal.likelihood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Turns a cloud of thousands of weighted directions into a factor of few columns. It splits the
 * cloud in two, again and again, wherever the power lies most spread out, and keeps each part's
 * centroid.
 */
public final class Spectrum {
  /** The error left, as power·(distance in beamwidths)² over the total power. */
  private static final double DISTORTION = 2e-6;

  private static final int MAX_COLUMNS = 192;

  private final List<Axis> axes;
  // Indexed [axis][source], in beamwidths.
  private final double[][] positions;
  private final double[] powers;
  private final int[] order;

  /** The sources {@code order[from..to)}, and the axis along which they spread most. */
  private record Part(
      int from, int to, double power, List<Double> centre, double distortion, int widest) {}

  private Spectrum(List<Axis> axes, List<Source> cloud) {
    this.axes = axes;
    positions =
        axes.stream()
            .map(
                axis ->
                    cloud.stream()
                        .mapToDouble(
                            source -> axis.visible(source.angles().get(axis)) / axis.beamwidth())
                        .toArray())
            .toArray(double[][]::new);
    powers = Source.powersOf(cloud);
    order = IntStream.range(0, powers.length).toArray();
  }

  /**
   * Returns R̂ = Σ p·ψψᴴ over a cloud of sources with positive powers, and lists other paths with
   * it.
   */
  public static CovarianceEstimate estimate(
      Sensing sensing, List<Source> cloud, List<Source> listed) {
    return new CovarianceEstimate(
        factor(sensing, cloud, Double.POSITIVE_INFINITY),
        sensing.paths(Source.anglesOf(listed), Source.powersOf(listed)),
        Map.of());
  }

  /**
   * Returns that R̂'s factor. Merging errs by less than a noise variance, so a weak path survives
   * it.
   */
  public static ComplexMatrix factor(Sensing sensing, List<Source> cloud, double noise) {
    List<Source> merged =
        cloud.isEmpty() ? cloud : new Spectrum(sensing.axes(), cloud).merge(noise / 100);
    ComplexMatrix factor =
        sensing.uncorrelated(Source.anglesOf(merged), Source.powersOf(merged)).factor();
    // On tiny arrays, R̂ itself is much smaller than this factor.
    return factor.columns() > 2 * factor.rows()
        ? HermitianEigen.of(factor.timesAdjoint(factor)).factor()
        : factor;
  }

  private List<Source> merge(double tolerance) {
    Queue<Part> parts =
        new PriorityQueue<>(Comparator.comparingDouble(Part::distortion).reversed());
    Part whole = part(0, powers.length);
    parts.add(whole);
    double distortion = whole.distortion();
    while (parts.size() < MAX_COLUMNS
        && distortion > Math.min(tolerance, DISTORTION * whole.power())) {
      Part widest = parts.remove();
      int middle = partition(widest);
      if (middle == widest.from() || middle == widest.to()) {
        // Only round-off sets these sources apart.
        parts.add(widest);
        break;
      }
      Part low = part(widest.from(), middle);
      Part high = part(middle, widest.to());
      parts.addAll(List.of(low, high));
      distortion += low.distortion() + high.distortion() - widest.distortion();
    }
    return parts.stream().map(this::centroid).toList();
  }

  private Part part(int from, int to) {
    double power = 0;
    for (int k = from; k < to; k++) {
      power += powers[order[k]];
    }
    double[] centre = new double[axes.size()];
    double[] spread = new double[axes.size()];
    int widest = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      for (int k = from; k < to; k++) {
        centre[axis] += powers[order[k]] * positions[axis][order[k]];
      }
      centre[axis] /= power;
      for (int k = from; k < to; k++) {
        double offset = positions[axis][order[k]] - centre[axis];
        spread[axis] += powers[order[k]] * offset * offset;
      }
      widest = spread[axis] > spread[widest] ? axis : widest;
    }
    return new Part(
        from,
        to,
        power,
        Arrays.stream(centre).boxed().toList(),
        Arrays.stream(spread).sum(),
        widest);
  }

  /** Moves the sources below the centroid to the front, and returns where the others start. */
  private int partition(Part part) {
    int middle = part.from();
    double centre = part.centre().get(part.widest());
    for (int k = part.from(); k < part.to(); k++) {
      int source = order[k];
      if (positions[part.widest()][source] < centre) {
        order[k] = order[middle];
        order[middle++] = source;
      }
    }
    return middle;
  }

  private Source centroid(Part part) {
    double[] cosines = new double[axes.size()];
    Arrays.setAll(cosines, axis -> part.centre().get(axis) * axes.get(axis).beamwidth());
    return new Source(Angles.of(axes, cosines, 0), part.power());
  }
}
