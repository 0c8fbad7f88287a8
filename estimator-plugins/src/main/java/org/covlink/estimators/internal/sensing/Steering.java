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
  private Manifold.Point point = new Manifold.Point(Double.NaN, Double.NaN);
  private double ratio;

  Steering(AntennaArray array, boolean transmits) {
    manifold = array.manifold();
    sign = transmits ? -1 : 1;
    re = new double[array.size()];
    im = new double[array.size()];
    slopeRe = new double[array.size()];
    slopeIm = new double[array.size()];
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

  /** The same for a batch's Wᴴ or Fᵀ. */
  void through(Projector beams, Stack out) {
    beams.write(re, im, sign < 0, out, 0);
  }

  /** Writes the derivative of {@link #through} along the vertical coordinate, or else the other. */
  void slopeThrough(Buffer beams, boolean vertical, double[] outRe, double[] outIm) {

    manifold.slope(point, ratio, vertical, re, im, slopeRe, slopeIm);
    project(beams, slopeRe, slopeIm, outRe, outIm);
  }

  void slopeThrough(Projector beams, boolean vertical, Stack out) {
    manifold.slope(point, ratio, vertical, re, im, slopeRe, slopeIm);
    beams.write(slopeRe, slopeIm, sign < 0, out, 0);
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
