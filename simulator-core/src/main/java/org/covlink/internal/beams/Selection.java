package org.covlink.internal.beams;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.beams.LinkCovariance;
import org.covlink.config.Settings;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.math.ComplexMatrix;

/** A beam selector with its settings, on one link. */
public record Selection(
    BeamSelector selector,
    Settings settings,
    FrontEnd bs,
    FrontEnd ue,
    int streams,
    List<Double> frequencyRatios) {
  private record Request(
      FrontEnd bs,
      FrontEnd ue,
      List<LinkCovariance> users,
      int streams,
      List<Double> frequencyRatios)
      implements BeamRequest {}

  /** Returns the beams for some users' covariances, as the front ends form them. */
  public AnalogBeams choose(List<? extends LinkCovariance> users) {
    return selector
        .select(new Request(bs, ue, List.copyOf(users), streams, frequencyRatios), settings)
        .formedBy(bs, ue, users.size());
  }

  /** Returns the beams for each user's estimate. */
  public AnalogBeams forEstimates(List<CovarianceEstimate> estimates) {
    return choose(
        estimates.stream()
            .map(
                estimate ->
                    new FactorCovariance(estimate.factor(), bs.array().size(), ue.array().size()))
            .toList());
  }

  /**
   * Returns the estimator's own beams, if it gave some for every user. The users take turns for the
   * base station's chains, each with the next of its own beams; on subarrays, with its beam for
   * that chain.
   */
  public Optional<AnalogBeams> ownBeams(List<CovarianceEstimate> estimates) {
    List<AnalogBeams> own =
        estimates.stream()
            .flatMap(estimate -> estimate.beams().stream())
            .map(beams -> beams.formedBy(bs, ue, 1))
            .toList();
    if (own.size() < estimates.size()) {
      return Optional.empty();
    }
    List<ComplexMatrix> sent = new ArrayList<>();
    for (int chain = 0; chain < bs.chains(); chain++) {
      ComplexMatrix wanted = own.get(chain % own.size()).precoder();
      int next = bs.architecture() == FrontEnd.Architecture.SUBARRAY ? chain : chain / own.size();
      sent.add(wanted.column(next % wanted.columns()));
    }
    return Optional.of(
        new AnalogBeams(
            bs.form(ComplexMatrix.sideBySide(sent)),
            own.stream().map(beams -> beams.combiners().get(0)).toList()));
  }
}
