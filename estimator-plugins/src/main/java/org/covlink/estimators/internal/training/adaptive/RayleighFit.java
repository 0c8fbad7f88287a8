package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.estimators.internal.lanes.Rows;

/**
 * Paths whose gains are drawn anew for each snapshot and pilot: y ~ CN(0, σ²C), with C = I + Σ
 * x·ddᴴ and x = p/σ².
 *
 * <p>One more path adds x·s/(1 + x·q) − log(1 + x·q) to the log-likelihood of each y, where q =
 * dᴴC⁻¹d and s = |dᴴC⁻¹y|²/σ².
 */
final class RayleighFit implements Evidence.Fit {
  /** The product of so many factors 1/x + q stays in range, so they share one logarithm. */
  private static final int FACTORS = 24;

  /**
   * So few places go one by one. Short rows would also teach the JIT to unroll the long ones less.
   */
  private static final int FEW_PLACES = 9;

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
    prepareForms();
    int count = places.bs().size() * places.ue().size();
    if (count <= FEW_PLACES && (places.bs().size() == 1 || places.ue().size() == 1)) {
      for (int t = 0; t < looks.size(); t++) {
        addLine(t, places, powers, sums);
      }
      return;
    }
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

  /** Contracts one look's forms with the end that has one direction, and goes along the other. */
  private void addLine(int t, Places places, double[] powers, double[][][] sums) {
    Places.Seen seen = places.through(looks.get(t));
    boolean alongBs = places.ue().size() == 1;
    Patterns fixed = alongBs ? seen.ue() : seen.bs();
    Patterns line = alongBs ? seen.bs() : seen.ue();
    double[] held = fixed.products(0, new double[fixed.chains() * fixed.chains()]);
    double[] products = new double[line.chains() * line.chains()];
    double[] qForm = new double[products.length];
    double[] sForm = new double[products.length];
    Forms.contract(qForms.get(t), alongBs, held, qForm);
    Forms.contract(sForms.get(t), alongBs, held, sForm);
    int pilots = looks.get(t).pilots().size();
    for (int i = 0; i < line.size(); i++) {
      double q = Rows.dot(qForm, line.products(i, products));
      double s = Rows.dot(sForm, products);
      for (int level = 0; level < powers.length; level++) {
        double x = powers[level] / noise;
        sums[level][alongBs ? 0 : i][alongBs ? i : 0] +=
            x * s / (1 + x * q) - pilots * Math.log(1 + x * q);
      }
    }
  }

  private void addLooks(int from, int to, Places places, double[] powers, double[][][] sums) {
    double[] reciprocals = Arrays.stream(powers).map(power -> noise / power).toArray();
    GridScan scan = places.scan().start(reciprocals);
    for (int t = from; t < to; t++) {
      scan.add(qForms.get(t), sForms.get(t), places.through(looks.get(t)));
    }
    scan.addTo(sums, looks.get(from).pilots().size());
  }
}
