package org.covlink.estimators.internal.training.adaptive;

import java.util.random.RandomGenerator;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;

/** One end's beams on their way uphill: of unit norm and constant modulus, with any phases. */
final class Climber {
  private static final double MOMENTUM = 0.5;

  private final Buffer beams;
  private final Buffer velocity;

  // For each chain, the modulus at each antenna. It is 0 where the chain does not drive it.
  private final double[][] moduli;
  private final double[] row;

  /** Starts at random beams, with these shares of their power towards the cells. */
  Climber(FrontEnd front, Spots cells, double[] shares, RandomGenerator random) {
    int antennas = front.array().size();
    Buffer mix = new Buffer(shares.length, front.chains());
    moduli = Forms.zeros(front.chains(), antennas);
    for (int j = 0; j < front.chains(); j++) {
      for (int g = 0; g < shares.length; g++) {
        double amplitude = Math.sqrt(shares[g]);
        mix.re[j][g] = amplitude * random.nextGaussian();
        mix.im[j][g] = amplitude * random.nextGaussian();
      }
      for (int m = 0; m < antennas; m++) {
        moduli[j][m] = front.drives(j, m) ? 1 : 0;
      }
      Forms.scale(1 / Math.sqrt(Rows.sum(moduli[j])), moduli[j]);
    }
    beams = cells.combine(mix, new Buffer(antennas, front.chains()));
    velocity = new Buffer(antennas, front.chains());
    row = new double[antennas];
    for (int j = 0; j < front.chains(); j++) {
      keepPhases(beams.re[j], beams.im[j], moduli[j]);
    }
  }

  /** Returns the beams, which each step changes. */
  Buffer beams() {
    return beams;
  }

  /** Returns a copy of the beams. A lone antenna has no phase shifter. */
  ComplexMatrix formed() {
    return beams.rows() == 1 ? ComplexMatrix.identity(1) : beams.toMatrix();
  }

  /**
   * Steps along the part of a gradient that turns the phases, at unit norm for each beam. It uses
   * the gradient up.
   */
  void step(Buffer gradient, double length) {
    for (int j = 0; j < beams.columns(); j++) {
      double[] re = beams.re[j];
      double[] im = beams.im[j];
      Rows.sumOfProducts(re, gradient.im[j], -1, im, gradient.re[j], row);
      Rows.multiply(row, moduli[j], gradient.re[j]);
      double scale = 1 / Math.sqrt(Rows.dot(gradient.re[j], gradient.re[j]) + 1e-200);
      accelerate(-scale, row, im, velocity.re[j]);
      accelerate(scale, row, re, velocity.im[j]);
      Forms.addMultiple(length, velocity.re[j], re);
      Forms.addMultiple(length, velocity.im[j], im);
      keepPhases(re, im, moduli[j]);
    }
  }

  private static void accelerate(double scale, double[] turns, double[] beam, double[] velocity) {
    for (int m = 0; m < velocity.length; m++) {
      velocity[m] = scale * turns[m] * beam[m] + MOMENTUM * velocity[m];
    }
  }

  private static void keepPhases(double[] re, double[] im, double[] moduli) {
    for (int m = 0; m < re.length; m++) {
      double real = re[m] + 1e-100;
      double imaginary = im[m];
      double factor = moduli[m] / Math.sqrt(real * real + imaginary * imaginary);
      re[m] = real * factor;
      im[m] = imaginary * factor;
    }
  }
}
