package org.covlink.array;

/** a = a_y(u) ⊗ a_z(v), from one sine and cosine for each axis. */
record LatticeResponse(AntennaArray array) implements Response {
  @Override
  public void write(Position towards, double ratio, double[] re, double[] im) {
    re[0] = 1 / Math.sqrt(array.size());
    im[0] = 0;
    if (array.rows() > 1) {
      advance(1, array.rows(), upPerCosine(ratio) * towards.z(), re, im);
    }
    if (array.columns() > 1) {
      advance(array.rows(), array.size(), acrossPerCosine(ratio) * towards.y(), re, im);
    }
  }

  private double acrossPerCosine(double ratio) {
    return 2 * Math.PI * array.horizontalSpacing() * ratio;
  }

  private double upPerCosine(double ratio) {
    return 2 * Math.PI * array.verticalSpacing() * ratio;
  }

  /**
   * Doubles the elements known, by turning them all at once: no product waits for the one before.
   */
  private static void advance(int stride, int end, double phase, double[] re, double[] im) {
    double stepRe = Math.cos(phase);
    double stepIm = Math.sin(phase);
    for (int known = stride; known < end; known *= 2) {
      int count = Math.min(known, end - known);
      for (int m = 0; m < count; m++) {
        re[known + m] = re[m] * stepRe - im[m] * stepIm;
        im[known + m] = re[m] * stepIm + im[m] * stepRe;
      }
      double squaredRe = stepRe * stepRe - stepIm * stepIm;
      stepIm = 2 * stepRe * stepIm;
      stepRe = squaredRe;
    }
  }

  @Override
  public void slope(
      Position towards,
      Position tangent,
      double ratio,
      double[] re,
      double[] im,
      double[] slopeRe,
      double[] slopeIm) {
    double across = acrossPerCosine(ratio) * tangent.y();
    double up = upPerCosine(ratio) * tangent.z();
    int m = 0;
    for (int column = 0; column < array.columns(); column++) {
      for (int row = 0; row < array.rows(); row++, m++) {
        Response.turn(m, across * column + up * row, re, im, slopeRe, slopeIm);
      }
    }
  }
}
