package org.covlink.internal.channel;

import java.util.function.UnaryOperator;
import org.covlink.math.ComplexMatrix;

/** Takes a vector g of gains to the channel matrix H, at one frequency. */
public interface GainMap {
  /** Returns columns that span what the base station can reach. */
  ComplexMatrix departures();

  /** Returns columns that span what the user can hear. */
  ComplexMatrix arrivals();

  /** Returns the map from g (K×1) to WᴴHF. */
  UnaryOperator<ComplexMatrix> through(ComplexMatrix precoder, ComplexMatrix combiner);

  /** Returns the map from g (K×1) to H. */
  UnaryOperator<ComplexMatrix> matrix();

  /** Returns the matrix that takes g to vec(WᴴHF). */
  ComplexMatrix atoms(ComplexMatrix precoder, ComplexMatrix combiner);
}
