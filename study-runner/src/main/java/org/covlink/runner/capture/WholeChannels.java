package org.covlink.runner.capture;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.Keys;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.internal.report.Words;

/** Reads H as the capture of a link that is digital at both ends: y = vec(H), with F = I. */
record WholeChannels(Beams beams, Measurements y) {
  static WholeChannels read(Roles roles) {
    return roles.measurements(h -> read(h, roles));
  }

  private static WholeChannels read(NumericArray h, Roles roles) {
    Optional<Axes> named = roles.axes("H");
    int rank = h.shape().size();
    Axes axes = named.orElseGet(() -> Axes.standard("H", Math.max(1, rank)));
    if (named.isEmpty()) {
      RealValues.refuseIqAxis("H", h, 0, h.length(0));
      if (rank > 4) {
        throw new BadInputException(
            "it is %s: more than four axes. Name them in their stored order, as in %s."
                .formatted(NumericArray.describe(h.shape()), axes));
      }
    }
    int atBs = axes.length(Axis.BS, h.shape());
    List<ComplexMatrix> pages = axes.pages(h);
    int atUe = pages.get(0).rows() / atBs;
    String reading =
        "is read as %s user antennas, %s base station antennas and %s"
            .formatted(atUe, atBs, Words.count(pages.get(0).columns(), "snapshot"));
    String cure =
        "name its axes in their stored order, as in --axes H="
            + (rank > 2 ? "snapshot,ue,bs" : "ue,snapshot");
    if (pages.get(0).rows() > Keys.MAX_MEASUREMENTS) {
      throw new BadInputException(
          "it %s, which passes the limit of %s pairs of antennas. Use a part of the array, or %s."
              .formatted(reading, Keys.MAX_MEASUREMENTS, cure));
    }
    // Without the axes' names, snapshots that come first would pass for the user's antennas.
    boolean isDoubtful =
        named.isEmpty() && (rank <= 2 || atUe > Math.max(atBs, pages.get(0).columns()));
    return new WholeChannels(
        new Beams(List.of(ComplexMatrix.identity(atBs)), List.of()),
        new Measurements(
            pages,
            Stream.concat(
                    isDoubtful
                        ? Stream.of(
                            "H %s. If that is right, give %s; otherwise %s."
                                .formatted(reading, axes, cure))
                        : Stream.empty(),
                    (named.isEmpty()
                            ? RealValues.mirrored("H", h)
                            : RealValues.unsigned("H", h, axes))
                        .stream())
                .toList()));
  }
}
