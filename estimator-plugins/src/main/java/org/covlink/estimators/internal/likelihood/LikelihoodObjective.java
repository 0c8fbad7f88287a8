package org.covlink.estimators.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.covlink.estimators.internal.optimise.Objective;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.ejml.data.DMatrixRMaj;

/**
 * The negative log-likelihood as a function of all paths at once, with the Fisher information as
 * its curvature. Each path has its cosines and then ln p; the last variable is ln σ².
 */
public final class LikelihoodObjective implements Objective {
  private final Likelihood likelihood;
  private final List<Axis> axes;
  private final int perPath;
  private final Queue<Tangents> spent = new ConcurrentLinkedQueue<>();

  /** Creates the objective. Evaluating it replaces the likelihood's model. */
  public LikelihoodObjective(Likelihood likelihood) {
    this.likelihood = likelihood;
    axes = likelihood.sensing().axes();
    perPath = axes.size() + 1;
  }

  /** Returns the variables of a model. */
  public double[] variables(List<Source> sources, double noise) {
    double[] x = new double[sources.size() * perPath + 1];
    for (int l = 0; l < sources.size(); l++) {
      for (int i = 0; i < axes.size(); i++) {
        x[l * perPath + i] = sources.get(l).angles().get(axes.get(i));
      }
      x[l * perPath + axes.size()] = Math.log(sources.get(l).power());
    }
    x[x.length - 1] = Math.log(noise);
    return x;
  }

  /** Returns the paths that some variables stand for. */
  public List<Source> sources(double[] x) {
    List<Source> sources = new ArrayList<>();
    for (int at = 0; at + 1 < x.length; at += perPath) {
      sources.add(new Source(Angles.of(axes, x, at), Math.exp(x[at + axes.size()])));
    }
    return sources;
  }

  /** Returns the noise variance that some variables stand for. */
  public static double noise(double[] x) {
    return Math.exp(x[x.length - 1]);
  }

  /** Only the point that was evaluated last can be differentiated. */
  @Override
  public Point at(double[] x) {
    List<Source> sources = sources(x);
    double noise = noise(x);
    double value = -likelihood.set(sources, noise);
    return new Point() {
      @Override
      public double value() {
        return value;
      }

      @Override
      public void addDerivatives(double[] gradient, DMatrixRMaj curvature) {
        likelihood.tangents(
            Source.anglesOf(sources),
            spent,
            (share, sums) -> addShare(share, sums, sources, noise, gradient, curvature));
      }
    };
  }

  /**
   * Every variable a of path l changes Σ by p_l·(x_a·d_lᴴ + d_l·x_aᴴ), where x_a is the atom's
   * slope, or d_l/2 for ln p. The gradient is tr((n·Σ⁻¹ − V·Vᴴ)·∂Σ), and the information
   * n·tr(Σ⁻¹∂ₐΣ·Σ⁻¹∂_bΣ).
   */
  private void addShare(
      Share share,
      Tangents sums,
      List<Source> sources,
      double noise,
      double[] gradient,
      DMatrixRMaj curvature) {
    int last = sources.size() * perPath;
    double[] weights = new double[last];
    Arrays.setAll(weights, a -> sources.get(a / perPath).power() * (a == atomOf(a) ? 0.5 : 1));
    double n = sums.count();
    for (int a = 0; a < last; a++) {
      int l = atomOf(a);
      gradient[a] += 2 * weights[a] * (n * sums.gram(l, a) - sums.heard(l, a));
      for (int b = 0; b <= a; b++) {
        int m = atomOf(b);
        addSymmetric(
            curvature,
            a,
            b,
            2
                * n
                * weights[a]
                * weights[b]
                * (sums.gramProduct(l, b, m, a) + sums.gramProduct(l, m, b, a)));
      }
      addSymmetric(curvature, a, last, 2 * n * weights[a] * noise * sums.solved(l, a));
    }
    gradient[last] += noise * (share.expectedNoise() - share.heardNoise());
    curvature.add(last, last, n * noise * noise * sums.inverseNormSquared());
  }

  private int atomOf(int variable) {
    return variable - variable % perPath + perPath - 1;
  }

  private static void addSymmetric(DMatrixRMaj matrix, int a, int b, double value) {
    matrix.data[a * matrix.numCols + b] += value;
    if (a != b) {
      matrix.data[b * matrix.numCols + a] += value;
    }
  }
}
