package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.sensing.Buffer;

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
 *
 * <p>It holds until its {@link Room} or that room's patterns are used again.
 */
final class Information {
  private final double ceiling;
  private final Patterns bs;
  private final Patterns ue;
  private final double[] bsGains;
  private final double[] ueGains;
  private final Room room;
  private final Intensity belief;
  private final List<Forecast> forecasts;
  private final Square inverse;
  private final double entropy;

  /** The memory that all steps of a search share, with two patterns that change in place. */
  static final class Room {
    private final Patterns bs;
    private final Patterns ue;
    private final double[][] capped;
    private final double[][] weights;
    // Σ λ·c·ψ over the user's cells, for each of the base station's.
    private final double[][] arrivals;
    private final double[][] formRows;
    private final double[][] byBs;
    private final double[] byBsGain;
    private final double[][] slopes;

    Room(Patterns bs, Patterns ue) {
      this.bs = bs;
      this.ue = ue;
      capped = Forms.zeros(ue.size(), bs.size());
      weights = Forms.zeros(ue.size(), bs.size());
      arrivals = Forms.zeros(ue.chains() * ue.chains(), bs.size());
      formRows = Forms.zeros(arrivals.length, bs.size());
      byBs = Forms.zeros(bs.chains() * bs.chains(), bs.size());
      byBsGain = new double[bs.size()];
      slopes = Forms.zeros(ue.size(), bs.size());
    }
  }

  /** Weighs a belief, with the patterns as they are now. */
  Information(Intensity belief, double ceiling, Room room) {
    this.belief = belief;
    this.ceiling = ceiling;
    this.room = room;
    bs = room.bs;
    ue = room.ue;
    bsGains = bs.gains();
    ueGains = ue.gains();
    Loops.each(ue.size(), (double) ue.size() * bs.size(), this::cap);
    Forms.times(ue.products(), room.weights, room.arrivals);
    double[][] moments = Forms.zeros(room.arrivals.length, bs.products().length);
    Rows.dots(room.arrivals, bs.products(), moments);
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

  private void cap(int u) {
    double[] count = belief.count()[u];
    double[] snr = belief.snr()[u];
    double[] c = room.capped[u];
    double[] weight = room.weights[u];
    double factor = ueGains[u] / ceiling;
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
    return room.capped[u][b] * bsGains[b] * ueGains[u];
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

  /** Adds the gradients 2·∂J/∂b̄ and 2·∂J/∂ū, which have a row for each cell. */
  void addGradients(Buffer atBs, Buffer atUe) {
    double[][] byScale = Forms.zeros(forecasts.isEmpty() ? 0 : ue.size(), bs.size());
    forecasts.forEach(forecast -> forecast.addGradients(inverse, byScale, atBs, atUe));
    double[][] form = Forms.coefficients(inverse, bs.chains(), ue.chains());
    Forms.times(form, bs.products(), room.formRows);
    Forms.times(Forms.transpose(form), room.arrivals, room.byBs);
    double[][] byUe = Forms.zeros(form.length, ue.size());
    Rows.dots(room.formRows, room.weights, byUe);
    double[][] ueProducts = ue.productsByDirection();
    Loops.each(
        ue.size(),
        (2 + form.length / 4.0) * ue.size() * bs.size(),
        u -> {
          double[] slope = room.slopes[u];
          Rows.combine(ueProducts[u], room.formRows, slope);
          toSlope(room.capped[u], room.weights[u], belief.doubt()[u], ueGains[u], slope);
          // ∂(log ν²)/∂‖d‖² = −c/x₀.
          for (int b = 0; !forecasts.isEmpty() && b < slope.length; b++) {
            slope[b] += byScale[u][b] * room.capped[u][b] / ceiling;
          }
          double byUeGain = Rows.dot(slope, bsGains);
          for (int k = 0; k < ue.chains(); k++) {
            byUe[k * (ue.chains() + 1)][u] += byUeGain;
          }
        });
    Rows.combine(ueGains, room.slopes, room.byBsGain);
    for (int i = 0; i < bs.chains(); i++) {
      Forms.addMultiple(1, room.byBsGain, room.byBs[i * (bs.chains() + 1)]);
    }
    bs.addGradient(room.byBs, atBs);
    ue.addGradient(byUe, atUe);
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
