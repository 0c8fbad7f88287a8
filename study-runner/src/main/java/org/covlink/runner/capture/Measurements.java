package org.covlink.runner.capture;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.Keys;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.internal.report.Words;

/**
 * Y, or the roots of the powers, with a row for each measurement and a column for each snapshot.
 *
 * @param pages a matrix for each subcarrier
 * @param warnings the doubts about how it is stored
 */
record Measurements(List<ComplexMatrix> pages, List<String> warnings) {
  static Measurements read(Roles roles, Beams beams) {
    if (roles.hasPowers()) {
      return roles.measurements(p -> new Measurements(Powers.pages(p, roles, beams), List.of()));
    }
    Optional<Axes> named = roles.axes("Y");
    return roles.measurements(
        y -> named.isPresent() ? asNamed(y, named.get()) : asStandard(y, roles, beams));
  }

  private static Measurements asNamed(NumericArray y, Axes axes) {
    return new Measurements(axes.pages(y), RealValues.unsigned("Y", y, axes).stream().toList());
  }

  private static Measurements asStandard(NumericArray y, Roles roles, Beams beams) {
    RealValues.refuseIqAxis("Y", y, 0, beams.bsChains() * beams.ueChains());
    List<ComplexMatrix> stored = Axes.standardPages("Y", y);
    List<ComplexMatrix> pages =
        isTurned(y, beams) ? stored.stream().map(ComplexMatrix::transpose).toList() : stored;
    return new Measurements(
        pages,
        Stream.concat(
                fewSnapshots(y, pages.get(0), roles, beams).stream(),
                RealValues.mirrored("Y", y).stream())
            .toList());
  }

  int rows() {
    return pages.get(0).rows();
  }

  int snapshots() {
    return pages.get(0).columns();
  }

  /** A lone snapshot may be stored as a row, and T snapshots of one measurement as a vector. */
  private static boolean isTurned(NumericArray y, Beams beams) {
    int bsChains = beams.bsChains();
    int ueChains = beams.ueChains();
    boolean oneMeasurement =
        bsChains == 1 && (ueChains == 1 || (beams.isDigital() && !beams.precoders().isEmpty()));
    boolean isRow =
        y.length(0) == 1
            && (beams.isDigital()
                ? y.length(1) % bsChains == 0
                : y.length(1) == bsChains * ueChains);
    return oneMeasurement ? y.shape().size() == 1 && ueChains == 1 : isRow;
  }

  private static Optional<String> fewSnapshots(
      NumericArray y, ComplexMatrix page, Roles roles, Beams beams) {
    int antennas = page.rows() / beams.bsChains();
    // W or a description of the array shows which axis has the antennas, and a vector has no other.
    boolean certain =
        !beams.isDigital()
            || Stream.of("ue_shape", "ue_positions", "ue_response").anyMatch(roles::has)
            || page.rows() == y.size();
    if (certain || antennas <= page.columns()) {
      return Optional.empty();
    }
    Axes standard = Axes.standard("Y", y.shape().size());
    Axes taken = isTurned(y, beams) ? standard.transposed() : standard;
    return Optional.of(
        ("Y (%s) is read as %s antennas and only %s. If that is right, give %s; otherwise name its"
                + " axes, as in %s.")
            .formatted(
                NumericArray.describe(y.shape()),
                antennas,
                Words.count(page.columns(), "snapshot"),
                taken,
                taken.transposed()));
  }

  /** Refuses a number of rows that the beams cannot give, or that passes the limit. */
  void requireFit(Roles roles, Beams beams) {
    boolean fits =
        beams.isDigital()
            ? rows() % beams.bsChains() == 0
            : rows() == beams.bsChains() * beams.ueChains();
    if (roles.hasPowers() && !(fits && (beams.sets() <= 1 || beams.sets() == snapshots()))) {
      throw new BadInputException(
          "%s is %s, which does not fit %s×%s beams in %s. %s"
              .formatted(
                  roles.measured(),
                  pages.get(0),
                  beams.bsChains(),
                  Math.max(1, beams.ueChains()),
                  Words.count(beams.sets(), "set"),
                  Powers.cure(roles.measured())));
    }
    String cure =
        " rows and a column for each snapshot, or name its axes, as in "
            + Axes.standard("Y", 2).transposed()
            + ".";
    int chains = beams.bsChains() * beams.ueChains();
    if (beams.isDigital() && !fits) {
      throw new BadInputException(
          "Y has %s rows, which is no multiple of F's %s columns. Give Y M_RF·N%s %s"
              .formatted(rows(), beams.bsChains(), cure, Beams.disclaim("F")));
    }
    if (!fits) {
      throw new BadInputException(
          "Y is %s, but the beams have %s×%s RF chains. Give Y %s%s %s"
              .formatted(
                  pages.get(0),
                  beams.bsChains(),
                  beams.ueChains(),
                  chains,
                  cure,
                  Beams.disclaim("W")));
    }
    // Powers are fitted one by one, so a sweep may be longer.
    if (rows() > Keys.MAX_MEASUREMENTS && !roles.hasPowers()) {
      throw new BadInputException(
          "Y has %s rows, which passes the limit. Give Y at most %s%s"
              .formatted(rows(), Keys.MAX_MEASUREMENTS, cure));
    }
  }
}
