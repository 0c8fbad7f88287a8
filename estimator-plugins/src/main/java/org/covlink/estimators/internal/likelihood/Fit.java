package org.covlink.estimators.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.covlink.estimators.internal.optimise.Box;
import org.covlink.estimators.internal.optimise.DampedNewton;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.math.ComplexMatrix;

/** A model and how well it fits, with the ways to climb from one to a local maximum. */
public record Fit(List<Source> sources, double noise, double logLikelihood) {

  private static final double MIN_POWER = 1e-9;
  private static final double MAX_POWER = 1e9;
  private static final int MAX_STEPS = 40;

  /** A gain in log-likelihood that is too small to matter: a parameter is known to about 1/2. */
  static final double TOLERANCE = 0.02;

  /** Moves the paths, their powers and an unknown noise variance to the nearest maximum. */
  public static Fit refine(Likelihood likelihood, List<Source> start, double noise) {
    return refine(likelihood, start, noise, TOLERANCE);
  }

  /** The same, until a step promises less log-likelihood than this. */
  static Fit refine(Likelihood likelihood, List<Source> start, double noise, double tolerance) {
    return climb(likelihood, start, noise, true, likelihood.sensing().noise().isEmpty(), tolerance);
  }

  /** Fits the powers and the noise variance, and leaves the angles. */
  public static Fit powers(Likelihood likelihood, List<Source> start, double noise) {
    return climb(likelihood, start, noise, false, true, TOLERANCE);
  }

  private static Fit climb(
      Likelihood likelihood,
      List<Source> start,
      double noise,
      boolean anglesMove,
      boolean noiseMoves,
      double tolerance) {
    LikelihoodObjective objective = new LikelihoodObjective(likelihood);
    List<Axis> axes = likelihood.sensing().axes();
    double[] x = objective.variables(start, noise);
    Box box = new Box(x.length);
    int last = x.length - 1;
    double leastPower = Math.log(Math.min(MIN_POWER, likelihood.leastNoise() / 100));
    for (int i = 0; i < last; i++) {
      int which = i % (axes.size() + 1);
      if (which == axes.size()) {
        x[i] = Math.max(x[i], leastPower);
        box.bound(i, leastPower, Math.log(MAX_POWER), 2);
      } else {
        double edge = axes.get(which).periodic() ? Double.POSITIVE_INFINITY : 1;
        box.bound(
            i,
            anglesMove ? -edge : x[i],
            anglesMove ? edge : x[i],
            axes.get(which).beamwidth() / 3);
      }
    }
    box.bound(
        last,
        noiseMoves ? Math.log(likelihood.leastNoise()) : x[last],
        noiseMoves ? Math.log(MAX_POWER) : x[last],
        2);
    double value = DampedNewton.minimise(objective, x, box, tolerance, MAX_STEPS);
    return new Fit(objective.sources(x), LikelihoodObjective.noise(x), -value);
  }

  /** Returns the paths without one. */
  public List<Source> without(int index) {
    List<Source> rest = new ArrayList<>(sources);
    rest.remove(index);
    return rest;
  }

  /** Returns D·√P: what a block hears of each path. */
  public ComplexMatrix heard(Atoms atoms, Block block) {
    return atoms
        .matrix(block, Source.anglesOf(sources))
        .scaleColumns(l -> Math.sqrt(sources.get(l).power()));
  }
}
