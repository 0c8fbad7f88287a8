package org.covlink.beams;

import org.covlink.array.FrontEnd;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.config.Settings;

/**
 * Turns covariances into analog beams. It is chosen by {@code link.selector}, or by an estimator's
 * own {@code selector}.
 *
 * <p>One instance serves every thread and every setting, so it must keep no state between calls.
 */
public interface BeamSelector extends Configurable {
  /**
   * Returns whether it serves arrays that are no lattice, and follows a field of view. If not, a
   * link with either is refused before the first trial.
   */
  default boolean takesAnyArray() {
    return false;
  }

  /** Returns whether it serves arrays with two polarisations. If not, such a link is refused. */
  default boolean takesTwoPolarizations() {
    return false;
  }

  /**
   * Refuses front ends or settings that it cannot serve. Called before the first trial.
   *
   * @throws BadInputException with the reason and the cure
   */
  default void check(FrontEnd bs, FrontEnd ue, Settings settings) {}

  /**
   * Chooses the beams, which the front ends then form as well as they can. In a study, an exception
   * costs one trial.
   */
  AnalogBeams select(BeamRequest request, Settings settings);
}
