package org.covlink.internal.beams;

import java.util.List;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.beams.LinkCovariance;
import org.covlink.config.Settings;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.channel.FactorCovariance;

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
}
