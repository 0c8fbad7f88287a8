package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/**
 * Steers each subarray at the most power that the earlier ones leave. Subarrays are orthogonal, so
 * a projection would leave everything, and all would take the strongest path: hence {@link
 * Cancellation}. Several users take turns.
 */
record SubarrayPicker(FrontEnd end, Codebook codebook, int streams) implements Alternation.End {
  @Override
  public ComplexMatrix pick(List<ComplexMatrix> covariances) {
    List<ComplexMatrix> remaining = new ArrayList<>(Covariances.served(covariances));
    List<Cancellation> cancellations = remaining.stream().map(this::cancellation).toList();
    Span span = new Span(end, codebook);
    for (int chain = 0; chain < end.chains(); chain++) {
      ComplexMatrix beam = span.strongest(remaining.get(chain % remaining.size()));
      span.add(beam);
      for (int user = 0; user < remaining.size(); user++) {
        remaining.set(user, cancellations.get(user).fromCovariance(remaining.get(user), beam));
      }
    }
    return span.beams();
  }

  private Cancellation cancellation(ComplexMatrix covariance) {
    return Cancellation.of(
        Arrays.stream(codebook.quadraticForms(covariance)).max().orElseThrow(), streams);
  }
}
