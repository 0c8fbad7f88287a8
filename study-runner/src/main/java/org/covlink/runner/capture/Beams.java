package org.covlink.runner.capture;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;

/** A capture's F and W: each is no matrix, one, or one for each snapshot. */
record Beams(List<ComplexMatrix> precoders, List<ComplexMatrix> combiners) {
  static Beams read(Roles roles) {
    return new Beams(read(roles, "F"), read(roles, "W"));
  }

  private static List<ComplexMatrix> read(Roles roles, String role) {
    List<ComplexMatrix> sets =
        roles.find(role, array -> pages(roles, role, array)).orElse(List.of());
    // Powers are measured one beam at a time, so there may be any number.
    if (!roles.hasPowers() && !sets.isEmpty() && sets.get(0).columns() > sets.get(0).rows()) {
      throw new BadInputException(
          ("%s is %s: more RF chains than antennas. Give it a row for each antenna, or name its"
                  + " axes, as in %s. %s")
              .formatted(role, sets.get(0), Axes.standard(role, 2).transposed(), disclaim(role)));
    }
    return sets;
  }

  private static List<ComplexMatrix> pages(Roles roles, String role, NumericArray array) {
    Optional<Axes> named = roles.axes(role);
    if (named.isPresent()) {
      return named.get().pages(array);
    }
    refuseNamesake(roles, role, array);
    // Real beams on two chains are common, so only a further axis is in doubt.
    RealValues.refuseIqAxis(role, array, 2, array.length(0));
    return Axes.standardPages(role, array);
  }

  /** A carrier F, a bandwidth W or a spectrum f would pass for one beam, and scale the powers. */
  private static void refuseNamesake(Roles roles, String role, NumericArray array) {
    String name = roles.name(role);
    boolean certain =
        roles.isGiven(role) || (Roles.lastPart(name).equals(role) && array.isComplex());
    if (!certain && roles.header(name).longAxes() <= 1 && !BeamTraits.isNormalised(array)) {
      throw new BadInputException(
          "it does not look like a beam. Give --array %s=%s if it is one, or --array %s=%s."
              .formatted(role, name, role, Roles.NONE));
    }
  }

  /** Returns the beams of some snapshots alone. */
  Beams of(int[] snapshots) {
    UnaryOperator<List<ComplexMatrix>> kept =
        sets -> sets.size() > 1 ? Arrays.stream(snapshots).mapToObj(sets::get).toList() : sets;
    return new Beams(kept.apply(precoders), kept.apply(combiners));
  }

  /** Returns the cure for an array that has only the name of beams. */
  static String disclaim(String role) {
    return "If the capture has no %s, give --array %s=%s.".formatted(role, role, Roles.NONE);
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

  /** Returns T if the beams hop, and else 1 or 0. */
  int sets() {
    return Math.max(precoders.size(), combiners.size());
  }
}
