package org.example;

import org.covlink.array.FrontEnd;
import org.covlink.array.FrontEnd.Architecture;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/** Gives each chain an eigenvector, of which the front end keeps the phases. */
public final class EigenBeams implements BeamSelector {
  @Override
  public String name() {
    return "eigen-beams";
  }

  @Override
  public String description() {
    return "an example plugin: an eigenvector for each chain";
  }

  @Override
  public void check(FrontEnd bs, FrontEnd ue, Settings settings) {
    if (bs.architecture() != Architecture.FULL || ue.architecture() != Architecture.FULL) {
      throw new BadInputException("eigen-beams cannot serve subarrays. Set architecture: full.");
    }
  }

  @Override
  public AnalogBeams select(BeamRequest request, Settings settings) {
    ComplexMatrix allAntennas = ComplexMatrix.identity(request.ue().array().size());
    ComplexMatrix atBs =
        request.users().stream()
            .map(user -> user.atBs(allAntennas))
            .reduce(ComplexMatrix::plus)
            .orElseThrow();
    ComplexMatrix precoder = leading(atBs, request.bs());
    return new AnalogBeams(
        precoder,
        request.users().stream().map(user -> leading(user.atUe(precoder), request.ue())).toList());
  }

  private static ComplexMatrix leading(ComplexMatrix covariance, FrontEnd end) {
    return HermitianEigen.of(covariance).vectors().columnRange(0, end.chains());
  }
}
