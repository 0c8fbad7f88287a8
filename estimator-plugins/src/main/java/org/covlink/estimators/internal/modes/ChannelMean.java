package org.covlink.estimators.internal.modes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * R̂ = E[Σ h·hᴴ/n | Y] of the very {@link Channels} that a capture saw, over samples of the paths.
 */
public final class ChannelMean {
  /** The spread about the mean is kept for as many samples as fit in this many columns. */
  private static final int MAX_COLUMNS = 160;

  /** Reweighting must leave at least this share of the samples' worth. */
  private static final double LEAST_EFFECTIVE_SHARE = 0.15;

  /** Multiplications; on large arrays, they pay for fewer samples. */
  private static final double BUDGET = 1e9;

  private static final int MIN_SAMPLES = 8;

  private ChannelMean() {}

  /** Returns R̂'s factor in the capture's units. */
  public static ComplexMatrix factor(
      Sensing sensing, List<Fit> samples, double[] weights, double receiverNoise) {
    double antennas = sensing.layout().bs().size() + sensing.layout().ue().size();
    double cost =
        antennas
            * antennas
            * (antennas * sensing.blocks().size() + (double) sensing.size() * sensing.count());
    int[] used =
        resample(weights, (int) Math.min(samples.size(), Math.max(MIN_SAMPLES, BUDGET / cost)));
    List<List<Channels>> channels =
        Arrays.stream(used)
            .mapToObj(
                i ->
                    sensing.blocks().stream()
                        .map(block -> Channels.of(sensing, block, samples.get(i), receiverNoise))
                        .toList())
            .toList();
    double[] shares =
        importance(
            channels.stream()
                .mapToDouble(blocks -> blocks.stream().mapToDouble(Channels::logRatio).sum())
                .toArray());
    List<ComplexMatrix> means =
        channels.stream()
            .map(blocks -> ComplexMatrix.sideBySide(blocks.stream().map(Channels::mean).toList()))
            .toList();
    ComplexMatrix mean =
        IntStream.range(0, used.length)
            .mapToObj(i -> means.get(i).scale(shares[i]))
            .reduce(ComplexMatrix::plus)
            .orElseThrow();
    int[] spread = resample(shares, Math.min(used.length, MAX_COLUMNS / sensing.count()));
    return ComplexMatrix.sideBySide(
            Stream.concat(
                    Stream.of(mean),
                    Arrays.stream(spread)
                        .mapToObj(
                            i -> means.get(i).minus(mean).scale(1 / Math.sqrt(spread.length))))
                .toList())
        .scale(Math.sqrt(sensing.unscaledPower(1) / sensing.count()));
  }

  /**
   * The samples were drawn with white noise in place of the antennas' errors. Their importance
   * weights are ratio^β, with the largest β ≤ 1 that does not leave a few samples alone.
   */
  static double[] importance(double[] logRatios) {
    double top = Arrays.stream(logRatios).max().orElseThrow();
    for (double beta = 1; ; beta *= 0.8) {
      double power = beta;
      double[] weights =
          Arrays.stream(logRatios).map(ratio -> Math.exp(power * (ratio - top))).toArray();
      double sum = Arrays.stream(weights).sum();
      if (!(sum * sum
          < LEAST_EFFECTIVE_SHARE
              * weights.length
              * Arrays.stream(weights).map(w -> w * w).sum())) {
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
      }
    }
  }

  /** Returns indices at even steps through weights that add up to 1. */
  static int[] resample(double[] weights, int count) {
    int[] picks = new int[count];
    int index = 0;
    double passed = weights[0];
    for (int k = 0; k < count; k++) {
      while (passed < (k + 0.5) / count && index + 1 < weights.length) {
        passed += weights[++index];
      }
      picks[k] = index;
    }
    return picks;
  }
}
