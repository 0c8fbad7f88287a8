package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.List;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Algorithm 1 of El Ayach, Rajagopal, Abu-Surra, Pi and Heath, "Spatially Sparse Precoding in
 * Millimeter Wave MIMO Systems" (2014), with the codebook as the dictionary A_t.
 *
 * <p>Each chain takes the atom with the largest diagonal entry of ΨΨᴴ, Ψ = A_tᴴ·F_res, where F_res
 * is what a least-squares fit by the beams so far leaves of the target F_opt. Only F_res·F_resᴴ is
 * kept. Its norm changes no choice, and F_BB is left to baseband. Several users take turns.
 */
record OmpPicker(FrontEnd end, Codebook dictionary, int streams) implements Alternation.End {
  @Override
  public ComplexMatrix pick(List<ComplexMatrix> covariances) {
    List<ComplexMatrix> targets =
        Covariances.served(covariances).stream().map(this::target).toList();
    return end.architecture() == FrontEnd.Architecture.FULL
        ? pursue(targets)
        : new SubarrayPicker(end, dictionary, streams).pick(targets);
  }

  /**
   * Returns F_opt·F_optᴴ for F_opt = U·√Λ, with an eigenvector for each chain. The paper knows the
   * channel, and needs one for each stream; under fading, the streams move among all of them.
   */
  private ComplexMatrix target(ComplexMatrix covariance) {
    ComplexMatrix factor = HermitianEigen.of(covariance).factor();
    ComplexMatrix leading = factor.columnRange(0, Math.min(end.chains(), factor.columns()));
    return leading.timesAdjoint(leading);
  }

  private ComplexMatrix pursue(List<ComplexMatrix> targets) {
    Span span = new Span(end, dictionary);
    List<ComplexMatrix> residuals = new ArrayList<>(targets);
    for (int chain = 0; chain < end.chains(); chain++) {
      int user = chain % targets.size();
      // Once a target is met, spare chains stand beside it, where an estimate's error lies.
      boolean met = Covariances.trace(residuals.get(user)) < Covariances.ROUND_OFF;
      span.add(span.strongest((met ? targets : residuals).get(user)))
          .ifPresent(added -> residuals.replaceAll(rest -> Covariances.deflated(rest, added)));
    }
    return span.beams();
  }
}
