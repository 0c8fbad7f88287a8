package org.covlink.beams;

import java.util.List;
import org.covlink.array.FrontEnd;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The phase shifters' settings for data, for the whole band.
 *
 * @param precoder F_RF, M×M_RF, which all users share
 * @param combiners each user's W_RF, N×N_RF
 */
public record AnalogBeams(ComplexMatrix precoder, List<ComplexMatrix> combiners) {
  /** Copies the list. */
  public AnalogBeams {
    combiners = List.copyOf(combiners);
  }

  /**
   * Returns these beams as two front ends {@linkplain FrontEnd#form(ComplexMatrix) form} them. The
   * simulator does this to all beams that it is given.
   *
   * @throws IllegalArgumentException if they do not fit the front ends, or the number of users
   */
  public AnalogBeams formedBy(FrontEnd bs, FrontEnd ue, int users) {
    if (combiners.size() != users) {
      throw new IllegalArgumentException(
          "there are " + combiners.size() + " combiners for " + users + " users");
    }
    return new AnalogBeams(bs.form(precoder), combiners.stream().map(ue::form).toList());
  }

  /** Returns an orthonormal basis of some beams' span, which is all that baseband can reach. */
  public static ComplexMatrix basis(ComplexMatrix beams) {
    return beams.times(HermitianEigen.of(beams.adjointTimes(beams)).inverseFactor());
  }
}
