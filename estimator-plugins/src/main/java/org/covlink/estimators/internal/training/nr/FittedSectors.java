package org.covlink.estimators.internal.training.nr;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.array.Manifold;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/** The wide beams of an array that is no lattice, each fitted to the responses of its sector. */
final class FittedSectors implements Sectors {
  private static final int OVERSAMPLING = 2;
  private static final int STEPS = 40;
  private static final int STARTS = 8;

  /** ε times the sector's responses, whose gains add up to about 2: a deeper dip counts no more. */
  private static final double FLOOR = 0.5;

  private final AntennaArray array;
  private final FrontEnd blocks;
  private final Manifold manifold;
  private final List<Direction> directions;

  FittedSectors(AntennaArray array, int antennasInABeam) {
    this.array = array;
    blocks = new FrontEnd(array, array.size() / antennasInABeam, FrontEnd.Architecture.SUBARRAY, 0);
    manifold = array.manifold();
    directions = Codebook.of(FrontEnd.ideal(array, 1), OVERSAMPLING).directions();
  }

  /** No more beams than antennas can be orthogonal. */
  @Override
  public int finest() {
    return Math.max(1, Math.min(array.size(), directions.size() / OVERSAMPLING) / blocks.chains());
  }

  @Override
  public List<ComplexMatrix> beams(int limit) {
    return split(directions, Math.min(limit, finest()))
        .map(array::responses)
        .map(this::fitEachBlock)
        .toList();
  }

  /**
   * Halves some directions across their longer side, in beamwidths, until there are enough parts.
   */
  private Stream<List<Direction>> split(List<Direction> region, int parts) {
    if (parts == 1) {
      return Stream.of(region);
    }
    ToDoubleFunction<Direction> across =
        d ->
            manifold
                .across()
                .map(along -> manifold.locate(d).across() / along.beamwidth())
                .orElse(0.0);
    ToDoubleFunction<Direction> up =
        d -> manifold.up().map(along -> manifold.locate(d).up() / along.beamwidth()).orElse(0.0);
    List<Direction> sorted =
        region.stream()
            .sorted(
                Comparator.comparingDouble(
                    extent(region, across) >= extent(region, up) ? across : up))
            .toList();
    int half = parts / 2;
    int cut = region.size() * half / parts;
    return Stream.concat(
        split(sorted.subList(0, cut), half),
        split(sorted.subList(cut, region.size()), parts - half));
  }

  private static double extent(List<Direction> region, ToDoubleFunction<Direction> along) {
    DoubleSummaryStatistics values = region.stream().mapToDouble(along).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  /** Each block has weights of its own, so that any chain can form the beam. */
  private ComplexMatrix fitEachBlock(ComplexMatrix responses) {
    return IntStream.range(0, blocks.chains())
        .mapToObj(block -> fit(responses, block))
        .reduce(ComplexMatrix::plus)
        .orElseThrow();
  }

  /**
   * Climbs Σ log(|aᴴf|² + ε) over a sector's responses a, by f ← phase(g + μ·f) with the gradient g
   * and μ = fᴴg. The logarithm fills the dips first. The climb ends at a local maximum, so it has
   * several fixed starts.
   */
  private ComplexMatrix fit(ComplexMatrix responses, int block) {
    Random random = new Random(block);
    double floor = FLOOR / responses.columns() / blocks.chains();
    return Stream.concat(
            Stream.of(responses.column(responses.columns() / 2)),
            Stream.generate(() -> mixture(responses, random)).limit(STARTS))
        .map(start -> climb(start, responses, block, floor))
        .max(Comparator.comparingDouble(beam -> worth(beam.adjointTimes(responses), floor)))
        .orElseThrow();
  }

  private static ComplexMatrix mixture(ComplexMatrix responses, Random random) {
    ComplexMatrix.Builder weights = ComplexMatrix.builder(responses.columns(), 1);
    for (int i = 0; i < responses.columns(); i++) {
      weights.set(i, 0, random.nextGaussian(), random.nextGaussian());
    }
    return responses.times(weights.build());
  }

  private static double worth(ComplexMatrix heard, double floor) {
    return IntStream.range(0, heard.columns())
        .mapToDouble(i -> Math.log(heard.columnNormSquared(i) + floor))
        .sum();
  }

  private ComplexMatrix climb(
      ComplexMatrix start, ComplexMatrix responses, int block, double floor) {
    ComplexMatrix beam = blocks.form(start, block);
    for (int step = 0; step < STEPS; step++) {
      ComplexMatrix heard = beam.adjointTimes(responses);
      ComplexMatrix ascent =
          responses.timesAdjoint(heard.scaleColumns(i -> 1 / (heard.columnNormSquared(i) + floor)));
      beam = blocks.form(ascent.plusScaled(beam.adjointTimes(ascent).re(0, 0), beam), block);
    }
    return beam;
  }
}
