package org.covlink.estimate;

import org.covlink.math.ComplexMatrix;

/**
 * The complex gain that an estimator found for each antenna: a path meets the response gains ⊙ a. A
 * common factor cannot be told from the paths' powers, nor a phase ramp from their directions.
 *
 * @param bs M×1
 * @param ue N×1
 */
public record AntennaGains(ComplexMatrix bs, ComplexMatrix ue) {
  /** Requires two finite columns. */
  public AntennaGains {
    if (bs.columns() != 1 || ue.columns() != 1 || !bs.isFinite() || !ue.isFinite()) {
      throw new IllegalArgumentException("the antennas' gains must be two finite columns");
    }
  }
}
