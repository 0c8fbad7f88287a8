package org.covlink.internal.channel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.link.Radio;
import org.covlink.internal.random.RandomStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/** One user's true channel at one time step: gains that vary, and a {@link GainMap} that holds. */
public abstract class Propagation {
  /** Returns the true paths. A channel may have power, and yet no paths that are known. */
  public abstract List<PathEstimate> paths();

  /** Returns whether nothing reaches the user. */
  public abstract boolean isSilent();

  /** Returns the map at f − f_carrier. */
  public abstract GainMap at(double offsetHz);

  /** Returns the gains at the training snapshots, a column each, for each pair of polarisations. */
  public abstract List<ComplexMatrix> trainingGains(int snapshots);

  /** Returns what some training gains are at f − f_carrier. */
  public abstract ComplexMatrix delayed(ComplexMatrix gains, double offsetHz);

  /**
   * Returns the gains on which a rate is measured, K×D for each pair of polarisations: the draws of
   * one {@linkplain Environment#dataOffsetsHz subcarrier} after another, as they were some time
   * before.
   */
  public abstract List<ComplexMatrix> dataGains(double secondsBefore);

  /** Returns one draw of those gains as it is on another subcarrier than its own. */
  public abstract ComplexMatrix moved(
      ComplexMatrix dataGains, int draw, double ownHz, double otherHz);

  /** Returns whether the gains are Gaussian, and independent from snapshot to snapshot. */
  public abstract boolean isWhiteGaussian();

  /** Returns the true R. */
  public abstract Covariance covariance();

  /** Returns a factor of the covariance at the base station, at any scale. */
  public abstract ComplexMatrix bsFactor();

  /** Returns the same at the user. */
  public abstract ComplexMatrix ueFactor();

  /** Returns L of full rank, with L·Lᴴ the mean of g·gᴴ over the draws. */
  final ComplexMatrix correlationFactor() {
    ComplexMatrix all = ComplexMatrix.sideBySide(dataGains(0));
    Map<ComplexMatrix, Integer> counts = new LinkedHashMap<>();
    IntStream.range(0, all.columns())
        .forEach(draw -> counts.merge(all.column(draw), 1, Integer::sum));
    ComplexMatrix gains =
        ComplexMatrix.sideBySide(
            counts.entrySet().stream()
                .map(
                    draw ->
                        draw.getKey()
                            .scale(1 / Math.sqrt((double) all.columns() / draw.getValue())))
                .toList());
    if (gains.rows() < gains.columns()) {
      return HermitianEigen.of(gains.timesAdjoint(gains)).factor();
    }
    HermitianEigen gram = HermitianEigen.of(gains.adjointTimes(gains));
    return gains.times(gram.vectors().columnRange(0, gram.rank()));
  }

  /**
   * A row of log-normal gains with Gaussian phases. The gains have mean power 1, to keep the SNR.
   */
  static ComplexMatrix antennaErrors(Radio radio, RandomStream random) {
    double deviation = radio.gainErrorDb() * Math.log(10) / 20;
    ComplexMatrix.Builder errors = ComplexMatrix.builder(1, radio.array().size());
    for (int m = 0; m < radio.array().size(); m++) {
      double gain = Math.exp(deviation * (random.nextGaussian() - deviation));
      double phase = Math.toRadians(radio.phaseErrorDeg()) * random.nextGaussian();
      errors.set(0, m, gain * Math.cos(phase), gain * Math.sin(phase));
    }
    return errors.build();
  }
}
