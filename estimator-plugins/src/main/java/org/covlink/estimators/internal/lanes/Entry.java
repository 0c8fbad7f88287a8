package org.covlink.estimators.internal.lanes;

import java.util.Arrays;

/**
 * One entry of a {@link Stack}: a complex number in each lane. Each method is a loop over the
 * lanes, small enough for the JIT to vectorise.
 */
public final class Entry {
  /** The real parts. */
  public final double[] re;

  /** The imaginary parts. */
  public final double[] im;

  Entry(int lanes) {
    re = new double[lanes];
    im = new double[lanes];
  }

  void clear() {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
  }

  /** this = a·b. */
  void setProduct(Entry a, Entry b) {
    double[] aRe = a.re;
    double[] aIm = a.im;
    double[] bRe = b.re;
    double[] bIm = b.im;
    for (int t = 0; t < re.length; t++) {
      double p = aRe[t];
      double q = aIm[t];
      double r = bRe[t];
      double s = bIm[t];
      re[t] = p * r - q * s;
      im[t] = p * s + q * r;
    }
  }

  /** this += a·b. */
  void addProduct(Entry a, Entry b) {
    double[] aRe = a.re;
    double[] aIm = a.im;
    double[] bRe = b.re;
    double[] bIm = b.im;
    for (int t = 0; t < re.length; t++) {
      double p = aRe[t];
      double q = aIm[t];
      double r = bRe[t];
      double s = bIm[t];
      re[t] += p * r - q * s;
      im[t] += p * s + q * r;
    }
  }

  /** this += conj(a)·b. */
  void addConjugateProduct(Entry a, Entry b) {
    double[] aRe = a.re;
    double[] aIm = a.im;
    double[] bRe = b.re;
    double[] bIm = b.im;
    for (int t = 0; t < re.length; t++) {
      double p = aRe[t];
      double q = aIm[t];
      double r = bRe[t];
      double s = bIm[t];
      re[t] += p * r + q * s;
      im[t] += p * s - q * r;
    }
  }

  /** this = factor·a, with a real factor for each lane. */
  void setScaled(double[] factors, Entry a) {
    Rows.multiply(factors, a.re, re);
    Rows.multiply(factors, a.im, im);
  }

  /** this += p·Re a + j·q·Im a. */
  void add(double p, double q, Entry a) {
    double[] aRe = a.re;
    double[] aIm = a.im;
    for (int t = 0; t < re.length; t++) {
      re[t] += p * aRe[t];
      im[t] += q * aIm[t];
    }
  }

  /** sum += Re(conj(this)·b). */
  void addRealDot(Entry b, double[] sum) {
    double[] bRe = b.re;
    double[] bIm = b.im;
    for (int t = 0; t < sum.length; t++) {
      sum[t] += re[t] * bRe[t] + im[t] * bIm[t];
    }
  }

  /** sum += Re(conj(x)·this·y). */
  void addForm(Entry x, Entry y, double[] sum) {
    double[] xRe = x.re;
    double[] xIm = x.im;
    double[] yRe = y.re;
    double[] yIm = y.im;
    for (int t = 0; t < sum.length; t++) {
      double p = xRe[t];
      double q = xIm[t];
      double r = yRe[t];
      double s = yIm[t];
      sum[t] += re[t] * (p * r + q * s) - im[t] * (p * s - q * r);
    }
  }
}
