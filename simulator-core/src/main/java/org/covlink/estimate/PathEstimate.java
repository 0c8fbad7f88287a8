package org.covlink.estimate;

import java.util.Optional;
import org.covlink.array.Direction;

/**
 * One path that an estimator found.
 *
 * @param bs the direction of departure
 * @param ue the direction of arrival
 * @param power E|α|², in the units of R: the true powers add up to tr(R)
 * @param interval how far the truth may be from these, if the estimator can tell
 */
public record PathEstimate(
    Direction bs, Direction ue, double power, Optional<PathInterval> interval) {
  /** Requires a finite power of at least 0. */
  public PathEstimate {
    if (!(power >= 0 && Double.isFinite(power))) {
      throw new IllegalArgumentException("path power " + power + " must be finite and at least 0");
    }
  }

  /** Creates a path without an interval. */
  public PathEstimate(Direction bs, Direction ue, double power) {
    this(bs, ue, power, Optional.empty());
  }
}
