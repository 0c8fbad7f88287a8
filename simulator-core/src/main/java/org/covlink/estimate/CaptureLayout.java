package org.covlink.estimate;

import java.util.Set;
import org.covlink.array.AntennaArray;

/**
 * What is known of a capture before it is measured.
 *
 * @param bs the transmitting array, of M antennas
 * @param ue the receiving array, of N antennas
 * @param bsChains M_RF, the number of columns of F
 * @param ueChains N_RF, the number of columns of W
 * @param snapshots T
 * @param subcarriers the number of subcarriers that carry pilots. Each counts once for every
 *     {@linkplain #polarizationPairs pair of polarisations}
 * @param hopping whether the beams change with every snapshot
 * @param noiseKnown whether the noise variance is given
 * @param phases what the measurements' phases are worth
 */
public record CaptureLayout(
    AntennaArray bs,
    AntennaArray ue,
    int bsChains,
    int ueChains,
    int snapshots,
    int subcarriers,
    boolean hopping,
    boolean noiseKnown,
    Phases phases) {

  /** Creates the layout of a capture that keeps its phases. */
  public CaptureLayout(
      AntennaArray bs,
      AntennaArray ue,
      int bsChains,
      int ueChains,
      int snapshots,
      int subcarriers,
      boolean hopping,
      boolean noiseKnown) {
    this(bs, ue, bsChains, ueChains, snapshots, subcarriers, hopping, noiseKnown, Phases.KEPT);
  }

  /** Returns M_RF·N_RF, the length of one snapshot. */
  public int measurements() {
    return bsChains * ueChains;
  }

  /**
   * Returns P, the pairs of a sending and a receiving polarisation: 1, 2 or 4. The pair of the
   * user's q and the base station's p is number q + p·(the user's polarisations). All pairs share
   * the beams and the paths' directions, and R is their mean.
   */
  public int polarizationPairs() {
    return bs.polarizations() * ue.polarizations();
  }

  /** Returns the features that an estimator needs for such a capture. */
  public Set<Feature> features() {
    Set<Feature> needed = Feature.ofArrays(bs, ue);
    if (isGeneral(bs) || isGeneral(ue)) {
      needed.add(Feature.GENERAL_ARRAYS);
    }
    if (hopping) {
      needed.add(Feature.HOPPING_BEAMS);
    }
    if (subcarriers > polarizationPairs()) {
      needed.add(Feature.WIDEBAND);
    }
    if (!noiseKnown) {
      needed.add(Feature.UNKNOWN_NOISE);
    }
    if (phases == Phases.PER_SLOT && bsChains > 1) {
      needed.add(Feature.LOST_PHASES);
    }
    if (phases == Phases.NONE) {
      needed.add(Feature.POWERS_ALONE);
    }
    return needed;
  }

  private static boolean isGeneral(AntennaArray array) {
    return array.isPlanar() || array.horizontalSpacing() != 0.5;
  }
}
