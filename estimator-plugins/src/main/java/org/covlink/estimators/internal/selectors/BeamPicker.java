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
    List<ComplexMatrix> basis = new ArrayList<>();
    int[] removed = new int[remaining.size()];
    for (int chain = 0; chain < end.chains(); chain++) {
      // A covariance catches up with the span only when its turn comes.
      int user = chain % remaining.size();
      if (removed[user] < basis.size()) {
        remaining.set(
            user,
            Covariances.deflated(
                remaining.get(user),
                ComplexMatrix.sideBySide(basis.subList(removed[user], basis.size()))));
        removed[user] = basis.size();
      }
      double[] gains = codebook.quadraticForms(remaining.get(user));
      Arrays.setAll(gains, i -> gains[i] / span.novelty(i));
      span.add(span.best(gains).orElseGet(() -> end.form(codebook.beam(0)))).ifPresent(basis::add);
    }
    return span.beams();
  }
}
