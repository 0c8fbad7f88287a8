package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.math.ComplexMatrix;

/**
 * What one user's snapshot is expected to tell about where its paths are, in nats:
 *
 * <p>J = log det(I + Σ λ·c·ddᴴ − Σ m·mᴴ) − Σ λ·log(1 + r·c·‖d‖²), with c = x/(1 + x·‖d‖²/x₀).
 *
 * <p>The first term is the entropy of y, were it Gaussian, and counts the phases across the chains.
 * The second is what remains of it once the paths are known. c caps a path's SNR at x₀.
 *
 * <p>A steady path's phase counts across the snapshots too: m is its {@link Forecast}, and r the
 * share of its power that is still in doubt. Paths that fade have m = 0 and r = 1.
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
  private final List<Forecast> forecasts;
  private final Square inverse;
  private final double entropy;

  /** The gradients 2·∂J/∂b̄ and 2·∂J/∂ū, with a row for each cell. */
  record Gradients(ComplexMatrix bs, ComplexMatrix ue) {
    Gradients plus(Gradients other) {
      return new Gradients(bs.plus(other.bs), ue.plus(other.ue));
    }
  }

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
        moments[i][j] = Rows.dot(arrivals[i], bs.products()[j]);
      }
    }
    inverse = Forms.covariance(moments, bs.chains(), ue.chains()).plusIdentity();
    forecasts = belief.gains().isEmpty() ? List.of() : forecasts();
    forecasts.forEach(forecast -> inverse.addOuter(-1, forecast.mean()));
    entropy = inverse.invert();
  }

  /** The cap shrinks a gain by √(c/x). */
  private List<Forecast> forecasts() {
    double[][] shrunk = Forms.zeros(ue.size(), bs.size());
    for (int u = 0; u < ue.size(); u++) {
      for (int b = 0; b < bs.size(); b++) {
        shrunk[u][b] = 1 / Math.sqrt(1 + belief.snr()[u][b] * bsGains[b] * ueGains[u] / ceiling);
      }
    }
    return belief.gains().stream()
        .map(gain -> new Forecast(Moments.weighted(gain, shrunk), bs, ue))
        .toList();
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
        value -= belief.count()[u][b] * Math.log(1 + belief.doubt()[u][b] * heard(u, b));
      }
    }
    return value;
  }

  /** Returns c·‖d‖². */
  private double heard(int u, int b) {
    return capped[u][b] * bsGains[b] * ueGains[u];
  }

  /** Returns the belief as it is expected to be once this snapshot is heard and holds no news. */
  Intensity discounted() {
    double[][] missed = Forms.zeros(ue.size(), bs.size());
    for (int u = 0; u < ue.size(); u++) {
      for (int b = 0; b < bs.size(); b++) {
        missed[u][b] = 1 / (1 + heard(u, b));
      }
    }
    return belief.times(missed);
  }

  Gradients gradients() {
    double[][] byScale = Forms.zeros(forecasts.isEmpty() ? 0 : ue.size(), bs.size());
    List<Gradients> foretold = new ArrayList<>();
    forecasts.forEach(forecast -> foretold.add(forecast.gradients(inverse, byScale)));
    double[][] form = Forms.coefficients(inverse, bs.chains(), ue.chains());
    double[][] formRows = Forms.times(form, bs.products());
    double[][] byBs = Forms.times(Forms.transpose(form), arrivals);
    double[][] byUe = Forms.zeros(form.length, ue.size());
    double[][] ueProducts = ue.productsByDirection();
    double[] byBsGain = new double[bs.size()];
    double[] slope = new double[bs.size()];
    for (int u = 0; u < ue.size(); u++) {
      Rows.combine(ueProducts[u], formRows, slope);
      toSlope(capped[u], weights[u], belief.doubt()[u], ueGains[u], slope);
      // ∂(log ν²)/∂‖d‖² = −c/x₀.
      for (int b = 0; !forecasts.isEmpty() && b < slope.length; b++) {
        slope[b] += byScale[u][b] * capped[u][b] / ceiling;
      }
      Forms.addMultiple(ueGains[u], slope, byBsGain);
      double byUeGain = Rows.dot(slope, bsGains);
      for (int i = 0; i < form.length; i++) {
        byUe[i][u] =
            Rows.dot(weights[u], formRows[i]) + (i % (ue.chains() + 1) == 0 ? byUeGain : 0);
      }
    }
    for (int i = 0; i < bs.chains(); i++) {
      Forms.addMultiple(1, byBsGain, byBs[i * (bs.chains() + 1)]);
    }
    return foretold.stream()
        .reduce(new Gradients(bs.gradient(byBs), ue.gradient(byUe)), Gradients::plus);
  }

  /** Turns dᴴA⁻¹d, with A under the determinant, into ∂J/∂‖d‖², by ∂c/∂‖d‖² = −c²/x₀. */
  private void toSlope(double[] c, double[] weight, double[] r, double ueGain, double[] slope) {
    double[] gains = bsGains;
    double reciprocal = 1 / ceiling;
    for (int b = 0; b < c.length; b++) {
      double snr = c[b] * gains[b] * ueGain;
      slope[b] =
          -weight[b]
              * (c[b] * slope[b] * reciprocal + r[b] * (1 - snr * reciprocal) / (1 + r[b] * snr));
    }
  }
}
