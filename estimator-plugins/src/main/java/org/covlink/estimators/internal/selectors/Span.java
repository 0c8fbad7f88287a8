package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/** The beams that one end has chosen so far, chain by chain. P projects out their span. */
final class Span {
  /** A beam must have this share of its power outside the span so far, or baseband is ill-posed. */
  private static final double MIN_NOVELTY = 0.05;

  private final FrontEnd end;
  private final Codebook codebook;
  private final List<ComplexMatrix> beams = new ArrayList<>();
  private final double[] novelty;
  private ComplexMatrix basis;

  Span(FrontEnd end, Codebook codebook) {
    this.end = end;
    this.codebook = codebook;
    novelty = new double[codebook.size()];
    Arrays.fill(novelty, 1);
    basis = ComplexMatrix.zeros(end.array().size(), 0);
  }

  /** Returns the beams, a column each. */
  ComplexMatrix beams() {
    return ComplexMatrix.sideBySide(beams);
  }

  /** Returns P·x. */
  ComplexMatrix outside(ComplexMatrix x) {
    return x.minus(basis.times(basis.adjointTimes(x)));
  }

  /** Returns aᴴPa for a beam of the codebook. */
  double novelty(int index) {
    return novelty[index];
  }

  /** Returns whether enough of a beam lies outside the span. */
  boolean admits(ComplexMatrix beam) {
    return outside(beam).normSquared() > threshold() / 2;
  }

  /** Gives the next chain a beam, and returns the unit vector that the span gains, if any. */
  Optional<ComplexMatrix> add(ComplexMatrix beam) {
    beams.add(beam);
    ComplexMatrix outside = outside(beam);
    if (outside.normSquared() <= 1e-9) {
      return Optional.empty();
    }
    ComplexMatrix added = outside.scale(1 / Math.sqrt(outside.normSquared()));
    basis = ComplexMatrix.sideBySide(List.of(basis, added));
    // Subarrays share no antenna, so there every beam of the next chain is wholly new.
    if (end.architecture() == FrontEnd.Architecture.FULL && beams.size() < end.chains()) {
      double[] covered = codebook.quadraticForms(added.timesAdjoint(added));
      Arrays.setAll(novelty, i -> novelty[i] - covered[i]);
    }
    return Optional.of(added);
  }

  /**
   * Returns the new beam of the codebook with the highest score, as the next chain forms it. Coarse
   * phase shifters can turn a new direction into an old beam; then the next best is tried.
   */
  Optional<ComplexMatrix> best(double[] scores) {
    double threshold = threshold();
    double[] open = new double[scores.length];
    Arrays.setAll(open, i -> novelty[i] > threshold ? scores[i] : Double.NEGATIVE_INFINITY);
    while (true) {
      int best = 0;
      for (int i = 1; i < open.length; i++) {
        best = open[i] > open[best] ? i : best;
      }
      if (open[best] == Double.NEGATIVE_INFINITY) {
        return Optional.empty();
      }
      ComplexMatrix beam = end.form(codebook.beam(best), beams.size());
      if (admits(beam)) {
        return Optional.of(beam);
      }
      open[best] = Double.NEGATIVE_INFINITY;
    }
  }

  /** Returns the new steering beam f of the next chain with the largest fᴴCf. */
  ComplexMatrix strongest(ComplexMatrix covariance) {
    ComplexMatrix block = onNextChain(onNextChain(covariance).adjoint());
    return best(Covariances.withoutTies(codebook.quadraticForms(block)))
        .orElseGet(this::anyNewBeam);
  }

  /** Returns x with zeros in the rows of the antennas that the next chain does not drive. */
  ComplexMatrix onNextChain(ComplexMatrix x) {
    return end.architecture() == FrontEnd.Architecture.FULL
        ? x
        : x.transpose().scaleColumns(m -> end.drives(beams.size(), m) ? 1 : 0).transpose();
  }

  /** The phases of a vector w outside the span make a new beam: wᴴf ≈ ‖w‖₁/√M is not 0. */
  private ComplexMatrix anyNewBeam() {
    ComplexMatrix projector = outside(ComplexMatrix.identity(end.array().size()));
    return end.form(Covariances.longestColumn(projector), beams.size());
  }

  private double threshold() {
    return Math.min(MIN_NOVELTY, Arrays.stream(novelty).max().orElseThrow() / 2);
  }
}
