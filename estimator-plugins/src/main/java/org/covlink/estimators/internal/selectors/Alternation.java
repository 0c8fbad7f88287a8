package org.covlink.estimators.internal.selectors;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.LinkCovariance;
import org.covlink.math.ComplexMatrix;

/** Lets the two ends take turns: each chooses its beams given the other's. */
final class Alternation {
  private static final int ROUNDS = 3;

  /** Chooses one end's beams, from the covariance that it sees of each user that it serves. */
  @FunctionalInterface
  interface End {
    ComplexMatrix pick(List<ComplexMatrix> covariances);
  }

  private Alternation() {}

  /** At first the users listen on all their antennas. */
  static AnalogBeams choose(BeamRequest request, End atBs, End atUe) {
    List<LinkCovariance> users = request.users();
    List<ComplexMatrix> listening =
        Collections.nCopies(users.size(), ComplexMatrix.identity(request.ue().array().size()));
    for (int round = 1; ; round++) {
      List<ComplexMatrix> heard = listening;
      ComplexMatrix precoder =
          atBs.pick(
              IntStream.range(0, users.size())
                  .mapToObj(user -> users.get(user).atBs(heard.get(user)))
                  .toList());
      ComplexMatrix sending = AnalogBeams.basis(precoder);
      List<ComplexMatrix> combiners =
          users.stream().map(covariance -> atUe.pick(List.of(covariance.atUe(sending)))).toList();
      listening = combiners.stream().map(AnalogBeams::basis).toList();
      if (round == ROUNDS || listening.equals(heard)) {
        return new AnalogBeams(precoder, combiners);
      }
    }
  }
}
