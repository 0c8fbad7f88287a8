package org.covlink.internal.nr;

import java.util.List;
import org.covlink.internal.link.Band;

/**
 * An NR carrier, all of whose slots are downlink.
 *
 * @param numerology μ: subcarriers lie 15·2^μ kHz apart
 * @param overhead the share that control and reference signals take (TS 38.306 §4.1.2)
 */
public record Carrier(int numerology, int resourceBlocks, double overhead) {
  /** The most resource blocks that a carrier can have (TS 38.211 §4.4.2). */
  public static final int MAX_RESOURCE_BLOCKS = 275;

  private static final List<double[]> LISTED = Tables.rows("resource-blocks.txt");
  private static final double FIRST_RANGE_END_HZ = 7.125e9;
  private static final int SUBCARRIERS_IN_BLOCK = 12;
  private static final int SYMBOLS_IN_SLOT = 14;

  /** What a bandwidth that the standard does not list leaves after its guard bands. */
  private static final double FILLED = 0.95;

  /** Returns the carrier that fills a band. */
  public static Carrier of(Band band, int numerology) {
    int range = band.carrierHz() > FIRST_RANGE_END_HZ ? 2 : 1;
    double blockHz = SUBCARRIERS_IN_BLOCK * 15e3 * (1 << numerology);
    return new Carrier(
        numerology,
        LISTED.stream()
            .filter(
                row ->
                    row[0] == range && row[1] == numerology && row[2] * 1e6 == band.bandwidthHz())
            .map(row -> (int) row[3])
            .findFirst()
            .orElse((int) (FILLED * band.bandwidthHz() / blockHz)),
        range == 1 ? 0.14 : 0.18);
  }

  /** Returns 3 above 7.125 GHz and else 1, or the next that a wide band needs. */
  public static int usualNumerology(Band band) {
    List<Integer> usable = band.carrierHz() > FIRST_RANGE_END_HZ ? List.of(3, 5, 6) : List.of(1, 2);
    return usable.stream()
        .filter(numerology -> of(band, numerology).resourceBlocks() <= MAX_RESOURCE_BLOCKS)
        .findFirst()
        .orElse(usable.get(usable.size() - 1));
  }

  /** Returns the OFDM symbols in a second. */
  public double symbolRate() {
    return 1000.0 * SYMBOLS_IN_SLOT * (1 << numerology);
  }

  /** Returns the rate in Mbit/s, where each resource element for data carries so many bits. */
  public double mbps(double bits) {
    return 1e-6 * bits * resourceBlocks * SUBCARRIERS_IN_BLOCK * symbolRate() * (1 - overhead);
  }
}
