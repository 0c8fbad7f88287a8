package org.covlink.internal.beams;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.internal.channel.Covariance;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The phase shifters' settings for data, for the whole band: unit-norm, constant-modulus columns.
 *
 * @param precoder F_RF, M×M_RF, which all users share
 * @param combiners each user's W_RF, N×N_RF
 */
public record AnalogBeams(ComplexMatrix precoder, List<ComplexMatrix> combiners) {
  private static final int ROUNDS = 3;

  /**
   * Chooses beams from each user's covariance alone. The ends take turns, each given the other's.
   */
  public static AnalogBeams choose(List<? extends Covariance> users, FrontEnd bs, FrontEnd ue) {
    BeamPicker atBs = new BeamPicker(bs);
    BeamPicker atUe = new BeamPicker(ue);
    List<ComplexMatrix> listening =
        Collections.nCopies(users.size(), ComplexMatrix.identity(ue.array().size()));
    for (int round = 1; ; round++) {
      List<ComplexMatrix> heard = listening;
      ComplexMatrix precoder =
          atBs.pick(
              IntStream.range(0, users.size())
                  .mapToObj(user -> users.get(user).atBs(heard.get(user)))
                  .toList());
      ComplexMatrix sending = basis(precoder);
      List<ComplexMatrix> combiners =
          users.stream().map(covariance -> atUe.pick(List.of(covariance.atUe(sending)))).toList();
      listening = combiners.stream().map(AnalogBeams::basis).toList();
      if (round == ROUNDS || listening.equals(heard)) {
        return new AnalogBeams(precoder, combiners);
      }
    }
  }

  /** Returns the first user's W_RF. */
  public ComplexMatrix combiner() {
    return combiners.get(0);
  }

  /** Returns an orthonormal basis of the beams' span, which is all that baseband can reach. */
  public static ComplexMatrix basis(ComplexMatrix beams) {
    return beams.times(HermitianEigen.of(beams.adjointTimes(beams)).inverseFactor());
  }
}
