package org.covlink.internal.downlink;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covlink.internal.metrics.Baseband;
import org.covlink.math.ComplexMatrix;

/**
 * What a sector sends in one slot.
 *
 * @param beams the analog beams, by their index among the sector's
 * @param shares of the power, on each of them
 * @param grants by each user's index in the sector
 */
record Transmission(List<Integer> beams, List<Double> shares, Map<Integer, Grant> grants) {
  static final Transmission SILENCE = new Transmission(List.of(), List.of(), Map.of());

  /**
   * One user's part of it.
   *
   * @param first its first layer among all users'
   * @param received how all layers really reach its chains, on each subband
   * @param expected the SINRs that the sector expects
   */
  @SuppressWarnings("ArrayRecordComponent") // Grants are never compared.
  record Grant(int first, int layers, List<ComplexMatrix> received, double[] expected) {
    /** Returns the SINRs that it meets. */
    double[] sinrs(ComplexMatrix whitening) {
      return sinrs(first, layers, received.stream().map(whitening::times));
    }

    /** Returns the SINRs of some layers, on one whitened subband after another. */
    static double[] sinrs(int first, int layers, Stream<ComplexMatrix> subbands) {
      return subbands
          .flatMapToDouble(subband -> Arrays.stream(Baseband.sinrs(subband), first, first + layers))
          .toArray();
    }
  }
}
