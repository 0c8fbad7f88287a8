package org.covlink.beams;

import org.covlink.math.ComplexMatrix;

/**
 * One user's covariance at the carrier, as each end sees it. The simulator implements this
 * interface, and later releases may add methods.
 */
public interface LinkCovariance {
  /** Returns E[HᴴW·WᴴH], M×M: what the base station sees when the user listens through W. */
  ComplexMatrix atBs(ComplexMatrix combiner);

  /** Returns E[HF·FᴴHᴴ], N×N: what the user sees when the base station sends through F. */
  ComplexMatrix atUe(ComplexMatrix precoder);
}
