package org.covlink.array;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A response as each element's amplitude and unwrapped phase. Interpolating these follows phases
 * that turn fast, and a phase common to all elements comes out as a common phase again.
 */
final class Polar {
  final double[] amplitudes;
  final double[] phases;

  Polar(int elements) {
    amplitudes = new double[elements];
    phases = new double[elements];
  }

  /** Returns Σ weight·part over consecutive parts. */
  static Polar combine(double[] weights, List<Polar> parts, int first) {
    Polar sum = new Polar(parts.get(0).phases.length);
    for (int i = 0; i < weights.length; i++) {
      sum.add(weights[i], parts.get(first + i));
    }
    return sum;
  }

  void add(double weight, Polar other) {
    for (int m = 0; m < phases.length; m++) {
      amplitudes[m] += weight * other.amplitudes[m];
      phases[m] += weight * other.phases[m];
    }
  }

  /** Returns otherᴴ·this, over the elements that both have. */
  Complex overlap(Polar other) {
    double re = 0;
    double im = 0;
    for (int m = 0; m < phases.length; m++) {
      double weight = amplitudes[m] * other.amplitudes[m];
      if (!Double.isNaN(weight)) {
        re += weight * Math.cos(phases[m] - other.phases[m]);
        im += weight * Math.sin(phases[m] - other.phases[m]);
      }
    }
    return new Complex(re, im);
  }

  /** Adds whole turns to each phase, to bring it nearest to a neighbour's, a common phase aside. */
  void unwrapTowards(Polar neighbour) {
    double common = overlap(neighbour).getArgument();
    for (int m = 0; m < phases.length; m++) {
      phases[m] -=
          2 * Math.PI * Math.rint((phases[m] - neighbour.phases[m] - common) / (2 * Math.PI));
    }
  }

  /** Returns the norm over the elements that it has. */
  double norm() {
    double sum = 0;
    for (double amplitude : amplitudes) {
      sum += Double.isNaN(amplitude) ? 0 : amplitude * amplitude;
    }
    return Math.sqrt(sum);
  }
}
