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
 */
public record Glimpse(
    AntennaArray bs,
    AntennaArray ue,
    List<PathEstimate> paths,
    ComplexMatrix precoder,
    ComplexMatrix combiner) {
  private static final int MAX_PATHS = 300;

  /**
   * With more weights than this, a hundred schemes' glimpses would not fit in a journal's record.
   */
  private static final int MAX_WEIGHTS = 30_000;

  /** Nor would two response tables of more values than this. */
  private static final int MAX_TABLE_VALUES = 250_000;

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
                paths.stream()
                    .sorted(Comparator.comparingDouble(PathEstimate::power).reversed())
                    .limit(MAX_PATHS)
                    .toList(),
                beams.precoder(),
                beams.combiners().get(0)));
  }
}
