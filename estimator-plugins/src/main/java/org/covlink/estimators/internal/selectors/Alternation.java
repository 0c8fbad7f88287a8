package org.covlink.estimators.internal.selectors;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.LinkCovariance;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/** Lets the two ends take turns: each chooses its beams given the other's. */
final class Alternation {
  private static final int ROUNDS = 3;
  static final int OVERSAMPLING = 4;

  /** Chooses one end's beams, from the covariance that it sees of each user that it serves. */
  @FunctionalInterface
  interface End {
    ComplexMatrix pick(List<ComplexMatrix> covariances);
  }

  /** Makes a selector's rule for one end, given that end's oversampled steering vectors. */
  @FunctionalInterface
  interface Rule {
    End at(FrontEnd end, Codebook codebook);
  }

  private Alternation() {}

  /** At first the users listen on all their antennas. */
  static AnalogBeams choose(BeamRequest request, Rule rule) {
    End atBs = prepare(request.bs(), rule);
    End atUe = prepare(request.ue(), rule);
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

  private static End prepare(FrontEnd end, Rule rule) {
    return end.chains() == end.array().size() && end.phaseBits() == 0
        ? covariances -> wholeBasis(end, covariances.get(0))
        : rule.at(end, Codebook.of(end, OVERSAMPLING));
  }

  /** With a chain for every antenna, the orthogonal DFT beams span everything; strongest first. */
  private static ComplexMatrix wholeBasis(FrontEnd end, ComplexMatrix covariance) {
    Codebook dft = Codebook.basis(end.array());
    double[] power = dft.quadraticForms(covariance);
    return dft.beams(
        IntStream.range(0, dft.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -power[i]))
            .toList());
  }
}
