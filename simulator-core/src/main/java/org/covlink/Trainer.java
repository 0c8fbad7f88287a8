package org.covlink;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.aliases.Aliases;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.scenario.RealLink;
import org.covlink.internal.sounding.LiveTraining;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.ConfiguredEstimator;
import org.covlink.plugin.Plugins;

/**
 * Trains a real radio: it hands out each snapshot's beams, and takes what was measured through
 * them. It steps a strategy by the same code as a study does, with no scenario and no channel.
 *
 * <pre>{@code
 * Trainer trainer = Trainer.of(Map.of(
 *     "bs", Map.of("antennas", 64, "rf_chains", 4),
 *     "ue", Map.of("antennas", 8, "rf_chains", 2),
 *     "training", Map.of("snapshots", 20)));
 * for (AnalogBeams beams : trainer) {
 *   trainer.observe(radio.measure(beams.precoder(), beams.combiners().get(0)));
 * }
 * CovarianceEstimate estimate = trainer.estimate();
 * }</pre>
 *
 * <p>A call that is refused changes nothing. One thread at a time may use a trainer.
 */
public final class Trainer implements Iterable<AnalogBeams> {
  private final RealLink link;
  private final Plugins plugins;
  private LiveTraining training;
  private int retrainings;

  private Trainer(RealLink link, Plugins plugins) {
    this.link = link;
    this.plugins = plugins;
    training = new LiveTraining(link.training(), link.band(), seeds(0));
  }

  /**
   * Starts a training with the plugins on the class path.
   *
   * @see #of(Map, Plugins)
   */
  public static Trainer of(Map<String, ?> settings) {
    return of(settings, Plugins.load());
  }

  /**
   * Starts a training.
   *
   * @param settings a scenario's {@code bs}, {@code ue}, {@code training}, {@code users}, {@code
   *     band} and {@code seed}, and {@code link} with {@code streams} and {@code selector}, as
   *     maps, lists, arrays and values; and {@code noise_variance}, σ² per antenna, if it is known.
   *     The strategy is {@code adaptive} unless {@code training} names another
   * @throws BadInputException for an unknown key or a bad value, or if the strategy cannot serve
   *     the link
   */
  public static Trainer of(Map<String, ?> settings, Plugins plugins) {
    return new Trainer(RealLink.read(settings, plugins), plugins);
  }

  private TrialSeeds seeds(int retraining) {
    return new TrialSeeds(link.seed(), 0, retraining);
  }

  /**
   * Hands out F and each user's W for one snapshot after another, as the front ends can form them.
   * It starts at the first snapshot that has not been observed, so a broken loop can be taken up
   * again. Going on before the last snapshot is observed throws an {@link IllegalStateException}.
   */
  @Override
  public Iterator<AnalogBeams> iterator() {
    LiveTraining current = training;
    return new Iterator<>() {
      private int given = -1;

      @Override
      public boolean hasNext() {
        if (given == current.observed()) {
          throw new IllegalStateException(
              "snapshot "
                  + given
                  + " has not been observed. Observe it before taking more beams, or take a whole"
                  + " round.");
        }
        return !current.hasEnded();
      }

      @Override
      public AnalogBeams next() {
        if (!hasNext()) {
          throw new NoSuchElementException("the training has ended");
        }
        given = current.observed();
        return current.handOut(1).get(0);
      }
    };
  }

  /**
   * Hands out the beams of all the snapshots that can be sent before the next feedback, and have
   * not been observed. Observe them in this order. The list is empty once the training has ended.
   */
  public List<AnalogBeams> round() {
    return training.handOut(Integer.MAX_VALUE);
  }

  /**
   * Takes one snapshot, y = vec(Wᴴ(H·F + N)), measured through the oldest beams that have been
   * handed out and not observed. If the strategy itself throws, the snapshot is in the capture all
   * the same.
   *
   * @param users each user's y, of M_RF·N_RF rows and a column for each pilot, from the lowest
   *     frequency up. Row m·N_RF + n is column m of F heard through column n of W
   * @throws BadInputException if a shape is wrong, or a value is not finite
   * @throws IllegalStateException if no beams wait for their measurement
   */
  public void observe(ComplexMatrix... users) {
    training.observe(List.of(users));
  }

  /** Returns the {@linkplain #estimate(int) estimate} of the first user, or the only one. */
  public CovarianceEstimate estimate() {
    return estimate(0);
  }

  /**
   * Returns what is known of a user's channel by now: the strategy's belief, which includes earlier
   * trainings, or if it keeps none, the default estimator's answer to the {@link #capture}.
   *
   * @throws IllegalStateException if there is neither a belief nor a measurement
   */
  public CovarianceEstimate estimate(int user) {
    return training
        .belief(checked(user))
        .map(belief -> Aliases.warn(belief, link.training().layout()))
        .orElseGet(
            () ->
                new ConfiguredEstimator(plugins.estimator(Keys.DEFAULT_ESTIMATOR), Map.of())
                    .estimate(capture(user)));
  }

  /**
   * Returns a user's snapshots of this training so far, for any estimator.
   *
   * @throws IllegalStateException if there is none yet
   */
  public Capture capture(int user) {
    return training.capture(checked(user));
  }

  /** Returns the layout that a whole training's capture has. */
  public CaptureLayout layout() {
    return link.training().layout();
  }

  /** Returns the selector's beams for data, from every user's {@link #estimate(int) estimate}. */
  public AnalogBeams dataBeams() {
    return link.selection()
        .forEstimates(
            IntStream.range(0, link.training().setup().users()).mapToObj(this::estimate).toList());
  }

  /**
   * Starts the next training, with an empty capture. A strategy that tracks starts from its last
   * belief.
   *
   * @throws IllegalStateException if this training has not ended
   */
  public void retrain() {
    training = training.next(seeds(retrainings + 1));
    retrainings++;
  }

  private int checked(int user) {
    int users = link.training().setup().users();
    if (user < 0 || user >= users) {
      throw new BadInputException(
          "there is no user " + user + ". Count from 0 to " + (users - 1) + ".");
    }
    return user;
  }
}
