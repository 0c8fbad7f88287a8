package org.covlink.array;

/** An array's unit-norm response a(r̂) at f/f_carrier = {@code ratio}. */
interface Response {
  void write(Position towards, double ratio, double[] re, double[] im);

  /** Writes the derivative as r̂ moves along a tangent, given the response there. */
  void slope(
      Position towards,
      Position tangent,
      double ratio,
      double[] re,
      double[] im,
      double[] slopeRe,
      double[] slopeIm);

  /** Writes j·rate·a for one element. */
  static void turn(
      int m, double rate, double[] re, double[] im, double[] slopeRe, double[] slopeIm) {
    slopeRe[m] = -rate * im[m];
    slopeIm[m] = rate * re[m];
  }
}
