package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/** Chooses one end's analog beams so that their span holds as much of a covariance as it can. */
final class BeamPicker implements Alternation.End {
  private final FrontEnd end;
  private final Codebook codebook;

  BeamPicker(FrontEnd end, Codebook codebook) {
    this.end = end;
    this.codebook = codebook;
  }

  /**
   * Greedily adds the steering vector a with the largest aᴴPCPa / aᴴPa, where P removes the span so
   * far. With several users' covariances C, they take turns.
   */
  @Override
  public ComplexMatrix pick(List<ComplexMatrix> covariances) {
    Span span = new Span(end, codebook);
    List<ComplexMatrix> remaining = new ArrayList<>(covariances);
    for (int chain = 0; chain < end.chains(); chain++) {
      double[] gains = codebook.quadraticForms(remaining.get(chain % remaining.size()));
      Arrays.setAll(gains, i -> gains[i] / span.novelty(i));
      span.add(span.best(gains).orElseGet(() -> end.form(codebook.beam(0))))
          .ifPresent(added -> remaining.replaceAll(rest -> Covariances.deflated(rest, added)));
    }
    return span.beams();
  }
}
