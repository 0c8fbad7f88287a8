package org.covlink.runner.capture;

import java.util.List;
import java.util.Optional;
import org.covlink.config.BadInputException;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.text.Numbers;
import org.covlink.math.ComplexMatrix;

/** Reads P or P_db, as the magnitudes |y| that a capture of powers holds. */
final class Powers {
  /** Relative to the power: y·conj(y) may keep this much of an imaginary part. */
  private static final double ROUND_OFF = 1e-6;

  private Powers() {}

  static List<ComplexMatrix> pages(NumericArray stored, Roles roles, Beams beams) {
    String role = roles.measured();
    NumericArray magnitudes = stored.map(i -> Math.sqrt(power(stored, i, roles)));
    Optional<Axes> named = roles.axes(role);
    if (named.filter(axes -> axes.stored().contains(Axis.IQ)).isPresent()) {
      throw new BadInputException(
          "powers have no I and Q. If it holds those, give --array Y="
              + Roles.word(roles.name(role))
              + ".");
    }
    return named
        .map(axes -> axes.pages(magnitudes))
        .orElseGet(() -> arranged(Axes.standardPages(role, magnitudes), beams));
  }

  private static double power(NumericArray stored, int index, Roles roles) {
    String name = Roles.word(roles.name(roles.measured()));
    double value = stored.re(index);
    if (Math.abs(stored.im(index)) > ROUND_OFF * Math.abs(value)) {
      throw new BadInputException(
          "it is complex, but powers are real. If it holds the measurements themselves, give"
              + " --array Y="
              + name
              + ".");
    }
    double power = roles.measured().equals("P") ? value : Math.pow(10, value / 10);
    if (power < 0) {
      throw new BadInputException(
          "it holds %s, but a power is not negative. If it is in dB, give --array P_db=%s; if the noise was subtracted, add it back."
              .formatted(Numbers.format(value, 4), name));
    }
    return power;
  }

  /**
   * One sweep may be any vector, or a map with an axis for each end's beams if their numbers
   * differ.
   */
  private static List<ComplexMatrix> arranged(List<ComplexMatrix> pages, Beams beams) {
    ComplexMatrix page = pages.get(0);
    int size = page.rows() * page.columns();
    int pairs = beams.bsChains() * Math.max(1, beams.ueChains());
    boolean vector = page.rows() == 1 || page.columns() == 1;
    if (vector && pairs == 1 && beams.sets() > 1) {
      return pages.stream().map(each -> each.reshape(1, size)).toList();
    }
    boolean sweep = size == pairs && beams.sets() == 1 && page.rows() != page.columns();
    if (sweep && page.rows() == beams.bsChains()) {
      return pages.stream().map(each -> each.transpose().reshape(size, 1)).toList();
    }
    return sweep && (vector || page.rows() == beams.ueChains())
        ? pages.stream().map(each -> each.reshape(size, 1)).toList()
        : pages;
  }

  /** Returns the ways to name the axes, for powers that do not fit their beams. */
  static String cure(String role) {
    return ("Give F and W a row for each antenna and a column for each beam, and %s a row for each"
            + " pair of beams; or name the axes, as in --axes W=chain,antenna, --axes"
            + " %s=snapshot,measurement, or --axes %s=measurement,measurement for a map with a"
            + " row for each of W's beams.")
        .formatted(role, role, role);
  }

  /** Refuses powers that are the same for every direction. */
  static void requireDirectional(CaptureLayout layout, Roles roles) {
    if (!roles.has("F") && !roles.has("W") && layout.ue().table().isEmpty()) {
      throw new BadInputException(
          "%s holds powers, which tell directions only through beams. Save the beams beside it as W or F, or each sector's pattern as ue_response. If it holds real measurements, give --array Y=%s."
              .formatted(
                  Roles.word(roles.name(roles.measured())),
                  Roles.word(roles.name(roles.measured()))));
    }
  }
}
