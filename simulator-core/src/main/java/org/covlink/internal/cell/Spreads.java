package org.covlink.internal.cell;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Mount;

/** The power-weighted RMS spreads of some rays. */
final class Spreads {
  private Spreads() {}

  /** Returns the delay spread, in s. */
  static double delay(List<Ray> rays) {
    Moments moments = new Moments();
    rays.forEach(ray -> moments.add(ray.delaySeconds(), ray.power()));
    return moments.spread();
  }

  /**
   * Returns an angle's spread in degrees, with the circle cut where that is least. This is the
   * definition of TR 25.996, Annex A, which the calibrations use.
   */
  static double angle(List<Ray> rays, ToDoubleFunction<Ray> degrees) {
    double[] angles = new double[rays.size()];
    Arrays.setAll(angles, l -> Mount.wrapped(degrees.applyAsDouble(rays.get(l))));
    Moments moments = new Moments();
    double lowest = 180;
    double highest = -180;
    for (int l = 0; l < angles.length; l++) {
      moments.add(angles[l], rays.get(l).power());
      lowest = Math.min(lowest, angles[l]);
      highest = Math.max(highest, angles[l]);
    }
    double least = moments.spread();
    if (highest - lowest <= 180) {
      // Any other cut would take some rays further apart, and none closer.
      return least;
    }
    for (int l : ascending(angles)) {
      moments.add(angles[l], -rays.get(l).power());
      moments.add(angles[l] + 360, rays.get(l).power());
      least = Math.min(least, moments.spread());
    }
    return least;
  }

  /** Sorts indices by their angles, to 10⁻⁶°. Each key holds its index in its lower half. */
  private static int[] ascending(double[] degrees) {
    long[] keys = new long[degrees.length];
    Arrays.setAll(keys, l -> (Math.round(1e6 * degrees[l]) << Integer.SIZE) + l);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private static final class Moments {
    private double weights;
    private double sum;
    private double squares;

    void add(double value, double weight) {
      weights += weight;
      sum += weight * value;
      squares += weight * value * value;
    }

    double spread() {
      double variance = (squares - sum * sum / weights) / weights;
      // Less is round-off.
      return variance > 1e-14 * squares / weights ? Math.sqrt(variance) : 0;
    }
  }
}
