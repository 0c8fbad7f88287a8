package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covlink.training.TrainingSetup;

/**
 * What a belief assumes before it has heard anything.
 *
 * @param noise σ², if the receiver knows it
 * @param paths their number, if the user has hinted at it
 * @param leastSnr the least scale of the paths' powers, over σ²
 */
record Model(
    Cells bs,
    Cells ue,
    CellPrior departures,
    CellPrior arrivals,
    Evidence evidence,
    OptionalDouble noise,
    Optional<Integer> paths,
    double leastSnr) {
  /** The powers that a path may have, as multiples of a scale that is learned. */
  static final List<Double> LEVELS = List.of(1 / 3.0, 1.0, 3.0);

  static final List<Double> LEVEL_CHANCES = List.of(0.35, 0.45, 0.2);

  private static final int SLOTS = 8;
  private static final double PRESENCE = 0.7;

  /** Paths below this SNR carry next to no data. */
  private static final double USEFUL_SNR = 4;

  /** The SNR that a path needs, in beams so wide that one training covers all directions. */
  private static final double SEARCH_SNR = 3.5;

  static Model of(TrainingSetup setup, Evidence evidence, Optional<Integer> paths) {
    Cells bs = new Cells(setup.bs().array());
    Cells ue = new Cells(setup.ue().array());
    double width =
        (double) bs.array().size() * ue.array().size() / setup.slots() / setup.ue().chains();
    return new Model(
        bs,
        ue,
        CellPrior.atBs(bs),
        CellPrior.atUe(ue),
        evidence,
        setup.noiseVariance(),
        paths,
        Math.max(USEFUL_SNR, SEARCH_SNR * width / Math.sqrt(setup.subcarriers())));
  }

  /** Returns the most paths. */
  int slots() {
    return paths.orElse(SLOTS);
  }

  /** Returns each slot's chance of holding a path. */
  double presence() {
    return paths.isPresent() ? 1 : PRESENCE;
  }

  /** Returns M·N, by which a path's power exceeds its share at one pair of antennas. */
  double arrayGain() {
    return (double) bs.array().size() * ue.array().size();
  }
}
