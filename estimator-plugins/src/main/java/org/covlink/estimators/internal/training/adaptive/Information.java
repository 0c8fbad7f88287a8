package org.covlink.estimators.internal.training.adaptive;

import org.covlink.math.ComplexMatrix;

/**
 * What one user's snapshot is expected to tell about where its paths are, in nats:
 *
 * <p>J = log det(I + Σ λ·c·ddᴴ) − Σ λ·log(1 + c·‖d‖²), with c = x/(1 + x·‖d‖²/x₀).
 *
 * <p>The first term is the entropy of y, were it Gaussian, and counts the phases across the chains.
 * The second is what remains of it once the paths are known. c caps a path's SNR at x₀.
 */
final class Information {
  private final Intensity belief;
  private final double ceiling;
  private final Patterns bs;
  private final Patterns ue;
  private final double[] bsGains;
  private final double[] ueGains;
  private final double[][] capped;
  private final double[][] weights;
  // Σ λ·c·ψ over the user's cells, for each of the base station's.
  private final double[][] arrivals;
  private final Square inverse;
  private final double entropy;

  /** The gradients 2·∂J/∂b̄ and 2·∂J/∂ū, with a row for each cell. */
  record Gradients(ComplexMatrix bs, ComplexMatrix ue) {}

  Information(Intensity belief, double ceiling, Patterns bs, Patterns ue) {
    this.belief = belief;
    this.ceiling = ceiling;
    this.bs = bs;
    this.ue = ue;
    bsGains = bs.gains();
    ueGains = ue.gains();
    capped = Forms.zeros(ue.size(), bs.size());
    weights = Forms.zeros(ue.size(), bs.size());
    for (int u = 0; u < ue.size(); u++) {
      cap(belief.count()[u], belief.snr()[u], ueGains[u] / ceiling, capped[u], weights[u]);
    }
    arrivals = Forms.times(ue.products(), weights);
    double[][] moments = Forms.zeros(arrivals.length, bs.products().length);
    for (int i = 0; i < moments.length; i++) {
      for (int j = 0; j < moments[i].length; j++) {
        moments[i][j] = Square.dot(arrivals[i], bs.products()[j]);
      }
    }
    inverse = Forms.covariance(moments, bs.chains(), ue.chains()).plusIdentity();
    entropy = inverse.invert();
  }

  private void cap(double[] count, double[] snr, double factor, double[] c, double[] weight) {
    double[] gains = bsGains;
    for (int b = 0; b < c.length; b++) {
      c[b] = snr[b] / (1 + snr[b] * gains[b] * factor);
      weight[b] = count[b] * c[b];
    }
  }

  double value() {
    double value = entropy;
    for (int u = 0; u < ue.size(); u++) {
      for (int b = 0; b < bs.size(); b++) {
        value -= belief.count()[u][b] * Math.log(1 + capped[u][b] * bsGains[b] * ueGains[u]);
      }
    }
    return value;
  }

  /** Returns the belief as it is expected to be once this snapshot is heard and holds no news. */
  Intensity discounted() {
    double[][] count = Forms.zeros(ue.size(), bs.size());
    for (int u = 0; u < ue.size(); u++) {
      for (int b = 0; b < bs.size(); b++) {
        count[u][b] = belief.count()[u][b] / (1 + capped[u][b] * bsGains[b] * ueGains[u]);
      }
    }
    return new Intensity(count, belief.snr());
  }

  Gradients gradients() {
    double[][] form = Forms.coefficients(inverse, bs.chains(), ue.chains());
    double[][] formRows = Forms.times(form, bs.products());
    double[][] byBs = Forms.times(Forms.transpose(form), arrivals);
    double[][] byUe = Forms.zeros(form.length, ue.size());
    double[][] ueProducts = Forms.transpose(ue.products());
    double[] byBsGain = new double[bs.size()];
    double[] slope = new double[bs.size()];
    for (int u = 0; u < ue.size(); u++) {
      Forms.combine(ueProducts[u], formRows, slope);
      toSlope(capped[u], weights[u], ueGains[u], slope);
      Forms.addMultiple(ueGains[u], slope, byBsGain);
      double byUeGain = Square.dot(slope, bsGains);
      for (int i = 0; i < form.length; i++) {
        byUe[i][u] =
            Square.dot(weights[u], formRows[i]) + (i % (ue.chains() + 1) == 0 ? byUeGain : 0);
      }
    }
    for (int i = 0; i < bs.chains(); i++) {
      Forms.addMultiple(1, byBsGain, byBs[i * (bs.chains() + 1)]);
    }
    return new Gradients(bs.gradient(byBs), ue.gradient(byUe));
  }

  /** Turns dᴴ(I + Σ λ·c·ddᴴ)⁻¹d into ∂J/∂‖d‖², by ∂c/∂‖d‖² = −c²/x₀. */
  private void toSlope(double[] c, double[] weight, double ueGain, double[] slope) {
    double[] gains = bsGains;
    double reciprocal = 1 / ceiling;
    for (int b = 0; b < c.length; b++) {
      double snr = c[b] * gains[b] * ueGain;
      slope[b] = -weight[b] * (c[b] * slope[b] * reciprocal + (1 - snr * reciprocal) / (1 + snr));
    }
  }
}
