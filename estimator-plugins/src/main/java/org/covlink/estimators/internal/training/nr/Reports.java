package org.covlink.estimators.internal.training.nr;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.covlink.estimate.Capture;
import org.covlink.math.ComplexMatrix;

/** One user's received power (RSRP) in each pair of beams. The phases are dropped here. */
@SuppressWarnings("ArrayRecordComponent") // The patterns are shared, and never changed or compared.
final class Reports {
  // By the user's beam, and then the base station's, each as its front end formed it.
  private final Map<ComplexMatrix, Map<ComplexMatrix, DoubleSummaryStatistics>> powers =
      new LinkedHashMap<>();

  /**
   * What one beam of the base station gave.
   *
   * @param bsGains its pattern on the grid
   * @param power the mean of |y|² over the slots and pilots
   * @param samples the number of those
   */
  record Report(double[] bsGains, double power, double samples) {}

  /** All that was heard through one beam of the user, whose pattern is {@code ueGains}. */
  record Listening(double[] ueGains, List<Report> reports) {}

  /** Takes one slot. */
  void add(Capture slot) {
    for (int chain = 0; chain < slot.layout().ueChains(); chain++) {
      DoubleSummaryStatistics power =
          powers
              .computeIfAbsent(slot.combiner(0).column(chain), beam -> new LinkedHashMap<>())
              .computeIfAbsent(slot.precoder(0), beam -> new DoubleSummaryStatistics());
      for (int pilot = 0; pilot < slot.layout().subcarriers(); pilot++) {
        ComplexMatrix y = slot.measurements(pilot);
        power.accept(y.re(chain, 0) * y.re(chain, 0) + y.im(chain, 0) * y.im(chain, 0));
      }
    }
  }

  /** Returns all reports so far, given the pattern of a beam at each end. */
  List<Listening> withPatterns(
      Function<ComplexMatrix, double[]> atBs, Function<ComplexMatrix, double[]> atUe) {
    return powers.entrySet().stream()
        .map(heard -> new Listening(atUe.apply(heard.getKey()), reports(heard.getValue(), atBs)))
        .toList();
  }

  private static List<Report> reports(
      Map<ComplexMatrix, DoubleSummaryStatistics> heard, Function<ComplexMatrix, double[]> atBs) {
    return heard.entrySet().stream()
        .map(
            sent ->
                new Report(
                    atBs.apply(sent.getKey()),
                    sent.getValue().getAverage(),
                    (double) sent.getValue().getCount()))
        .toList();
  }
}
