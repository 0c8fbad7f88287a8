package org.covlink.internal.downlink;

import java.util.List;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * A user as its sector knows it, beside its channel as it is.
 *
 * @param beams its own, by their index among the sector's
 * @param known its channel as it was {@code link.csi_delay_ms} before
 * @param whitening makes white its noise and its mean interference
 */
record Feedback(
    List<Integer> beams, BeamChannels known, BeamChannels actual, ComplexMatrix whitening) {
  /** Returns the whitened channel that the sector precodes for. */
  ComplexMatrix expected(List<Integer> sent, int subband, int instant) {
    return whitening.times(known.of(sent, subband, instant));
  }

  /** Returns Q^(−1/2) for Q = σ²I + interference. */
  static ComplexMatrix whitening(ComplexMatrix interference, double noiseVariance) {
    HermitianEigen eigen = HermitianEigen.of(interference);
    return eigen
        .vectors()
        .scaleColumns(i -> 1 / Math.sqrt(noiseVariance + Math.max(0, eigen.value(i))))
        .adjoint();
  }
}
