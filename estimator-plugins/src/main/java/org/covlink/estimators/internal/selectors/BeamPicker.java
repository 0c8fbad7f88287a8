package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/** Chooses one end's analog beams so that their span holds as much of a covariance as it can. */
final class BeamPicker {
  private static final int OVERSAMPLING = 4;

  /** A beam must have this share of its power outside the span so far, or baseband is ill-posed. */
  private static final double MIN_NOVELTY = 0.05;

  private final FrontEnd end;
  private final Codebook codebook;

  BeamPicker(FrontEnd end) {
    this.end = end;
    this.codebook = new Codebook(end.array(), OVERSAMPLING);
  }

  /**
   * Greedily adds the steering vector a with the largest aᴴPCPa / aᴴPa, where P removes the span so
   * far. With several users' covariances C, they take turns.
   */
  ComplexMatrix pick(List<ComplexMatrix> covariances) {
    if (end.chains() == end.array().size() && end.phaseBits() == 0) {
      return wholeBasis(covariances.get(0));
    }
    List<ComplexMatrix> beams = new ArrayList<>();
    ComplexMatrix span = ComplexMatrix.zeros(end.array().size(), 0);
    double[] novelty = new double[codebook.size()];
    Arrays.fill(novelty, 1);
    List<ComplexMatrix> remaining = covariances;
    for (int chain = 0; chain < end.chains(); chain++) {
      ComplexMatrix beam =
          best(codebook.quadraticForms(remaining.get(chain % remaining.size())), novelty, span);
      beams.add(beam);
      ComplexMatrix outside = outside(span, beam);
      if (chain + 1 < end.chains() && outside.normSquared() > 1e-9) {
        ComplexMatrix added = outside.scale(1 / Math.sqrt(outside.normSquared()));
        span = ComplexMatrix.sideBySide(List.of(span, added));
        double[] covered = codebook.quadraticForms(added.timesAdjoint(added));
        Arrays.setAll(novelty, i -> novelty[i] - covered[i]);
        remaining = remaining.stream().map(covariance -> deflated(covariance, added)).toList();
      }
    }
    return ComplexMatrix.sideBySide(beams);
  }

  /** With a chain for every antenna, the orthogonal DFT beams span everything; strongest first. */
  private ComplexMatrix wholeBasis(ComplexMatrix covariance) {
    Codebook dft = new Codebook(end.array(), 1);
    double[] power = dft.quadraticForms(covariance);
    return dft.beams(
        IntStream.range(0, dft.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -power[i]))
            .toList());
  }

  private static ComplexMatrix outside(ComplexMatrix span, ComplexMatrix beam) {
    return beam.minus(span.times(span.adjointTimes(beam)));
  }

  /** (I − qqᴴ)·C·(I − qqᴴ) = C − z·qᴴ − q·zᴴ, with z = Cq − (qᴴCq/2)·q. */
  private static ComplexMatrix deflated(ComplexMatrix covariance, ComplexMatrix q) {
    ComplexMatrix image = covariance.times(q);
    ComplexMatrix z = image.plusScaled(-q.adjointTimes(image).re(0, 0) / 2, q);
    return covariance.minus(
        ComplexMatrix.sideBySide(List.of(z, q))
            .timesAdjoint(ComplexMatrix.sideBySide(List.of(q, z))));
  }

  /**
   * Coarse phase shifters can turn a new direction into an old beam; then the next best is tried.
   */
  private ComplexMatrix best(double[] power, double[] novelty, ComplexMatrix span) {
    double threshold = Math.min(MIN_NOVELTY, Arrays.stream(novelty).max().orElseThrow() / 2);
    Arrays.setAll(
        power, i -> novelty[i] > threshold ? power[i] / novelty[i] : Double.NEGATIVE_INFINITY);
    while (true) {
      int best = 0;
      for (int i = 1; i < power.length; i++) {
        best = power[i] > power[best] ? i : best;
      }
      ComplexMatrix beam = end.form(codebook.beam(best));
      if (power[best] == Double.NEGATIVE_INFINITY
          || outside(span, beam).normSquared() > threshold / 2) {
        return beam;
      }
      power[best] = Double.NEGATIVE_INFINITY;
    }
  }
}
