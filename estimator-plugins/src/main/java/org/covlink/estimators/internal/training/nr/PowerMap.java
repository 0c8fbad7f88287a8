package org.covlink.estimators.internal.training.nr;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.covlink.beams.LinkCovariance;
import org.covlink.estimators.internal.training.nr.Reports.Listening;
import org.covlink.estimators.internal.training.nr.Reports.Report;
import org.covlink.math.ComplexMatrix;

/**
 * The power p(b, u) that leaves in direction b and reaches one user from direction u. It combines
 * the reports of wide and narrow beams, and places a path between the beams that heard it.
 *
 * <p>A report x of n samples, through beams with the patterns f and w, has the mean μ = ν + Σ
 * f(b)·w(u)·p(b, u), where ν is the noise floor. Under Rayleigh fading its log-likelihood is
 * −n·(x/μ + ln μ). From a flat map, each step climbs their sum by
 *
 * <pre>p ← p·(λ + Σ n·f·w·x/μ²)/(λ + Σ n·f·w/μ)</pre>
 *
 * <p>The damping λ keeps a direction that the beams hardly touched from explaining the noise.
 */
final class PowerMap implements LinkCovariance {
  /** Few, since the likelihood's summit puts spikes on the noise and on single fades. */
  private static final int STEPS = 10;

  /** λ, times the whole power of the flat map. */
  private static final double DAMPING = 100;

  /** The least ν, as a share of the mean report. No real beam has the nulls of its pattern. */
  private static final double LEAKAGE = 1e-3;

  private final BeamGrid bs;
  private final BeamGrid ue;
  // p, indexed [u][b], and ν. Both are in units of the mean report.
  private final double[][] power;
  private double floor = 0.5;

  private PowerMap(BeamGrid bs, BeamGrid ue) {
    this.bs = bs;
    this.ue = ue;
    power = new double[ue.size()][bs.size()];
  }

  /** Fits a map to one user's reports. ν is fitted too, and is at least a known noise variance. */
  static PowerMap fit(BeamGrid bs, BeamGrid ue, List<Listening> heard, OptionalDouble noise) {
    double unit = 0;
    double gain = 0;
    int count = 0;
    for (Listening listening : heard) {
      double ueGain = Arrays.stream(listening.ueGains()).average().orElseThrow();
      for (Report report : listening.reports()) {
        unit += report.power();
        gain += ueGain * Arrays.stream(report.bsGains()).average().orElseThrow();
        count++;
      }
    }
    unit /= count;
    // At first, the flat map and the floor each explain half of the mean report.
    double total = 0.5 * count / gain;
    PowerMap map = new PowerMap(bs, ue);
    for (double[] row : map.power) {
      Arrays.fill(row, total / bs.size() / ue.size());
    }
    if (unit > 0) {
      double leastFloor = Math.max(LEAKAGE, noise.orElse(0) / unit);
      for (int step = 0; step < STEPS; step++) {
        map.floor = Math.max(map.floor, leastFloor);
        map.climb(heard, unit, DAMPING / total);
      }
    }
    return map;
  }

  private void climb(List<Listening> heard, double unit, double damping) {
    double[][] observed = new double[ue.size()][bs.size()];
    double[][] expected = new double[ue.size()][bs.size()];
    double floorObserved = 0;
    double floorExpected = 0;
    for (Listening listening : heard) {
      double[] departures = departures(listening.ueGains());
      double[] observedHere = new double[bs.size()];
      double[] expectedHere = new double[bs.size()];
      for (Report report : listening.reports()) {
        double mean = floor + dot(report.bsGains(), departures);
        double weight = report.samples() / mean;
        double ratio = report.power() / unit / mean;
        addScaled(observedHere, weight * ratio, report.bsGains());
        addScaled(expectedHere, weight, report.bsGains());
        floorObserved += weight * ratio;
        floorExpected += weight;
      }
      for (int u = 0; u < ue.size(); u++) {
        addScaled(observed[u], listening.ueGains()[u], observedHere);
        addScaled(expected[u], listening.ueGains()[u], expectedHere);
      }
    }
    for (int u = 0; u < ue.size(); u++) {
      for (int b = 0; b < bs.size(); b++) {
        power[u][b] *= (damping + observed[u][b]) / (damping + expected[u][b]);
      }
    }
    floor *= floorObserved / floorExpected;
  }

  /** Returns Σ_u w(u)·p(b, u) for each b: where the power leaves that a user's pattern w hears. */
  double[] departures(double[] ueGains) {
    double[] departures = new double[bs.size()];
    for (int u = 0; u < ue.size(); u++) {
      addScaled(departures, ueGains[u], power[u]);
    }
    return departures;
  }

  /** Returns Σ_u p(b, u) for each b. */
  double[] departures() {
    double[] everywhere = new double[ue.size()];
    Arrays.fill(everywhere, 1);
    return departures(everywhere);
  }

  /** Returns Σ_b f(b)·p(b, u) for each u: where the power of a base station's pattern f arrives. */
  double[] arrivals(double[] bsGains) {
    return Arrays.stream(power).mapToDouble(row -> dot(row, bsGains)).toArray();
  }

  @Override
  public ComplexMatrix atBs(ComplexMatrix combiner) {
    return bs.covariance(departures(ue.gains(combiner)));
  }

  @Override
  public ComplexMatrix atUe(ComplexMatrix precoder) {
    return ue.covariance(arrivals(bs.gains(precoder)));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addScaled(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
