package org.covlink.internal.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Baseband precoding and rates for one fading draw on one subcarrier, at a total transmit power of
 * 1. The effective channels lie between orthonormal bases of the analog beams, so their noise is
 * white.
 */
public final class Baseband {
  private Baseband() {}

  /**
   * Returns the SNR of each of a lone user's strongest modes, descending, if it had all the power.
   */
  static double[] modeSnrs(ComplexMatrix channel, int streams, double noiseVariance) {
    double[] gains =
        HermitianEigen.valuesOf(
            channel.rows() < channel.columns()
                ? channel.timesAdjoint(channel)
                : channel.adjointTimes(channel));
    double[] snrs = new double[Math.min(streams, gains.length)];
    Arrays.setAll(snrs, mode -> Math.max(0, gains[mode]) / noiseVariance);
    return snrs;
  }

  /** Returns the rate in bit/s/Hz with the power split evenly over the streams. */
  static double equalPowerRate(double[] snrs, int streams) {
    double nats = 0;
    for (double snr : snrs) {
      nats += Math.log1p(snr / streams);
    }
    return nats / Math.log(2);
  }

  /** Returns the rate in bit/s/Hz with the best split of the power. */
  static double waterFillingRate(double[] snrs) {
    int active = 0;
    double floors = 0;
    while (active < snrs.length && snrs[active] > 0 && active / snrs[active] < 1 + floors) {
      floors += 1 / snrs[active++];
    }
    double nats = 0;
    for (int mode = 0; mode < active; mode++) {
      nats += Math.log1p(((1 + floors) / active - 1 / snrs[mode]) * snrs[mode]);
    }
    return nats / Math.log(2);
  }

  /**
   * Returns the regularised zero-forcing precoder Gᴴ(GGᴴ + S·σ²I)⁻¹, with equal power on its S
   * columns. G stacks each user's strongest modes. For one user, this is precoding along the
   * singular vectors.
   */
  static ComplexMatrix precoder(List<ComplexMatrix> channels, int streams, double noiseVariance) {
    return precoder(channels, Collections.nCopies(channels.size(), streams), noiseVariance);
  }

  /** The same, where each user has its own number of streams. */
  public static ComplexMatrix precoder(
      List<ComplexMatrix> channels, List<Integer> ranks, double noiseVariance) {
    List<ComplexMatrix> modes = new ArrayList<>();
    for (int user = 0; user < channels.size(); user++) {
      ComplexMatrix channel = channels.get(user);
      int streams = ranks.get(user);
      HermitianEigen left = HermitianEigen.of(channel.timesAdjoint(channel));
      int usable = Math.min(streams, left.rank());
      modes.add(channel.adjointTimes(left.vectors().columnRange(0, usable)));
      modes.add(ComplexMatrix.zeros(channel.columns(), streams - usable));
    }
    ComplexMatrix stacked = ComplexMatrix.sideBySide(modes);
    int total = stacked.columns();
    ComplexMatrix inverse = regularisedInverse(stacked, total * noiseVariance);
    // A stream with no mode to ride on stays silent.
    return inverse.scaleColumns(
        j ->
            stacked.columnNormSquared(j) > 0
                ? 1 / Math.sqrt(total * inverse.columnNormSquared(j))
                : 0);
  }

  /** Returns A·(AᴴA + λI)⁻¹. */
  static ComplexMatrix regularisedInverse(ComplexMatrix a, double lambda) {
    HermitianEigen gram = HermitianEigen.of(a.adjointTimes(a));
    return a.times(
        gram.vectors()
            .scaleColumns(i -> 1 / (Math.max(0, gram.value(i)) + lambda))
            .timesAdjoint(gram.vectors()));
  }

  /**
   * Returns a user's rate in bit/s/Hz, given how all streams reach it. The others' count as noise.
   */
  static double rateAmongOthers(
      ComplexMatrix received, int user, int streams, double noiseVariance) {
    ComplexMatrix others = received.scaleColumns(j -> j / streams == user ? 0 : 1);
    int all = received.columns();
    return Math.max(
        0,
        equalPowerRate(modeSnrs(received, all, noiseVariance), 1)
            - equalPowerRate(modeSnrs(others, all, noiseVariance), 1));
  }

  /**
   * Returns each stream's SINR behind a linear MMSE receiver, 1/[(I + AᴴA)⁻¹]_ii − 1.
   *
   * @param received A: how all streams reach the receiver, whose noise is white with power 1
   */
  public static double[] sinrs(ComplexMatrix received) {
    HermitianEigen gram = HermitianEigen.of(received.adjointTimes(received));
    ComplexMatrix errors =
        gram.vectors().scaleColumns(k -> 1 / Math.sqrt(1 + Math.max(0, gram.value(k)))).adjoint();
    double[] sinrs = new double[received.columns()];
    Arrays.setAll(sinrs, i -> Math.max(0, 1 / errors.columnNormSquared(i) - 1));
    return sinrs;
  }
}
