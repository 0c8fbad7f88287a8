package org.covlink.array;

import java.util.List;

/** a = exp(j2π r̂·p)/√N, of elements at any positions p. */
record PointsResponse(List<Position> positions) implements Response {
  @Override
  public void write(Position towards, double ratio, double[] re, double[] im) {
    double amplitude = 1 / Math.sqrt(positions.size());
    for (int m = 0; m < positions.size(); m++) {
      double phase = 2 * Math.PI * ratio * towards.dot(positions.get(m));
      re[m] = amplitude * Math.cos(phase);
      im[m] = amplitude * Math.sin(phase);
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
    for (int m = 0; m < positions.size(); m++) {
      Response.turn(
          m, 2 * Math.PI * ratio * tangent.dot(positions.get(m)), re, im, slopeRe, slopeIm);
    }
  }
}
