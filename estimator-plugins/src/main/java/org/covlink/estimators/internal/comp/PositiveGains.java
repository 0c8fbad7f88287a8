package org.covlink.estimators.internal.comp;

import java.util.List;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/** Makes a covariance of a Γ that subtracting the noise has left indefinite. */
final class PositiveGains {
  private PositiveGains() {}

  /**
   * Returns the Γ₊ ⪰ 0 that minimises ‖Cᴴ(Γ₊ − Γ)C‖_F, where C·Cᴴ is the blocks' mean AᴴA: it drops
   * the negative eigenvalues of CᴴΓC. With fixed beams, that is the least-squares fit of A·Γ₊·Aᴴ to
   * S − σ²I.
   */
  static ComplexMatrix nearest(Sensing sensing, List<Angles> angles, ComplexMatrix gamma) {
    if (angles.isEmpty()) {
      return gamma;
    }
    Atoms atoms = new Atoms(sensing);
    ComplexMatrix gram = ComplexMatrix.zeros(angles.size(), angles.size());
    for (Block block : sensing.blocks()) {
      ComplexMatrix a = atoms.matrix(block, angles);
      gram = gram.plusScaled(sensing.share(block), a.adjointTimes(a));
    }
    HermitianEigen metric = HermitianEigen.of(gram);
    ComplexMatrix c = metric.factor();
    ComplexMatrix root =
        metric.inverseFactor().times(HermitianEigen.of(c.adjointTimes(gamma.times(c))).factor());
    return root.timesAdjoint(root);
  }
}
