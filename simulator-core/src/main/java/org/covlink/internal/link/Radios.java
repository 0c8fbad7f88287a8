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
    FrontEnd bs, FrontEnd ue, int users, int streams, Band band, OptionalDouble noiseVariance) {}
