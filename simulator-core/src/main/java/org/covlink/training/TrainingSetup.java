package org.covlink.training;

import java.util.OptionalDouble;
import org.covlink.array.FrontEnd;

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

  /** Returns the data streams of each user. */
  int streams();

  /** Returns T. A snapshot is M_RF slots in a row, within which the fading holds. */
  int snapshots();

  /** Returns the number of subcarriers on which each slot is heard. */
  int subcarriers();

  /** Returns σ² per antenna, if the receivers know it. */
  OptionalDouble noiseVariance();

  /** Returns the most slots that one training may take, T·M_RF. */
  default int slots() {
    return snapshots() * bs().chains();
  }
}
