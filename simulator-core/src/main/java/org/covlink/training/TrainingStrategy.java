package org.covlink.training;

import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.config.Settings;
import org.covlink.estimate.Feature;

/**
 * A way to sound the channel. One instance serves every thread and every setting, so it must keep
 * no state between calls.
 */
public interface TrainingStrategy extends Configurable {
  /**
   * Returns whether its trainings end with {@linkplain Training#beams beams of their own}. Such a
   * strategy is listed under {@code estimators}. Any other gives a capture to an estimator, and is
   * named by {@code training.beams}.
   */
  default boolean choosesBeams() {
    return false;
  }

  /**
   * Returns which of {@link Feature#DUAL_POLARIZATION}, {@link Feature#IRREGULAR_ARRAYS}, {@link
   * Feature#FIELD_OF_VIEW}, {@link Feature#LOST_PHASES} and {@link Feature#POWERS_ALONE} it
   * handles. A link that needs another of these is refused before the first trial.
   */
  default Set<Feature> features() {
    return Set.of();
  }

  /**
   * Prepares for one link, reading any files. Called before the first trial.
   *
   * @throws BadInputException with the reason and the cure, if it cannot serve this link
   */
  TrainingPlan plan(TrainingSetup setup, Settings settings);
}
