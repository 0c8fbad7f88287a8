package org.covlink.estimators.internal.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.optimise.QuasiNewton;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * A {@link ModeModel} at one point, and what the likelihood says there. Its evidence is Laplace's
 * approximation, with the diagonal of the information.
 */
final class ModeFit {
  /** The evidence that an effect must gain to be present: the price of learning its variance. */
  private static final double EFFECT_PRICE = 3;

  /** An angle's uniform prior on [−1, 1] is as high as a Gaussian of this variance. */
  private static final double ANGLE_VARIANCE = 2 / Math.PI;

  /** That of a phase that is uniform on the circle. */
  private static final double MAX_GAIN_VARIANCE = Math.PI * Math.PI / 3;

  private static final int MAX_ROUNDS = 4;
  private static final int MAX_STEPS = 80;
  private static final double TOLERANCE = 0.2;

  private final Sensing sensing;
  private final ModeLikelihood likelihood;
  private final ModeModel model;
  private final boolean learnsGains;
  private final double value;
  private final List<double[]> slopes;
  private final List<double[]> information;

  ModeFit(Sensing sensing, ModeLikelihood likelihood, ModeModel model, boolean learnsGains) {
    this.learnsGains = learnsGains;
    this.sensing = sensing;
    this.likelihood = likelihood;
    this.model = model;
    ModeLikelihood.Score score = likelihood.score(model, true);
    value = score.value();
    slopes = model.parts(score.slope());
    information = model.parts(score.information());
    // A stray part can fit few snapshots exactly, and then their squared slopes vanish.
    double[] least = model.modes() > 0 ? likelihood.strayInformation(model) : new double[0];
    int firstStray = model.effects().size() - model.modes();
    // All antennas are heard about equally well, and a mean is steadier than each sum of squares.
    for (int i = 0; i < model.effects().size(); i++) {
      if (!isPath(i)) {
        double mean = Arrays.stream(information.get(i)).average().orElseThrow();
        Arrays.fill(
            information.get(i), i < firstStray ? mean : Math.max(mean, least[i - firstStray]));
      }
    }
  }

  ModeModel model() {
    return model;
  }

  private ModeFit of(ModeModel other) {
    return new ModeFit(sensing, likelihood, other, learnsGains);
  }

  private boolean isPath(int effect) {
    return effect >= model.gains().size() && effect < model.gains().size() + model.paths().size();
  }

  /** Returns ln p(Y), less a constant. */
  double evidence() {
    double[] rest = information.get(model.effects().size());
    return value
        - cost(model.effects().size())
        - Arrays.stream(rest, 0, rest.length - 1).map(f -> Math.log1p(ANGLE_VARIANCE * f)).sum()
            / 2;
  }

  /** Returns what so many of the first effects take from the evidence. */
  double cost(int count) {
    List<Effect> effects = model.effects();
    double cost = 0;
    for (int i = 0; i < count; i++) {
      cost +=
          effects.get(i).cost(information.get(i)) + (effects.get(i).isPresent() ? EFFECT_PRICE : 0);
    }
    return cost;
  }

  /**
   * Returns the log-likelihood of a typical draw from the posterior: ½ below the peak for each
   * parameter.
   */
  double typicalLogLikelihood() {
    double parameters = information.get(model.effects().size()).length;
    for (int i = 0; i < model.effects().size(); i++) {
      double variance = model.effects().get(i).variance();
      parameters +=
          Arrays.stream(information.get(i)).map(f -> variance * f / (1 + variance * f)).sum();
    }
    return value - parameters / 2;
  }

  private Effect.Learned learn(int effect) {
    if (effect < model.gains().size() && !learnsGains) {
      return new Effect.Learned(0, 0);
    }
    // Fewer powers than twice the unknowns can be fitted exactly, where the information vanishes.
    if (sensing.size() == 1 && sensing.count() < 2 * model.effects().get(effect).values().length) {
      return new Effect.Learned(0, 0);
    }
    // A snapshot's whole energy is about its length, so no stray part has a hundred times that.
    double most =
        effect < model.gains().size()
            ? MAX_GAIN_VARIANCE
            : 100.0 * sensing.size() / model.effects().get(effect).values().length;
    return model.effects().get(effect).learn(slopes.get(effect), information.get(effect), most);
  }

  /**
   * Returns the slope of the log-likelihood in one mode's stray part, over its standard deviation.
   */
  ComplexMatrix strayPull(int mode) {
    int effect = model.gains().size() + model.paths().size() + mode;
    double[] slope = slopes.get(effect);
    ComplexMatrix.Builder pull = ComplexMatrix.builder(slope.length / 2, 1);
    for (int i = 0; i < slope.length / 2; i++) {
      pull.set(i, 0, slope[2 * i], slope[2 * i + 1]);
    }
    return pull.build().scale(1 / Math.sqrt(information.get(effect)[0] + Double.MIN_NORMAL));
  }

  /**
   * Returns the standard deviation with which the capture tells one mode's part along a unit
   * vector.
   */
  double strayError(int mode) {
    return 1
        / Math.sqrt(information.get(model.gains().size() + model.paths().size() + mode)[0] + 1e-9);
  }

  /** Climbs to the posterior's peak and learns the variances, in turn, while the evidence grows. */
  ModeFit settled() {
    return climbed().settledFromPeak();
  }

  /** The same, for a fit that has {@link #climbed}. */
  ModeFit settledFromPeak() {
    ModeFit best = this;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      ModeFit next = best.relearned().climbed();
      double gain = next.evidence() - best.evidence();
      best = gain > 0 ? next : best;
      if (!(gain > 1)) {
        break;
      }
    }
    return best;
  }

  /** Returns the evidence that the antennas' gains add. */
  double gainsEvidence() {
    return evidenceOf(0, model.gains().size());
  }

  /** Returns the evidence that the strays add. */
  double straysEvidence() {
    return evidenceOf(model.effects().size() - model.modes(), model.effects().size());
  }

  /** Returns the evidence that the absent strays would add. */
  double straysPromise() {
    return IntStream.range(model.effects().size() - model.modes(), model.effects().size())
        .mapToDouble(i -> learn(i).gain())
        .sum();
  }

  private double evidenceOf(int from, int to) {
    return IntStream.range(from, to)
        .filter(i -> model.effects().get(i).isPresent())
        .mapToDouble(i -> learn(i).gain())
        .sum();
  }

  private ModeFit relearned() {
    List<Effect> effects = new ArrayList<>(model.effects());
    for (int i = 0; i < effects.size(); i++) {
      double[] values = effects.get(i).values();
      if (isPath(i)) {
        effects.set(
            i, new Effect(values, effects.get(i).energy() / values.length + Double.MIN_NORMAL));
      } else {
        Effect.Learned learned = learn(i);
        effects.set(
            i,
            learned.gain() > EFFECT_PRICE
                ? new Effect(values, learned.variance())
                : Effect.absent(values.length));
      }
    }
    return of(model.with(effects));
  }

  ModeFit climbed() {
    List<Axis> axes = sensing.axes();
    double[] start = model.variables(axes);
    double[] precisions = new double[start.length];
    double[] scales = new double[start.length];
    int at = 0;
    for (int i = 0; i < model.effects().size(); i++) {
      double variance = model.effects().get(i).variance();
      for (double f : information.get(i)) {
        precisions[at] = variance > 0 ? 1 / variance : 0;
        scales[at++] = variance / (1 + variance * f);
      }
    }
    double[] rest = information.get(model.effects().size());
    for (int i = 0; i < rest.length; i++) {
      // A weak path's step stays within its lobe.
      double reach = i + 1 < rest.length ? axes.get(i % axes.size()).beamwidth() / 4 : 1;
      scales[at++] = 1 / (rest[i] + 1 / (reach * reach));
    }
    return of(
        model.at(
            QuasiNewton.minimise(x -> depth(x, precisions), start, scales, TOLERANCE, MAX_STEPS),
            axes));
  }

  /** Returns −ln of the posterior. */
  private QuasiNewton.Slope depth(double[] x, double[] precisions) {
    ModeLikelihood.Score score = likelihood.score(model.at(x, sensing.axes()), false);
    double depth = -score.value();
    double[] gradient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      depth += precisions[i] * x[i] * x[i] / 2;
      gradient[i] = precisions[i] * x[i] - score.slope()[i];
    }
    return new QuasiNewton.Slope(depth, gradient);
  }
}
