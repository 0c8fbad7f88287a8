package org.covlink.estimators.internal.sensing;

import org.covlink.array.AntennaArray;
import org.covlink.array.Manifold;
import org.covlink.estimators.internal.lanes.Projector;
import org.covlink.estimators.internal.lanes.Stack;

/**
 * One array's response to one direction, as training beams see it. It remembers its last direction,
 * since the blocks of a capture ask for the same one in turn. Not thread-safe.
 */
final class Steering {
  private final Manifold manifold;
  // Fᵀ·conj(a) is the conjugate of Fᴴ·a.
  private final double sign;
  private final double[] re;
  private final double[] im;
  private final double[] slopeRe;
  private final double[] slopeIm;
  private final double[] centredRe;
  private final double[] centredIm;
  private Manifold.Point point = new Manifold.Point(Double.NaN, Double.NaN);
  private double ratio;

  Steering(AntennaArray array, boolean transmits) {
    manifold = array.manifold();
    sign = transmits ? -1 : 1;
    re = new double[array.size()];
    im = new double[array.size()];
    slopeRe = new double[array.size()];
    slopeIm = new double[array.size()];
    centredRe = new double[array.size()];
    centredIm = new double[array.size()];
  }

  /** Returns whether the direction is a new one. */
  boolean point(double across, double up, double frequencyRatio) {
    if (point.across() == across && point.up() == up && ratio == frequencyRatio) {
      return false;
    }
    point = new Manifold.Point(across, up);
    ratio = frequencyRatio;
    manifold.response(point, ratio, re, im);
    return true;
  }

  /** Writes Wᴴ·a, or Fᵀ·conj(a). */
  void through(Buffer beams, double[] outRe, double[] outIm) {
    project(beams, re, im, outRe, outIm);
  }

  /** The same for a batch's Wᴴ or Fᵀ, but with the phase of the array's centre taken as 0. */
  void through(Projector beams, Stack out) {
    aboutCentre(re, im, beams, out);
  }

  /** Writes the derivative of {@link #through} along the vertical coordinate, or else the other. */
  void slopeThrough(Buffer beams, boolean vertical, double[] outRe, double[] outIm) {

    manifold.slope(point, ratio, vertical, re, im, slopeRe, slopeIm);
    project(beams, slopeRe, slopeIm, outRe, outIm);
  }

  void slopeThrough(Projector beams, boolean vertical, Stack out) {
    manifold.slope(point, ratio, vertical, re, im, slopeRe, slopeIm);
    aboutCentre(slopeRe, slopeIm, beams, out);
  }

  /** The centre's phase is midway between those of the first antenna and the last. */
  private void aboutCentre(double[] xRe, double[] xIm, Projector beams, Stack out) {
    int last = re.length - 1;
    double squaredRe = re[0] * re[last] - im[0] * im[last];
    double squaredIm = re[0] * im[last] + im[0] * re[last];
    double size = Math.sqrt(squaredRe * squaredRe + squaredIm * squaredIm);
    // Both of these lie along the square root. The longer one has lost no digits.
    double cos = squaredRe < 0 ? squaredIm : size + squaredRe + 1e-100;
    double sin = squaredRe < 0 ? size - squaredRe : squaredIm;
    double scale = 1 / Math.sqrt(cos * cos + sin * sin);
    for (int m = 0; m <= last; m++) {
      centredRe[m] = scale * (cos * xRe[m] + sin * xIm[m]);
      centredIm[m] = scale * (cos * xIm[m] - sin * xRe[m]);
    }
    beams.write(centredRe, centredIm, sign < 0, out, 0);
  }

  private void project(Buffer beams, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
    for (int chain = 0; chain < beams.columns(); chain++) {
      double[] beamRe = beams.re[chain];
      double[] beamIm = beams.im[chain];
      double rr = 0;
      double ii = 0;
      double ri = 0;
      double ir = 0;
      for (int m = 0; m < xRe.length; m++) {
        rr += beamRe[m] * xRe[m];
        ii += beamIm[m] * xIm[m];
        ri += beamRe[m] * xIm[m];
        ir += beamIm[m] * xRe[m];
      }
      outRe[chain] = rr + ii;
      outIm[chain] = sign * (ri - ir);
    }
  }
}
