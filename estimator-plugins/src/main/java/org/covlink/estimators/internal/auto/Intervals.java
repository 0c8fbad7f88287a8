package org.covlink.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.PathInterval;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.LikelihoodObjective;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Gives each listed path its 95% intervals. Fisher's information sets the least width. The
 * posterior's samples widen it where a path may be two, or may lie elsewhere.
 */
final class Intervals {
  private static final double LEVEL = 0.95;
  private static final double DEVIATIONS = 1.96;

  /** The widest interval of ln p, either way: 30 dB. */
  private static final double MAX_LOG_POWER = 6.9;

  /** A sample's path can stand for a listed one if it has at least this share of its power. */
  private static final double KIN = 0.1;

  /** About how many successive samples count as one independent draw. */
  private static final int SWEEPS_PER_DRAW = 4;

  private Intervals() {}

  /**
   * Returns the paths in the capture's units.
   *
   * @param phaseSpread the deviation of the antennas' unknown phases at the base station, or at the
   *     user
   */
  static List<PathEstimate> of(
      Likelihood likelihood, Fit fit, List<Fit> samples, ToDoubleFunction<Boolean> phaseSpread) {
    Sensing sensing = likelihood.sensing();
    List<Axis> axes = sensing.axes();
    DMatrixRMaj covariance = covariance(likelihood, fit);
    List<PathEstimate> paths =
        new ArrayList<>(
            sensing.paths(Source.anglesOf(fit.sources()), Source.powersOf(fit.sources())));
    for (int l = 0; l < paths.size(); l++) {
      Source path = fit.sources().get(l);
      List<Source> kin = samples.stream().map(sample -> nearest(axes, path, sample)).toList();
      Angles from = path.angles();
      Angles to = path.angles();
      int at = l * (axes.size() + 1);
      for (Axis axis : axes) {
        double centre = axis.visible(path.angles().get(axis));
        double variance =
            covariance.get(at, at)
                + rampVariance(
                    sensing, path.angles(), axis, phaseSpread.applyAsDouble(axis.atBs()));
        double half =
            halfWidth(variance, kin, other -> distance(axis, other.angles(), path.angles()));
        boolean everywhere = axis.periodic() && !(half < 1);
        from = from.with(axis, everywhere ? -1 : centre - half);
        to = to.with(axis, everywhere ? 1 : centre + half);
        at++;
      }
      // Subcarriers may share their fading, so only the snapshots are sure to be separate draws.
      double variance = Math.max(covariance.get(at, at), 1.0 / sensing.layout().snapshots());
      double ratio =
          Math.exp(
              Math.min(
                  MAX_LOG_POWER,
                  halfWidth(
                      variance, kin, other -> Math.abs(Math.log(other.power() / path.power())))));
      PathEstimate plain = paths.get(l);
      paths.set(
          l,
          new PathEstimate(
              plain.bs(),
              plain.ue(),
              plain.power(),
              Optional.of(
                  new PathInterval(
                      sensing.direction(true, from),
                      sensing.direction(true, to),
                      sensing.direction(false, from),
                      sensing.direction(false, to),
                      plain.power() / ratio,
                      plain.power() * ratio))));
    }
    return paths;
  }

  private static double halfWidth(
      double variance, List<Source> kin, ToDoubleFunction<Source> offset) {
    double[] offsets = kin.stream().mapToDouble(offset).sorted().toArray();
    // One more draw falls below the r-th of m with a chance of r/(m + 1).
    int rank = (int) (LEVEL * (offsets.length + SWEEPS_PER_DRAW));
    return Math.max(
        DEVIATIONS * Math.sqrt(variance),
        offsets.length == 0 ? 0 : offsets[Math.min(rank, offsets.length - 1)]);
  }

  /** Returns the inverse of the information. A faint prior keeps it finite. */
  private static DMatrixRMaj covariance(Likelihood likelihood, Fit fit) {
    LikelihoodObjective objective = new LikelihoodObjective(likelihood);
    double[] x = objective.variables(fit.sources(), fit.noise());
    DMatrixRMaj information = new DMatrixRMaj(x.length, x.length);
    objective.at(x).addDerivatives(new double[x.length], information);
    int unknowns = likelihood.sensing().noise().isPresent() ? x.length - 1 : x.length;
    for (int i = 0; i < x.length; i++) {
      information.add(i, i, 0.01 + Math.abs(information.get(i, i)) * (i < unknowns ? 1e-6 : 1e6));
    }
    DMatrixRMaj covariance = new DMatrixRMaj(x.length, x.length);
    CommonOps_DDRM.invert(information, covariance);
    CommonOps_DDRM.abs(covariance);
    return covariance;
  }

  /**
   * Phase errors hold a ramp, which shifts every direction: its variance is spread²/Σ(∂phase −
   * mean)².
   */
  private static double rampVariance(Sensing sensing, Angles path, Axis axis, double spread) {
    List<ComplexMatrix> response =
        sensing.responsesAndSlopes(axis.atBs(), List.of(path.visible(sensing.axes())), 1);
    ComplexMatrix slope = response.get(axis.isVertical() ? response.size() - 1 : 1);
    double turning = slope.normSquared() - response.get(0).adjointTimes(slope).normSquared();
    return spread * spread / (slope.rows() * turning + 1e-9);
  }

  private static Source nearest(List<Axis> axes, Source path, Fit sample) {
    Source nearest = Collections.max(sample.sources(), Comparator.comparingDouble(Source::power));
    double weakest = KIN * Math.min(path.power(), nearest.power());
    double least = Double.POSITIVE_INFINITY;
    for (Source other : sample.sources()) {
      double squares = 0;
      for (int i = 0; i < axes.size() && squares < least; i++) {
        double beamwidths =
            distance(axes.get(i), other.angles(), path.angles()) / axes.get(i).beamwidth();
        squares += beamwidths * beamwidths;
      }
      if (squares < least && other.power() >= weakest) {
        least = squares;
        nearest = other;
      }
    }
    return nearest;
  }

  private static double distance(Axis axis, Angles a, Angles b) {
    double difference = a.get(axis) - b.get(axis);
    return Math.abs(axis.periodic() ? Axis.wrap(difference) : difference);
  }
}
