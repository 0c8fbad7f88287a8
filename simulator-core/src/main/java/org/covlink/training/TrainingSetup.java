package org.covlink.training;

import java.util.OptionalDouble;
import java.util.Set;
import org.covlink.array.FrontEnd;
import org.covlink.estimate.Feature;
import org.covlink.estimate.Phases;

/**
 * What the radios know before they train. The simulator implements this interface, and later
 * releases may add methods.
 */
public interface TrainingSetup {
  /** Returns the base station's front end. */
  FrontEnd bs();

  /** Returns the front end that each user has. */
  FrontEnd ue();

  /** Returns the number of users. All listen in every slot. */
  int users();

  /** Returns the data streams of each user. Two that differ only in polarisation count as one. */
  int streams();

  /** Returns T. A snapshot is M_RF slots in a row, within which the fading holds. */
  int snapshots();

  /**
   * Returns the number of subcarriers on which each slot is heard, as a {@link
   * org.covlink.estimate.CaptureLayout} counts them.
   */
  int subcarriers();

  /** Returns σ² per antenna, if the receivers know it. */
  OptionalDouble noiseVariance();

  /** Returns what the phases of the measurements are worth. */
  default Phases phases() {
    return Phases.KEPT;
  }

  /**
   * Returns what a strategy must {@linkplain TrainingStrategy#features declare} to serve this link.
   */
  default Set<Feature> features() {
    Set<Feature> needed = Feature.ofArrays(bs().array(), ue().array());
    if (phases() != Phases.KEPT) {
      needed.add(phases() == Phases.NONE ? Feature.POWERS_ALONE : Feature.LOST_PHASES);
    }
    return needed;
  }

  /**
   * Returns the most slots that one training may take, T·M_RF. A base station with two
   * polarisations sends each on one and then on the other, and pays for both.
   */
  default int slots() {
    return snapshots() * bs().chains();
  }
}
