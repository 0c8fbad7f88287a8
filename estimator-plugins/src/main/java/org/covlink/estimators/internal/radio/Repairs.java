package org.covlink.estimators.internal.radio;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.Phases;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.sensing.Look;

/**
 * Undoes the radio's faults. A quick look raises each suspicion, and one rule settles them all: the
 * capture with the fault undone must have clearly more evidence than the capture as it is.
 */
public final class Repairs {
  /** ln of the prior odds against any one fault. */
  private static final double MARGIN = 10;

  /** About how well the log-likelihood of many paths is known. */
  private static final double SAMPLING_ERROR = 3;

  private static final double SHORT_RUN = 0.2;

  /** More log-likelihood than a longer run can add. */
  private static final double BEYOND_DOUBT = 100;

  private final Hearing hearing;
  private final ManyPaths byManyPaths;

  /** Gives the log-likelihood of a model that may have any number of paths. */
  @FunctionalInterface
  public interface ManyPaths {
    /** Samples for this multiple of an estimate's time. */
    double logLikelihood(PathFit start, double effort);
  }

  private record Suspect(Hearing hearing, double evidence) {
    static Suspect byPaths(Hearing hearing) {
      return new Suspect(hearing, hearing.pathEvidence());
    }
  }

  private Repairs(Hearing hearing, ManyPaths byManyPaths) {
    this.hearing = hearing;
    this.byManyPaths = byManyPaths;
  }

  /** Undoes the faults that show at a quick look, in a capture that is not silent. */
  public static Repairs of(Capture capture, ManyPaths byManyPaths) {
    CaptureLayout layout = capture.layout();
    // The phase of a lone measurement says nothing of a path's direction.
    Repairs best =
        new Repairs(
            new Hearing(
                Reception.of(
                    Look.layout(layout).measurements() == 1
                        ? Reception.copy(capture, y -> y, true).phases(Phases.NONE).build()
                        : capture)),
            byManyPaths);
    for (Optional<Repairs> next = best.oneMore(); next.isPresent(); next = best.oneMore()) {
      best = next.get();
    }
    return best;
  }

  /** An offset or a turn could pass for a mode, so those must make the paths themselves fit. */
  private Optional<Repairs> oneMore() {
    return best(
        Stream.of(
                ChainFaults.suspects(hearing).stream()
                    .map(Hearing::new)
                    .map(chain -> new Suspect(chain, chain.evidence())),
                Offsets.suspect(hearing).stream().map(Suspect::byPaths),
                new SlotPhases(hearing).hinted().stream().map(Suspect::byPaths))
            .flatMap(suspects -> suspects));
  }

  /** Searches for a fault that takes longer to find, in a capture that does not fit. */
  public Optional<Repairs> further() {
    return best(new SlotPhases(hearing).searched().stream().map(Suspect::byPaths));
  }

  /** A model that fits badly overstates every difference, by its dispersion. */
  private Optional<Repairs> best(Stream<Suspect> suspects) {
    return suspects
        .max(Comparator.comparingDouble(Suspect::evidence))
        .filter(
            suspect ->
                suspect.evidence()
                    > hearing.evidence() + MARGIN * suspect.hearing().fit().dispersion())
        .filter(suspect -> holdsAmongManyPaths(suspect.hearing()))
        .map(suspect -> new Repairs(suspect.hearing(), byManyPaths));
  }

  /**
   * Each narrow beam hears other rays of a dense channel, which to a few paths looks like a lost
   * phase, or like a chain's own noise. A short run settles most cases, but may not have found
   * those rays yet.
   */
  private boolean holdsAmongManyPaths(Hearing repaired) {
    double lead = lead(repaired, SHORT_RUN);
    return lead > SAMPLING_ERROR && (lead > BEYOND_DOUBT || lead(repaired, 1) > SAMPLING_ERROR);
  }

  private double lead(Hearing repaired, double effort) {
    return repaired.evidence(byManyPaths.logLikelihood(repaired.fit(), effort))
        - hearing.evidence(byManyPaths.logLikelihood(hearing.fit(), effort));
  }

  /** Returns the repaired capture's paths. */
  public PathFit fit() {
    return hearing.fit();
  }

  /** Returns a warning for each fault. */
  public List<EstimateWarning> warnings() {
    return hearing.reception().warnings();
  }
}
