package org.covlink.array;

import java.util.ArrayList;
import java.util.List;

/** Interpolates a table: along each of its rings, and then from ring to ring. */
final class TableResponse implements Response {
  private final double[] zeniths;
  private final List<Ring> rings;

  /** The response at one direction before it is scaled to unit norm, and what it was made of. */
  private record Blend(Stencil between, List<Stencil> along, List<Polar> parts, Polar sum) {}

  /** Takes rings at rising zenith angles. */
  TableResponse(double[] zeniths, List<Ring> rings) {
    this.zeniths = zeniths;
    this.rings = rings;
  }

  private static double azimuth(Position towards) {
    return Math.toDegrees(Math.atan2(towards.y(), towards.x()));
  }

  private Stencil betweenRings(Position towards) {
    return new Stencil(
        zeniths, Math.toDegrees(Math.atan2(Math.hypot(towards.x(), towards.y()), towards.z())));
  }

  private Blend blend(Position towards) {
    Stencil between = betweenRings(towards);
    double azimuth = azimuth(towards);
    List<Stencil> along = new ArrayList<>();
    List<Polar> parts = new ArrayList<>();
    for (int i = 0; i < between.weights.length; i++) {
      Ring ring = rings.get(between.first + i);
      along.add(ring.at(azimuth));
      parts.add(ring.value(along.get(i)));
      if (i > 0) {
        parts.get(i).unwrapTowards(parts.get(i - 1));
      }
    }
    return new Blend(between, along, parts, Polar.combine(between.weights, parts, 0));
  }

  @Override
  public void write(Position towards, double ratio, double[] re, double[] im) {
    Polar sum = blend(towards).sum();
    double norm = sum.norm();
    for (int m = 0; m < sum.phases.length; m++) {
      re[m] = sum.amplitudes[m] / norm * Math.cos(sum.phases[m]);
      im[m] = sum.amplitudes[m] / norm * Math.sin(sum.phases[m]);
    }
  }

  /** For a = A·exp(jφ)/‖A‖, a′ = A′·exp(jφ)/‖A‖ + (jφ′ − AᵀA′/‖A‖²)·a. */
  @Override
  public void slope(
      Position towards,
      Position tangent,
      double ratio,
      double[] re,
      double[] im,
      double[] slopeRe,
      double[] slopeIm) {
    Blend blend = blend(towards);
    Polar sum = blend.sum();
    Polar rate = rate(blend, towards, tangent);
    double norm = sum.norm();
    double growth = 0;
    for (int m = 0; m < sum.phases.length; m++) {
      growth += sum.amplitudes[m] * rate.amplitudes[m] / (norm * norm);
    }
    for (int m = 0; m < sum.phases.length; m++) {
      Response.turn(m, rate.phases[m], re, im, slopeRe, slopeIm);
      slopeRe[m] += rate.amplitudes[m] / norm * Math.cos(sum.phases[m]) - growth * re[m];
      slopeIm[m] += rate.amplitudes[m] / norm * Math.sin(sum.phases[m]) - growth * im[m];
    }
  }

  /** Returns A′ and φ′. Even at a pole, round-off leaves r̂ a horizontal part to divide by. */
  private Polar rate(Blend blend, Position r, Position tangent) {
    double level = Math.hypot(r.x(), r.y());
    double azimuthRate =
        Math.toDegrees((r.x() * tangent.y() - r.y() * tangent.x()) / (level * level));
    double zenithRate =
        Math.toDegrees(
            r.z() * (r.x() * tangent.x() + r.y() * tangent.y()) / level - level * tangent.z());
    Stencil between = blend.between();
    Polar rate = new Polar(blend.sum().phases.length);
    for (int i = 0; i < between.weights.length; i++) {
      rate.add(zenithRate * between.slopes[i], blend.parts().get(i));
      rate.add(
          azimuthRate * between.weights[i],
          rings.get(between.first + i).slope(blend.along().get(i)));
    }
    return rate;
  }

  /** Returns the power gain over the table's mean. */
  double gain(Position towards) {
    Stencil between = betweenRings(towards);
    Ring above = rings.get(between.below);
    Ring under = rings.get(Math.min(between.below + 1, rings.size() - 1));
    double azimuth = azimuth(towards);
    return (1 - between.fraction) * above.gain(above.at(azimuth))
        + between.fraction * under.gain(under.at(azimuth));
  }
}
