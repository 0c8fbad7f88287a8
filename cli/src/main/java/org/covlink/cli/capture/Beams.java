package org.covlink.cli.capture;

import java.util.List;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;

/** A capture's F and W: each is no matrix, one, or one for each snapshot. */
record Beams(List<ComplexMatrix> precoders, List<ComplexMatrix> combiners) {
  static Beams read(Roles roles) {
    return new Beams(read(roles, "F"), read(roles, "W"));
  }

  private static List<ComplexMatrix> read(Roles roles, String role) {
    return roles.find(role, NumericArray::pages).orElse(List.of());
  }

  /** Returns whether the receiver has no combiner. */
  boolean isDigital() {
    return combiners.isEmpty();
  }

  /** Returns M_RF, which is 1 without F. */
  int bsChains() {
    return precoders.isEmpty() ? 1 : precoders.get(0).columns();
  }

  /** Returns N_RF, or 0 without W: then only Y can tell. */
  int ueChains() {
    return isDigital() ? 0 : combiners.get(0).columns();
  }
}
