package org.covlink.internal.cell;

import java.util.Comparator;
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
    ToDoubleFunction<Ray> angle = ray -> Mount.wrapped(degrees.applyAsDouble(ray));
    Moments moments = new Moments();
    rays.forEach(ray -> moments.add(angle.applyAsDouble(ray), ray.power()));
    double least = moments.spread();
    for (Ray ray : rays.stream().sorted(Comparator.comparingDouble(angle)).toList()) {
      moments.add(angle.applyAsDouble(ray), -ray.power());
      moments.add(angle.applyAsDouble(ray) + 360, ray.power());
      least = Math.min(least, moments.spread());
    }
    return least;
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
