package org.covlink.beams;

import java.util.List;
import org.covlink.array.FrontEnd;

/**
 * What a beam selector may depend on. The simulator implements this interface, and later releases
 * may add methods.
 */
public interface BeamRequest {
  /** Returns the base station's front end. */
  FrontEnd bs();

  /** Returns the front end that each user has. */
  FrontEnd ue();

  /** Returns each user's covariance. It is zero for a user of whom nothing was found. */
  List<LinkCovariance> users();

  /** Returns the data streams of each user. Two that differ only in polarisation count as one. */
  int streams();

  /**
   * Returns f/f_carrier at points spread evenly over the band, or 1 alone where beams do not
   * squint.
   */
  List<Double> frequencyRatios();
}
