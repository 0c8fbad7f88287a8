package org.covlink.estimators.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The positive part of mean G·(S − σ²I)·Gᴴ over many blocks, within a subspace Q of few dimensions.
 * Q is the whole space of small arrays. Otherwise it is the span of B = [G·S^½ …], which holds all
 * that was heard, or B's leading modes if B is too wide to keep.
 */
final class HoppingMean {
  /** The most columns of Q. At 256×64 antennas they take 32 MB. */
  private static final int WIDTH = 128;

  /** Each multiplication by B·Bᴴ favours a mode by its eigenvalue. */
  private static final int ITERATIONS = 4;

  private final List<BackProjection> projections;
  private final int antennas;

  /** Takes each block's G, and M·N. */
  HoppingMean(List<BackProjection> projections, int antennas) {
    this.projections = projections;
    this.antennas = antennas;
  }

  /** Returns a factor of Q·[Qᴴ·mean G(S − σ²I)Gᴴ·Q]₊·Qᴴ. */
  ComplexMatrix factor(double noise) {
    ComplexMatrix basis = basis();
    ComplexMatrix core = ComplexMatrix.zeros(basis.columns(), basis.columns());
    for (BackProjection projection : projections) {
      ComplexMatrix seen = projection.forward(basis);
      ComplexMatrix signal = projection.block().lessNoise(noise).covariance();
      core = core.plusScaled(projection.share(), seen.adjointTimes(signal.times(seen)));
    }
    return basis.times(HermitianEigen.of(core).factor());
  }

  private ComplexMatrix basis() {
    if (antennas <= WIDTH) {
      return ComplexMatrix.identity(antennas);
    }
    if (projections.stream().mapToInt(projection -> width(projection.block())).sum() <= WIDTH) {
      return AnalogBeams.basis(
          ComplexMatrix.sideBySide(projections.stream().map(HoppingMean::columns).toList()));
    }
    ComplexMatrix basis = randomStart();
    for (int i = 0; i < ITERATIONS; i++) {
      basis = AnalogBeams.basis(multiply(basis));
    }
    return basis;
  }

  /** Returns B·Bᴴ·X, with only a batch of B's columns in memory at a time. */
  private ComplexMatrix multiply(ComplexMatrix x) {
    ComplexMatrix sum = ComplexMatrix.zeros(antennas, x.columns());
    List<ComplexMatrix> batch = new ArrayList<>();
    int waiting = 0;
    for (int b = 0; b < projections.size(); b++) {
      batch.add(columns(projections.get(b)));
      waiting += width(projections.get(b).block());
      if (waiting >= WIDTH / 2 || b == projections.size() - 1) {
        ComplexMatrix part = ComplexMatrix.sideBySide(batch);
        batch.clear();
        waiting = 0;
        sum = sum.plus(part.times(part.adjointTimes(x)));
      }
    }
    return sum;
  }

  /** Returns one block's columns of B. */
  private static ComplexMatrix columns(BackProjection projection) {
    ComplexMatrix root = HermitianEigen.of(projection.block().covariance()).factor();
    return projection.back(root.scale(Math.sqrt(projection.share())));
  }

  private static int width(Block block) {
    return Math.min(block.size(), block.count());
  }

  private ComplexMatrix randomStart() {
    Random random = new Random(0);
    ComplexMatrix.Builder start = ComplexMatrix.builder(antennas, WIDTH);
    for (int j = 0; j < WIDTH; j++) {
      for (int i = 0; i < antennas; i++) {
        start.set(i, j, random.nextDouble() - 0.5, random.nextDouble() - 0.5);
      }
    }
    return start.build();
  }
}
