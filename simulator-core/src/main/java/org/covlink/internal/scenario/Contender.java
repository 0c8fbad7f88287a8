package org.covlink.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.Configurable;
import org.covlink.estimate.CovarianceEstimate;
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

  /** Returns some contenders' labels, and then the bounds'. A cell has the oracle alone. */
  static List<String> withBounds(Stream<String> labels, boolean inCell) {
    return Stream.concat(labels, inCell ? Stream.of(ORACLE) : Stream.of(ORACLE, DIGITAL)).toList();
  }

  /** Returns whether a label belongs to a bound. */
  static boolean isBound(String label) {
    return label.equals(ORACLE) || label.equals(DIGITAL);
  }

  /** One that must train first. */
  sealed interface Trained extends Contender {
    /** Returns how it sounds the channel. */
    TrainingMethod training();

    /** Returns the same contender behind another training. */
    Trained with(TrainingMethod other);
  }

  /** The yardstick that fits its beams to the true matrix of each fading draw. */
  record Instant(String label) implements Contender {
    private record Type(String name, String description) implements Configurable {}

    /** Its name in a scenario. */
    public static final Configurable TYPE =
        new Type(
            "instant",
            "hybrid precoding by PE-AltMin on the true matrix of each fading draw, with no"
                + " training");
  }

  /**
   * Beams from an estimate of the covariance.
   *
   * @param namesSelector whether its item names a selector, which then overrules the estimator's
   *     own beams
   */
  record Estimating(
      String label,
      TrainingMethod training,
      ConfiguredEstimator estimator,
      Selection selection,
      boolean namesSelector)
      implements Trained {
    @Override
    public Trained with(TrainingMethod other) {
      return new Estimating(label, other, estimator, selection, namesSelector);
    }

    /** Returns the beams for each user's estimate. */
    public AnalogBeams beams(List<CovarianceEstimate> estimates) {
      return (namesSelector ? Optional.<AnalogBeams>empty() : selection.ownBeams(estimates))
          .orElseGet(() -> selection.forEstimates(estimates));
    }
  }

  /** Beams that a training strategy chooses by itself. */
  record Choosing(String label, TrainingMethod training) implements Trained {
    @Override
    public Trained with(TrainingMethod other) {
      return new Choosing(label, other);
    }
  }
}
