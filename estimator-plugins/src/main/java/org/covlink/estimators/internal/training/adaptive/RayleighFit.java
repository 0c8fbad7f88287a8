package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.lanes.Exponentials;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.lanes.Rows;

/**
 * Paths whose gains are drawn anew for each snapshot and pilot: y ~ CN(0, σ²C), with C = I + Σ
 * x·ddᴴ and x = p/σ².
 *
 * <p>One more path adds x·s/(1 + x·q) − log(1 + x·q) to the log-likelihood of each y, where q =
 * dᴴC⁻¹d and s = |dᴴC⁻¹y|²/σ².
 */
final class RayleighFit implements Evidence.Fit {
  /** So many factors 1 + x·q cannot overflow, and share one logarithm. */
  private static final int FACTORS = 24;

  /**
   * So few places go one by one. Short rows would also teach the JIT to unroll the long ones less.
   */
  private static final int FEW_PLACES = 9;

  /** The rows of a large grid that one thread takes at a time. */
  private static final int ROWS_PER_BAND = 4;

  private final List<Look> looks;
  private final double noise;
  private final List<Solved> solved = new ArrayList<>();
  private final List<double[][]> qForms = new ArrayList<>();
  private final List<double[][]> sForms = new ArrayList<>();
  private double logLikelihood;

  /** One look's v, with C⁻¹ = I − Σ v·vᴴ, and its C⁻¹y on each pilot. */
  private record Solved(List<double[]> taken, List<double[]> residuals) {}

  RayleighFit(List<Look> looks, List<Evidence.Source> paths, double noise) {
    this.looks = looks;
    this.noise = noise;
    for (Look look : looks) {
      List<double[]> taken = new ArrayList<>();
      double determinant = 1;
      for (Evidence.Source path : paths) {
        double x = path.power() / noise;
        double[] atom = path.place().atom(look);
        double[] image = Square.lessOuter(taken, atom);
        double growth = 1 + x * Rows.dot(atom, image);
        taken.add(Forms.scale(Math.sqrt(x / growth), image));
        determinant *= growth;
      }
      List<double[]> residuals = new ArrayList<>();
      for (double[] y : look.pilots()) {
        double[] residual = Square.lessOuter(taken, y);
        residuals.add(residual);
        logLikelihood -= Rows.dot(y, residual) / noise;
      }
      logLikelihood -=
          look.pilots().size() * (Math.log(determinant) + look.size() * Math.log(noise));
      solved.add(new Solved(taken, residuals));
    }
  }

  /** Most fits are asked for their likelihood alone, and need no forms. */
  private void prepareForms() {
    Square square = new Square(0);
    for (int t = qForms.size(); t < looks.size(); t++) {
      Look look = looks.get(t);
      int bsChains = look.precoder().columns();
      int ueChains = look.combiner().columns();
      square = square.size() == look.size() ? square : new Square(look.size());
      square.clear().plusIdentity().addOuters(-1, solved.get(t).taken());
      qForms.add(Forms.coefficients(square, bsChains, ueChains));
      square.clear().addOuters(1 / noise, solved.get(t).residuals());
      sForms.add(Forms.coefficients(square, bsChains, ueChains));
    }
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public void addLogRatios(Places places, double[] powers, double[][][] sums) {
    if (places.bs().size() * places.ue().size() <= FEW_PLACES) {
      IntStream.range(0, looks.size()).forEach(t -> addEachPlace(t, places, powers, sums));
      return;
    }
    prepareForms();
    int from = 0;
    for (int to = 1; to <= looks.size(); to++) {
      if (to == looks.size()
          || to - from == FACTORS
          || looks.get(to).pilots().size() != looks.get(from).pilots().size()) {
        addLooks(from, to, places, powers, sums);
        from = to;
      }
    }
  }

  private void addEachPlace(int t, Places places, double[] powers, double[][][] sums) {
    Look look = looks.get(t);
    Places.Seen seen = places.through(look);
    double[] d = new double[2 * look.size()];
    for (int u = 0; u < places.ue().size(); u++) {
      for (int b = 0; b < places.bs().size(); b++) {
        seen.bs().atom(b, seen.ue(), u, d);
        double q = Rows.dot(d, d) - Square.overlaps(solved.get(t).taken(), d);
        double s = Square.overlaps(solved.get(t).residuals(), d) / noise;
        for (int level = 0; level < powers.length; level++) {
          double x = powers[level] / noise;
          sums[level][u][b] += x * s / (1 + x * q) - look.pilots().size() * Math.log(1 + x * q);
        }
      }
    }
  }

  /** One look's q and s over the grid: each of the user's directions has weights for the rows. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Scanned(
      double[][] departures, double[][] qRows, double[][] sRows, double[][] arrivals) {}

  private void addLooks(int from, int to, Places places, double[] powers, double[][][] sums) {
    Scanned[] scanned = new Scanned[to - from];
    for (int i = 0; i < scanned.length; i++) {
      Places.Seen seen = places.through(looks.get(from + i));
      int terms = qForms.get(from + i).length;
      scanned[i] =
          new Scanned(
              seen.bs().products(),
              places.scratch(2 * i, terms),
              places.scratch(2 * i + 1, terms),
              seen.ue().productsByDirection());
    }
    int rows = places.ue().size();
    double cost = scanned.length * scanned[0].qRows().length / 2.0 * places.bs().size();
    Loops.each(
        scanned.length,
        cost * scanned[0].departures().length,
        i -> {
          Forms.times(qForms.get(from + i), scanned[i].departures(), scanned[i].qRows());
          Forms.times(sForms.get(from + i), scanned[i].departures(), scanned[i].sRows());
        });
    int pilots = looks.get(from).pilots().size();
    int bands = Loops.isLong(cost * rows) ? (rows - 1) / ROWS_PER_BAND + 1 : 1;
    Loops.each(
        bands,
        cost * rows,
        band ->
            addRows(band * rows / bands, (band + 1) * rows / bands, scanned, pilots, powers, sums));
  }

  /** Goes row by row, so that a row's sums stay in the processor's first cache. */
  private void addRows(
      int from, int to, Scanned[] scanned, int pilots, double[] powers, double[][][] sums) {
    double[] q = new double[sums[0][0].length];
    double[] s = new double[q.length];
    double[][] numerators = Forms.zeros(powers.length, q.length);
    double[][] products = Forms.zeros(powers.length, q.length);
    for (int ue = from; ue < to; ue++) {
      for (int level = 0; level < powers.length; level++) {
        Arrays.fill(numerators[level], 0);
        Arrays.fill(products[level], 1);
      }
      for (Scanned look : scanned) {
        Rows.combine(look.arrivals()[ue], look.qRows(), q);
        Rows.combine(look.arrivals()[ue], look.sRows(), s);
        for (int level = 0; level < powers.length; level++) {
          accumulate(powers[level] / noise, q, s, numerators[level], products[level]);
        }
      }
      for (int level = 0; level < powers.length; level++) {
        addRatios(
            powers[level] / noise, pilots, numerators[level], products[level], sums[level][ue]);
      }
    }
  }

  /** Keeps Σ s/(1 + x·q) as one fraction over Π (1 + x·q), which spares the divisions. */
  private static void accumulate(
      double x, double[] q, double[] s, double[] numerator, double[] product) {
    for (int g = 0; g < q.length; g++) {
      double growth = 1 + x * q[g];
      double before = product[g];
      numerator[g] = numerator[g] * growth + s[g] * before;
      product[g] = before * growth;
    }
  }

  private static void addRatios(
      double x, int pilots, double[] numerator, double[] product, double[] sum) {
    for (int g = 0; g < sum.length; g++) {
      sum[g] += x * numerator[g] / product[g];
    }
    Exponentials.toLogs(product);
    Forms.addMultiple(-pilots, product, sum);
  }
}
