package org.covlink.internal.link;

import java.util.OptionalDouble;
import org.covlink.array.FrontEnd;

/**
 * What both ends know of their link, whether its air is simulated or real.
 *
 * @param streams the data streams of each user
 * @param noiseVariance σ² per antenna, if anyone knows it
 */
public record Radios(
    FrontEnd bs, FrontEnd ue, int users, int streams, Band band, OptionalDouble noiseVariance) {
  /**
   * Returns the streams of each user that need beams of their own. A beam carries one in each
   * polarisation.
   */
  public int spatialStreams() {
    int perBeam = Math.min(bs.array().polarizations(), ue.array().polarizations());
    return Math.min((streams + perBeam - 1) / perBeam, Math.min(bs.chains() / users, ue.chains()));
  }
}
