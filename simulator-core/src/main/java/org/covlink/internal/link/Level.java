package org.covlink.internal.link;

import java.util.OptionalDouble;

/**
 * The signal and noise levels, at a transmit power of 1.
 *
 * @param noiseVariance σ² per antenna
 * @param rayGain with a link budget, the factor on the rays' own powers; else they are scaled to
 *     sum 1
 */
public record Level(double noiseVariance, OptionalDouble rayGain) {
  /** k·T at 290 K, in mW/Hz: −174 dBm/Hz. */
  private static final double THERMAL_NOISE = 1.380649e-23 * 290 * 1000;

  /** Returns the levels of an SNR per antenna. */
  public static Level ofSnr(double snrDb) {
    return new Level(Math.pow(10, -snrDb / 10), OptionalDouble.empty());
  }

  /** Returns the levels of a link budget. */
  public static Level ofBudget(
      double txPowerDbm, double noiseFigureDb, double bandwidthHz, double pathLossDb) {
    return new Level(
        THERMAL_NOISE * bandwidthHz * Math.pow(10, (noiseFigureDb - txPowerDbm) / 10),
        OptionalDouble.of(Math.pow(10, -pathLossDb / 10)));
  }
}
