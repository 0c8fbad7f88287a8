package org.covlink.cli.capture;

import java.util.ArrayList;
import java.util.List;
import org.covlink.cli.report.Words;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.Keys;
import org.covlink.math.ComplexMatrix;

/**
 * Y, with a row for each measurement and a column for each snapshot.
 *
 * @param pages a matrix for each subcarrier
 * @param warnings the doubts about how it is stored
 */
record Measurements(List<ComplexMatrix> pages, List<String> warnings) {
  static Measurements read(Roles roles, Beams beams) {
    return roles.measurements(
        y -> {
          List<ComplexMatrix> pages = upright(y, beams);
          return new Measurements(pages, doubts(roles, beams, pages.get(0)));
        });
  }

  int rows() {
    return pages.get(0).rows();
  }

  /** A lone snapshot may be stored as a row, and T snapshots of one measurement as a vector. */
  private static List<ComplexMatrix> upright(NumericArray y, Beams beams) {
    List<ComplexMatrix> pages = y.pages();
    int bsChains = beams.bsChains();
    int ueChains = beams.ueChains();
    boolean oneMeasurement =
        bsChains == 1 && (ueChains == 1 || (beams.isDigital() && !beams.precoders().isEmpty()));
    boolean isRow =
        y.length(0) == 1
            && (beams.isDigital()
                ? y.length(1) % bsChains == 0
                : y.length(1) == bsChains * ueChains);
    boolean turn = oneMeasurement ? y.shape().size() == 1 && ueChains == 1 : isRow;
    return turn ? pages.stream().map(ComplexMatrix::transpose).toList() : pages;
  }

  private static List<String> doubts(Roles roles, Beams beams, ComplexMatrix page) {
    List<String> doubts = new ArrayList<>();
    int antennas = page.rows() / beams.bsChains();
    // W or ue_shape shows which axis has the antennas, and a vector has no other.
    if (beams.isDigital()
        && !roles.has("ue_shape")
        && roles.header(roles.name("Y")).longAxes() > 1
        && antennas > page.columns()) {
      doubts.add(
          "Y is read as %s antennas and only %s. Check that each snapshot is a column."
              .formatted(antennas, Words.count(page.columns(), "snapshot")));
    }
    return doubts;
  }

  /** Refuses a number of rows that the beams cannot give, or that passes the limit. */
  void requireFit(Beams beams) {
    if (beams.isDigital() && rows() % beams.bsChains() != 0) {
      throw new BadInputException(
          ("Y has %s rows, which is no multiple of F's %s columns. Give Y M_RF·N rows and a column"
                  + " for each snapshot.")
              .formatted(rows(), beams.bsChains()));
    }
    if (rows() > Keys.MAX_MEASUREMENTS) {
      throw new BadInputException(
          "Y has %s rows; the limit is %s. Check that each snapshot is a column."
              .formatted(rows(), Keys.MAX_MEASUREMENTS));
    }
  }
}
