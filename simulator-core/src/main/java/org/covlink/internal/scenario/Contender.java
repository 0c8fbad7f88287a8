package org.covlink.internal.scenario;

import org.covlink.internal.beams.Selection;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.plugin.ConfiguredEstimator;

/** A way to choose analog beams, under the label that the results give it. */
public sealed interface Contender {
  /** The label of the bound that picks analog beams from the true covariance. */
  String ORACLE = "oracle";

  /** The label of the bound with an RF chain for every antenna. */
  String DIGITAL = "digital";

  /** Returns the name in the results. */
  String label();

  /** Returns how it sounds the channel. */
  TrainingMethod training();

  /** Returns whether a label belongs to a bound. */
  static boolean isBound(String label) {
    return label.equals(ORACLE) || label.equals(DIGITAL);
  }

  /** Beams from an estimate of the covariance. */
  record Estimating(
      String label, TrainingMethod training, ConfiguredEstimator estimator, Selection selection)
      implements Contender {}

  /** Beams that a training strategy chooses by itself. */
  record Choosing(String label, TrainingMethod training) implements Contender {}
}
