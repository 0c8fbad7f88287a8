package org.covlink.estimators.internal.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.likelihood.Whiteness;
import org.covlink.estimators.internal.modes.Reduction;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Look;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.jspecify.annotations.Nullable;

/** A {@link Reception} as the estimator hears it, with its paths and its evidence. */
final class Hearing {
  private final Reception reception;
  private final Sensing sensing;
  private final List<ComplexMatrix> whiteners = new ArrayList<>();
  private double logJacobian;
  private @Nullable PathFit fit;

  Hearing(Reception reception) {
    this.reception = reception;
    Sensing plain = Sensing.withSquint(reception.capture());
    List<Look> looks = Look.of(reception.capture());
    int bands = plain.blocks().size() / looks.size();
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < looks.size(); i++) {
      ComplexMatrix combiner = looks.get(i).combiner();
      HermitianEigen gram = HermitianEigen.of(combiner.adjointTimes(combiner));
      ComplexMatrix inverse = gram.inverseFactor();
      for (Block block : plain.blocks().subList(i * bands, (i + 1) * bands)) {
        ComplexMatrix whitener =
            block.combiner().toMatrix().adjointTimes(combiner).times(inverse).timesAdjoint(inverse);
        logJacobian -=
            block.count()
                * (block.size() * Math.log(plain.unscaledNoise(1))
                    + block.precoder().columns() * logDeterminant(gram));
        blocks.add(withChainNoise(block, whitener));
      }
    }
    sensing = plain.with(blocks, plain.noise());
  }

  private static double logDeterminant(HermitianEigen eigen) {
    return IntStream.range(0, eigen.rank()).mapToDouble(i -> Math.log(eigen.value(i))).sum();
  }

  /** Whitens a block again, for the noise I + T·diag(chain noise)·Tᴴ. */
  private Block withChainNoise(Block block, ComplexMatrix whitener) {
    if (reception.chainNoise().stream().allMatch(noise -> noise == 0)) {
      whiteners.add(whitener);
      return block;
    }
    ComplexMatrix own =
        whitener.scaleColumns(chain -> Math.sqrt(reception.chainNoise().get(chain)));
    HermitianEigen noise =
        HermitianEigen.of(own.timesAdjoint(own).plus(ComplexMatrix.identity(own.rows())));
    ComplexMatrix again =
        noise.vectors().scaleColumns(i -> 1 / Math.sqrt(Math.max(1, noise.value(i))));
    int slots = block.precoder().columns();
    logJacobian -= block.count() * slots * logDeterminant(noise);
    whiteners.add(again.adjointTimes(whitener));
    ComplexMatrix y =
        Kronecker.sandwich(again.adjoint(), block.snapshots(), ComplexMatrix.identity(slots));
    return new Block(
        block.precoder(),
        Buffer.of(block.combiner().toMatrix().times(again)),
        block.frequencyRatio(),
        y,
        y.timesAdjoint(y).scale(1.0 / y.columns()));
  }

  Reception reception() {
    return reception;
  }

  Sensing sensing() {
    return sensing;
  }

  /**
   * Returns T of one block, which takes what the chains gave in a slot to its white measurements.
   */
  ComplexMatrix whitener(int block) {
    return whiteners.get(block);
  }

  PathFit fit() {
    if (fit == null) {
      fit = PathFit.of(sensing);
    }
    return fit;
  }

  /** Returns ln p(original capture), from a log-likelihood of the blocks. */
  double evidence(double logLikelihood) {
    return logLikelihood + logJacobian + reception.logPrior();
  }

  /** Returns the evidence for uncorrelated paths on ideal arrays. */
  double pathEvidence() {
    return evidence(fit().score());
  }

  /** Returns that, or the evidence for modes where fixed beams give one that is higher. */
  double evidence() {
    if (sensing.layout().hopping()) {
      return pathEvidence();
    }
    Reduction modes = Reduction.of(sensing);
    return Math.max(pathEvidence(), evidence(modes.fit().score() + modes.logEvidence()));
  }

  /** Returns whether a path stands out, and the paths fit. */
  boolean isClean() {
    return !sensing.isSilent() && fit().hasPath() && Whiteness.holds(sensing, List.of(fit().fit()));
  }
}
