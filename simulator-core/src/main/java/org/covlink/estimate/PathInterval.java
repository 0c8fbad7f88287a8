package org.covlink.estimate;

import org.covlink.array.Direction;

/**
 * Where a path lies. Each cosine, and the power, is between its two ends with a probability of 95%.
 *
 * <p>Directions run from the lower u, v or azimuth to the higher. Where an array cannot tell u = −1
 * from u = 1, an interval may run through that point, and then starts above its end.
 */
public record PathInterval(
    Direction bsFrom,
    Direction bsTo,
    Direction ueFrom,
    Direction ueTo,
    double powerFrom,
    double powerTo) {}
