package org.covlink.estimators.internal.modes;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.covlink.math.ComplexMatrix;

/**
 * Real parameters that share the prior N(0, v), where v is learned. With v = 0 the effect is
 * absent.
 */
@SuppressWarnings("ArrayRecordComponent")
record Effect(double[] values, double variance) {
  /** Variances are tried in steps of √2, over 15 decades. */
  private static final int VARIANCES = 100;

  /** A variance, and the evidence that it gains over v = 0. */
  record Learned(double variance, double gain) {}

  static Effect absent(int size) {
    return new Effect(new double[size], 0);
  }

  boolean isPresent() {
    return variance > 0;
  }

  double energy() {
    return Arrays.stream(values).map(value -> value * value).sum();
  }

  /** Returns the values as a complex matrix with so many rows. */
  ComplexMatrix matrix(int rows) {
    ComplexMatrix.Builder matrix = ComplexMatrix.builder(rows, values.length / 2 / rows);
    for (int i = 0; i < values.length / 2; i++) {
      matrix.set(i % rows, i / rows, values[2 * i], values[2 * i + 1]);
    }
    return matrix.build();
  }

  /** Returns this effect with values appended. */
  Effect extended(double... more) {
    return new Effect(
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(more)).toArray(), variance);
  }

  /** Returns −ln of the prior's share in the posterior's volume: Σ x²/2v + ½·ln(1 + v·F). */
  double cost(double[] information) {
    return isPresent()
        ? energy() / (2 * variance)
            + Arrays.stream(information).map(f -> Math.log1p(variance * f)).sum() / 2
        : 0;
  }

  /**
   * Returns the v with the most evidence, up to a bound. A log-likelihood with the slope g and the
   * curvature F at x has the slope q = g + F·x at 0, and v gains ½·Σ v·q²/(1 + v·F) − ln(1 + v·F).
   */
  Learned learn(double[] slope, double[] information, double most) {
    Learned best = new Learned(0, 0);
    for (int step = 0; step < VARIANCES; step++) {
      double v = most * Math.pow(0.5, step / 2.0);
      double gain = 0;
      double largest = 0;
      double logarithm = 0;
      for (int i = 0; i < values.length; i++) {
        double q = slope[i] + information[i] * values[i];
        if (i == 0 || information[i] != information[i - 1]) {
          logarithm = Math.log1p(v * information[i]);
        }
        gain += (v * q * q / (1 + v * information[i]) - logarithm) / 2;
        largest = Math.max(largest, v * information[i]);
      }
      best = gain > best.gain() ? new Learned(v, gain) : best;
      if (largest < 0.01) {
        break;
      }
    }
    return best;
  }
}
