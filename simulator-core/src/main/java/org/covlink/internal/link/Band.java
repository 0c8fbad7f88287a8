package org.covlink.internal.link;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The OFDM grid: subcarriers spread evenly over the band, which is centred on the carrier.
 *
 * @param pilots how many of them, evenly spread, carry training
 * @param squint whether the arrays' responses change across the band
 */
public record Band(
    double carrierHz, double bandwidthHz, int subcarriers, int pilots, boolean squint) {
  /** Returns f − f_carrier for this many subcarriers, evenly spread. */
  public double[] offsetsHz(int count) {
    return IntStream.range(0, count)
        .map(i -> (int) ((i + 0.5) * subcarriers / count))
        .mapToDouble(k -> (k - (subcarriers - 1) / 2.0) * bandwidthHz / subcarriers)
        .toArray();
  }

  /** Returns f/f_carrier as the arrays feel it: 1 without squint. */
  public double frequencyRatio(double offsetHz) {
    return squint ? 1 + offsetHz / carrierHz : 1;
  }

  /**
   * Returns f/f_carrier at up to 16 points spread over the band, or 1 alone where nothing squints.
   */
  public List<Double> frequencyRatios() {
    return Arrays.stream(offsetsHz(Math.min(subcarriers, 16)))
        .map(this::frequencyRatio)
        .distinct()
        .boxed()
        .toList();
  }
}
