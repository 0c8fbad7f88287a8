package org.covlink.estimators.internal.selectors;

import org.covlink.math.ComplexMatrix;

/**
 * Successive cancellation: what a beam f leaves of a covariance is C − CffᴴC/(fᴴCf + δ). A further
 * orthogonal beam g then adds log(1 + gᴴCg/δ) to log det(I + FᴴCF/δ), a rate at the noise level δ.
 *
 * @param level δ
 */
record Cancellation(double level) {
  /** One stream needs power above all, so little is cancelled. */
  private static final double LEVEL_FOR_ONE_STREAM = 4;

  /** Several need as many directions. A level ten times lower gives much the same rates. */
  private static final double LEVEL_FOR_SEVERAL = 0.1;

  /** Sets δ from the power of the strongest beam of the whole array, so that no scale matters. */
  static Cancellation of(double strongestPower, int streams) {
    return new Cancellation(
        Math.max(
            Double.MIN_NORMAL,
            strongestPower * (streams == 1 ? LEVEL_FOR_ONE_STREAM : LEVEL_FOR_SEVERAL)));
  }

  /** Returns what a beam leaves of C. */
  ComplexMatrix fromCovariance(ComplexMatrix covariance, ComplexMatrix beam) {
    ComplexMatrix image = covariance.times(beam);
    double power = Math.max(0, beam.adjointTimes(image).re(0, 0));
    return covariance.plusScaled(-1 / (power + level), image.timesAdjoint(image));
  }

  /** The same for C = ZZᴴ: Z − Zyyᴴ/(t + √(tδ)), with y = Zᴴf and t = ‖y‖² + δ. */
  ComplexMatrix fromFactor(ComplexMatrix factor, ComplexMatrix beam) {
    ComplexMatrix heard = factor.adjointTimes(beam);
    double total = heard.normSquared() + level;
    return factor.plusScaled(
        -1 / (total + Math.sqrt(total * level)), factor.times(heard).timesAdjoint(heard));
  }
}
