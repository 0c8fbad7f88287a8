package org.covlink.training;

import java.util.List;
import org.covlink.array.FrontEnd;
import org.covlink.math.ComplexMatrix;

/**
 * Beams to measure. Each column of the precoder is sent in a slot of its own, while each user
 * listens through its combiner. The {@linkplain FrontEnd#form(ComplexMatrix) front ends} form both.
 *
 * <p>The fading holds within a repeat. In a capture, each repeat is one snapshot, so there all
 * probes must have one shape.
 *
 * @param precoder F, with 1 to M_RF columns
 * @param combiners each user's W, with 1 to N_RF columns
 * @param repeats how often it is measured in a row
 */
public record Probe(ComplexMatrix precoder, List<ComplexMatrix> combiners, int repeats) {
  /** Requires at least one repeat, and copies the list. */
  public Probe {
    if (repeats < 1) {
      throw new IllegalArgumentException("a probe needs at least 1 repeat, not " + repeats);
    }
    combiners = List.copyOf(combiners);
  }

  /** Creates a probe that is measured once. */
  public Probe(ComplexMatrix precoder, List<ComplexMatrix> combiners) {
    this(precoder, combiners, 1);
  }

  /** Returns the slots that it takes. */
  public long slots() {
    return (long) precoder.columns() * repeats;
  }
}
