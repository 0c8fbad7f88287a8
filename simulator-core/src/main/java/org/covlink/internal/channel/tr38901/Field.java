package org.covlink.internal.channel.tr38901;

import java.util.random.RandomGenerator;

/**
 * A random function of a user's place, close to N(0, 1), whose correlation is exp(−Δx/d) (equation
 * 7.4-5). Storeys are uncorrelated.
 *
 * <p>It is a sum of plane waves, with wavenumbers from that correlation's spectrum: P(|k| > x) =
 * 1/√(1 + x²d²). So any link can be drawn on its own, however many users there are.
 */
final class Field {
  private static final int WAVES = 48;

  private final double[] east = new double[WAVES];
  private final double[] north = new double[WAVES];
  private final double[] up = new double[WAVES];
  private final double[] phases = new double[WAVES];

  Field(double distance, RandomGenerator random) {
    for (int i = 0; i < WAVES; i++) {
      // One wave from each slice of the spectrum.
      double tail = (i + 1 - random.nextDouble()) / WAVES;
      Place wave =
          Place.towards(360 * random.nextDouble(), Math.sqrt(1 / (tail * tail) - 1) / distance);
      east[i] = wave.x();
      north[i] = wave.y();
      up[i] = 2 * Math.PI * random.nextDouble();
      phases[i] = 2 * Math.PI * random.nextDouble();
    }
  }

  double at(Place place, int storey) {
    double sum = 0;
    for (int i = 0; i < WAVES; i++) {
      sum += Math.cos(east[i] * place.x() + north[i] * place.y() + up[i] * storey + phases[i]);
    }
    return sum * Math.sqrt(2.0 / WAVES);
  }
}
