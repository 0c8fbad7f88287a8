package org.covlink.internal.sounding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Phases;
import org.covlink.internal.link.Band;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;

/**
 * One training whose air is the caller's radio. It splits the strategy's probes into snapshots, and
 * checks each measurement before anything changes.
 */
public final class LiveTraining {
  /** Estimators take the fourth power of a measurement, which must stay finite. */
  private static final double MAX_MAGNITUDE = 1e50;

  private final TrainingMethod method;
  private final Band band;
  private final TrainingLoop loop;
  // The probes of the round that the strategy has yet to hear.
  private final Deque<Probe> unheard = new ArrayDeque<>();
  // For each snapshot, each user's.
  private final List<List<Capture>> snapshots = new ArrayList<>();
  private int heard;
  private int handedOut;
  private boolean ended;

  /** Starts a link's first training. */
  public LiveTraining(TrainingMethod method, Band band, TrialSeeds seeds) {
    this(method, band, new TrainingLoop(method, seeds));
  }

  private LiveTraining(TrainingMethod method, Band band, TrainingLoop loop) {
    this.method = method;
    this.band = band;
    this.loop = loop;
  }

  /** Starts the training after this one, which must have ended. */
  public LiveTraining next(TrialSeeds seeds) {
    if (!hasEnded()) {
      throw new IllegalStateException(
          "this training still needs snapshot "
              + observed()
              + ". Finish it before the next starts.");
    }
    return new LiveTraining(method, band, loop.next(seeds));
  }

  /** Returns whether no snapshot is left. Between rounds, it has the strategy choose the next. */
  public boolean hasEnded() {
    if (unheard.isEmpty() && !ended) {
      unheard.addAll(loop.ask());
      ended = unheard.isEmpty();
    }
    return ended;
  }

  /**
   * Hands out the beams of up to so many of the round's snapshots that are still to be observed.
   */
  public List<AnalogBeams> handOut(int most) {
    if (hasEnded()) {
      return List.of();
    }
    List<AnalogBeams> beams = new ArrayList<>();
    int done = observed() - heard;
    for (Iterator<Probe> probes = unheard.iterator();
        probes.hasNext() && beams.size() < most;
        done = 0) {
      Probe probe = probes.next();
      beams.addAll(
          Collections.nCopies(
              Math.min(probe.repeats() - done, most - beams.size()),
              new AnalogBeams(probe.precoder(), probe.combiners())));
    }
    handedOut = Math.max(handedOut, observed() + beams.size());
    return Collections.unmodifiableList(beams);
  }

  /** Takes each user's measurements of the oldest snapshot that has been handed out. */
  public void observe(List<ComplexMatrix> users) {
    if (handedOut == observed()) {
      throw new IllegalStateException(
          ended
              ? "the training has ended, after "
                  + observed()
                  + " snapshots. Retrain to measure more."
              : "the beams of snapshot "
                  + observed()
                  + " have not been handed out. Take them first, and observe each snapshot once.");
    }
    if (users.size() != method.setup().users()) {
      throw new BadInputException(
              "there are measurements of "
                  + users.size()
                  + " users, not of "
                  + method.setup().users()
                  + ". Give one matrix for each user.")
          .at("snapshot " + observed());
    }
    Probe probe = unheard.element();
    snapshots.add(
        IntStream.range(0, users.size())
            .mapToObj(user -> snapshot(probe, user, users.get(user)))
            .toList());
    if (observed() - heard == probe.repeats()) {
      List<Capture> repeats =
          IntStream.range(0, users.size()).mapToObj(user -> since(heard, user)).toList();
      unheard.remove();
      heard = observed();
      loop.hear(repeats);
    }
  }

  private Capture snapshot(Probe probe, int user, ComplexMatrix y) {
    ComplexMatrix combiner = probe.combiners().get(user);
    try {
      checkShape(y, probe.precoder().columns(), combiner.columns());
      checkValues(y);
    } catch (BadInputException e) {
      throw e.at("snapshot " + observed() + (probe.combiners().size() > 1 ? ", user " + user : ""));
    }
    Capture.Builder capture = method.setup().capture(List.of(probe.precoder()), List.of(combiner));
    double[] offsetsHz = band.offsetsHz(band.pilots());
    for (int k = 0; k < y.columns(); k++) {
      capture.measurements(y.column(k), band.frequencyRatio(offsetsHz[k / method.setup().pairs()]));
    }
    return capture.build();
  }

  private void checkShape(ComplexMatrix y, int slots, int chains) {
    if (y.rows() != slots * chains || y.columns() != method.setup().subcarriers()) {
      throw new BadInputException(
          "y is "
              + y
              + ", not "
              + slots * chains
              + "×"
              + method.setup().subcarriers()
              + ". Give a column for each pilot"
              + (method.setup().pairs() > 1 ? " and pair of polarisations" : "")
              + ", with a row for each column of W in the first slot, then in the second, and so"
              + " on.");
    }
  }

  private void checkValues(ComplexMatrix y) {
    for (int k = 0; k < y.columns(); k++) {
      for (int row = 0; row < y.rows(); row++) {
        if (!(Math.hypot(y.re(row, k), y.im(row, k)) <= MAX_MAGNITUDE)) {
          throw badValue("NaN, infinity or more than 1e50", row, k, "Measure these beams again.");
        }
        if (method.setup().phases() == Phases.NONE && (y.re(row, k) < 0 || y.im(row, k) != 0)) {
          throw badValue(
              "a negative or complex value",
              row,
              k,
              "With no phases, give |y|: the root of each power, not in dB.");
        }
      }
    }
  }

  private static BadInputException badValue(String what, int row, int column, String cure) {
    return new BadInputException(
        "y holds "
            + what
            + " at row "
            + row
            + ", column "
            + column
            + " (counting from 0). "
            + cure);
  }

  /** Returns the number of snapshots that have been observed. */
  public int observed() {
    return snapshots.size();
  }

  /** Returns all that a user has observed. */
  public Capture capture(int user) {
    if (snapshots.isEmpty()) {
      throw new IllegalStateException(
          "this training has no measurement yet. Observe a snapshot first.");
    }
    return since(0, user);
  }

  private Capture since(int first, int user) {
    return method.join(
        snapshots.subList(first, observed()).stream().map(users -> users.get(user)).toList());
  }

  /** Returns what the strategy believes of a user, if it keeps a belief. */
  public Optional<CovarianceEstimate> belief(int user) {
    return loop.belief(user);
  }
}
