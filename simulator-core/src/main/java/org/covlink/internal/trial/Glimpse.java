package org.covlink.internal.trial;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.link.Radio;
import org.covlink.math.ComplexMatrix;

/**
 * What one scheme made of the first user in one trial's first training, kept so that a report can
 * draw it.
 *
 * @param paths the strongest estimated paths; for the oracle, the true ones
 * @param films its training's belief of each of the first users, if that is shown
 * @param ladder its rate with ever more snapshots, if some scheme's belief is shown
 */
public record Glimpse(
    AntennaArray bs,
    AntennaArray ue,
    List<PathEstimate> paths,
    ComplexMatrix precoder,
    ComplexMatrix combiner,
    List<Film> films,
    List<Rung> ladder) {
  private static final int MAX_PATHS = 300;

  /**
   * With more weights than this, a hundred schemes' glimpses would not fit in a journal's record.
   */
  private static final int MAX_WEIGHTS = 30_000;

  /** Nor would two response tables of more values than this. */
  private static final int MAX_TABLE_VALUES = 250_000;

  /** What one training cost, and the users' mean rate in its time step, gross and net. */
  public record Rung(int sentSlots, long feedbackSlots, double rate, double netRate) {}

  static Optional<Glimpse> of(
      Environment environment, List<PathEstimate> paths, AnalogBeams beams) {
    Radio bs = environment.bs();
    Radio ue = environment.ue();
    return bs.array().size() * bs.chains() + ue.array().size() * ue.chains() > MAX_WEIGHTS
            || Stream.of(bs, ue)
                .flatMap(end -> end.array().table().stream())
                .anyMatch(
                    table -> table.values().rows() * table.values().columns() > MAX_TABLE_VALUES)
        ? Optional.empty()
        : Optional.of(
            new Glimpse(
                bs.array(),
                ue.array(),
                strongest(paths),
                beams.precoder(),
                beams.combiners().get(0),
                List.of(),
                List.of()));
  }

  static List<PathEstimate> strongest(List<PathEstimate> paths) {
    return paths.stream()
        .sorted(Comparator.comparingDouble(PathEstimate::power).reversed())
        .limit(MAX_PATHS)
        .toList();
  }

  /** Returns this glimpse with what a replay of its trial showed. */
  public Glimpse with(List<Film> filmed, List<Rung> rungs) {
    return new Glimpse(bs, ue, paths, precoder, combiner, filmed, rungs);
  }
}
