package org.covlink.estimators.internal.spa;

import java.util.ArrayList;
import java.util.List;
import org.covlink.estimators.internal.grid.Peak;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.optimise.Box;
import org.covlink.estimators.internal.optimise.DampedNewton;
import org.covlink.estimators.internal.optimise.Objective;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.math.ComplexMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * The {@link Criterion} as a function of all paths at once, for Newton steps. Each path has its
 * cosines and then its amplitude √p, which needs no bound; the last variable is ln σ².
 */
final class Slide implements Objective {
  /** A gain, as a share of f, that is round-off. */
  private static final double TOLERANCE = 1e-13;

  private static final int MAX_STEPS = 30;

  private final Criterion criterion;
  private final List<Axis> axes;
  private final int perPath;

  Slide(Criterion criterion) {
    this.criterion = criterion;
    axes = criterion.sensing.axes();
    perPath = axes.size() + 1;
  }

  /** Moves the paths, their powers and the noise variance towards the nearest minimum. */
  Model from(Model start) {
    double[] x = variables(start);
    Box box = new Box(x.length);
    int last = x.length - 1;
    for (int a = 0; a < last; a++) {
      if (a == atomOf(a)) {
        box.bound(a, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1 + x[a]);
      } else {
        Peak.bound(box, a, axes.get(a % perPath));
      }
    }
    box.bound(last, Math.log(criterion.leastNoise), Double.POSITIVE_INFINITY, 2);
    DampedNewton.minimise(this, x, box, TOLERANCE * start.value, MAX_STEPS);
    return model(x);
  }

  double[] variables(Model model) {
    double[] x = new double[model.sources.size() * perPath + 1];
    for (int a = 0; a + 1 < x.length; a++) {
      Source source = model.sources.get(a / perPath);
      x[a] =
          a == atomOf(a) ? Math.sqrt(source.power()) : source.angles().get(axes.get(a % perPath));
    }
    x[x.length - 1] = Math.log(model.noise);
    return x;
  }

  private Model model(double[] x) {
    List<Source> sources = new ArrayList<>();
    for (int a = 0; a + 1 < x.length; a += perPath) {
      sources.add(new Source(Angles.of(axes, x, a), x[atomOf(a)] * x[atomOf(a)]));
    }
    return criterion.at(sources, Math.exp(x[x.length - 1]));
  }

  @Override
  public Point at(double[] x) {
    double[] here = x.clone();
    Model model = model(here);
    return new Point() {
      @Override
      public double value() {
        return model.value;
      }

      @Override
      public void addDerivatives(double[] gradient, DMatrixRMaj curvature) {
        // With E = UUᴴ − VVᴴ: ∂ₐf = tr(E·∂ₐΣ), and
        // ∂ₐ∂_b f = 2·Re tr(Vᴴ·∂ₐΣ·Σ⁻¹·∂_bΣ·V) + tr(E·∂ₐ∂_bΣ).
        for (Model.Part part : model.parts) {
          ComplexMatrix slopes = slopesAndAtoms(part, Source.anglesOf(model.sources));
          addThroughInverse(model, part, here, slopes, curvature);
          addThroughGradient(model, part, here, slopes, gradient, curvature);
        }
        addCosts(model, here, gradient, curvature);
      }
    };
  }

  /** ∂ₐΣ = wₐ·(sₐ·dᴴ + d·sₐᴴ). For a cosine, sₐ is d's slope and wₐ = p; else sₐ = d, wₐ = √p. */
  private double weight(double[] x, int a) {
    return a == atomOf(a) ? x[a] : x[atomOf(a)] * x[atomOf(a)];
  }

  /** Adds 2·Re tr(Vᴴ·∂ₐΣ·Σ⁻¹·∂_bΣ·V). For ln σ², ∂Σ = σ²I. */
  private void addThroughInverse(
      Model model, Model.Part part, double[] x, ComplexMatrix slopes, DMatrixRMaj curvature) {
    int last = slopes.columns();
    ComplexMatrix white = part.whitener().adjointTimes(slopes);
    ComplexMatrix heard = part.solved().adjointTimes(slopes);
    ComplexMatrix whiteSolved = part.whitener().adjointTimes(part.solved());
    ComplexMatrix mixed = whiteSolved.times(heard);
    ComplexMatrix p = white.adjointTimes(white);
    ComplexMatrix c = heard.adjointTimes(heard);
    for (int a = 0; a < last; a++) {
      int l = atomOf(a);
      for (int b = 0; b <= a; b++) {
        int m = atomOf(b);
        double sum =
            product(p, l, b, c, m, a)
                + product(p, l, m, c, b, a)
                + product(p, a, b, c, m, l)
                + product(p, a, m, c, b, l);
        addSymmetric(curvature, a, b, 2 * weight(x, a) * weight(x, b) * sum);
      }
      double sum = dot(white, l, mixed, a) + dot(white, a, mixed, l);
      addSymmetric(curvature, a, last, 2 * weight(x, a) * model.noise * sum);
    }
    curvature.add(last, last, 2 * model.noise * model.noise * whiteSolved.normSquared());
  }

  /** Adds tr(E·∂ₐΣ) and tr(E·∂ₐ∂_bΣ). The second links only the variables of one path. */
  private void addThroughGradient(
      Model model,
      Model.Part part,
      double[] x,
      ComplexMatrix slopes,
      double[] gradient,
      DMatrixRMaj curvature) {
    int last = slopes.columns();
    ComplexMatrix e =
        part.term()
            .weight()
            .timesAdjoint(part.term().weight())
            .minus(part.solved().timesAdjoint(part.solved()));
    ComplexMatrix pulled = e.times(slopes);
    for (int a = 0; a < last; a++) {
      int l = atomOf(a);
      double pull = 2 * dot(slopes, a, pulled, l);
      gradient[a] += weight(x, a) * pull;
      addSymmetric(curvature, a, l, a == l ? pull : 2 * x[l] * pull);
    }
    for (int i = 0; i < axes.size(); i++) {
      ComplexMatrix bends = bends(model, part, slopes, axes.get(i));
      for (int a = i; a < last; a += perPath) {
        for (int b = a - i; b <= a; b++) {
          double sum = dot(slopes, a, pulled, b) + dot(bends, b, pulled, atomOf(a));
          addSymmetric(curvature, a, b, 2 * weight(x, a) * sum);
        }
      }
    }
  }

  /** Adds the like terms of ln σ², and the derivatives of λ·Σp. */
  private void addCosts(Model model, double[] x, double[] gradient, DMatrixRMaj curvature) {
    int last = x.length - 1;
    for (int l = perPath - 1; l < last; l += perPath) {
      gradient[l] += 2 * criterion.powerCost * x[l];
      curvature.add(l, l, 2 * criterion.powerCost);
    }
    double pull = model.noise * (criterion.noiseCost - model.noiseGain());
    gradient[last] += pull;
    curvature.add(last, last, pull);
  }

  /** Returns the slopes' derivatives along one axis, by differences. */
  private ComplexMatrix bends(Model model, Model.Part part, ComplexMatrix slopes, Axis axis) {
    double step = Peak.DIFFERENCE * axis.beamwidth();
    List<Angles> ahead =
        model.sources.stream()
            .map(source -> source.angles().with(axis, source.angles().get(axis) + step))
            .toList();
    return slopesAndAtoms(part, ahead).minus(slopes).scale(1 / step);
  }

  private ComplexMatrix slopesAndAtoms(Model.Part part, List<Angles> paths) {
    return criterion.atoms.slopesAndAtoms(part.term().block(), paths).toMatrix();
  }

  private int atomOf(int variable) {
    return variable - variable % perPath + perPath - 1;
  }

  /** Returns Re(P_ij·C_kl). */
  private static double product(ComplexMatrix p, int i, int j, ComplexMatrix c, int k, int l) {
    return p.re(i, j) * c.re(k, l) - p.im(i, j) * c.im(k, l);
  }

  /** Returns Re(aᵢᴴ·bⱼ) for two columns. */
  private static double dot(ComplexMatrix a, int i, ComplexMatrix b, int j) {
    double sum = 0;
    for (int row = 0; row < a.rows(); row++) {
      sum += a.re(row, i) * b.re(row, j) + a.im(row, i) * b.im(row, j);
    }
    return sum;
  }

  private static void addSymmetric(DMatrixRMaj matrix, int a, int b, double value) {
    matrix.add(a, b, value);
    if (a != b) {
      matrix.add(b, a, value);
    }
  }
}
