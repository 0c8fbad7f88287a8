package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.trial.Glimpse;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;
import org.covlink.runner.internal.plot.Scale;

/** One trial in detail: the true and the estimated paths, and the patterns of the chosen beams. */
final class TrialPlots {

  private static final double FLOOR_DB = -20;

  private final Figures figures;
  private final Glimpse truth;
  private final String title;
  private final Map<String, Glimpse> glimpses = new LinkedHashMap<>();

  private TrialPlots(Figures figures, PointResults point, int index, Glimpse truth) {
    this.figures = figures;
    this.truth = truth;
    title = figures.trial(index, point.outline().users() > 1 ? ", user 0" : "");
    Stream.concat(figures.series(point).stream(), point.series(Contender.ORACLE).stream())
        .forEach(
            series ->
                series
                    .glimpse()
                    .ifPresent(shown -> glimpses.put(series.label(), shown.getValue())));
  }

  /** Draws the trial of which the results hold a glimpse, if there is one. */
  static List<Figure> draw(Figures figures) {
    PointResults point = figures.featured();
    return point
        .series(Contender.ORACLE)
        .flatMap(Series::glimpse)
        .map(shown -> new TrialPlots(figures, point, shown.getKey(), shown.getValue()).draw())
        .orElse(List.of());
  }

  private List<Figure> draw() {

    Horizon bs = Horizon.of(truth.bs());
    Horizon ue = Horizon.of(truth.ue());
    List<Figure> drawn = new ArrayList<>();
    drawn.add(
        plane(
            "paths",
            bs.scale("departure"),
            // A lone antenna tells no direction, and estimators give 0.
            path -> truth.bs().size() == 1 ? 0 : bs.place(path.bs()),
            ue.scale("arrival"),
            path -> truth.ue().size() == 1 ? 0 : ue.place(path.ue())));
    if (truth.bs().tellsZenith()) {
      drawn.add(sky("paths-bs", "departure", truth.bs(), PathEstimate::bs));
    }
    if (truth.ue().tellsZenith()) {
      drawn.add(sky("paths-ue", "arrival", truth.ue(), PathEstimate::ue));
    }
    drawn.add(
        patterns("beams-bs", "base station", truth.bs(), Glimpse::precoder, PathEstimate::bs));
    drawn.add(patterns("beams-ue", "user", truth.ue(), Glimpse::combiner, PathEstimate::ue));
    return drawn;
  }

  /** Stored matrices have no true paths. */
  private boolean knowsPaths() {
    return !truth.paths().isEmpty();
  }

  /** Both coordinates at one end. */
  private Figure sky(
      String name, String subject, AntennaArray array, Function<PathEstimate, Direction> end) {
    Horizon horizon = Horizon.of(array);
    return plane(
        name,
        horizon.byAzimuth() ? horizon.scale(subject) : Scale.fixed(subject + ", u", -1, 1, 4),
        path -> horizon.place(end.apply(path)),
        Scale.fixed(subject + ", v = cos(zenith)", -1, 1, 4),
        path -> array.seen(end.apply(path)).v());
  }

  private Figure plane(
      String name,
      Scale horizontal,
      ToDoubleFunction<PathEstimate> x,
      Scale vertical,
      ToDoubleFunction<PathEstimate> y) {
    Chart chart = new Chart(title, horizontal, vertical);
    glimpses.forEach(
        (label, glimpse) -> {
          if (knowsPaths() || !label.equals(Contender.ORACLE)) {
            chart.points(
                label.equals(Contender.ORACLE) ? "true paths" : figures.name(label),
                figures.pen(label),
                sized(glimpse.paths(), x, y));
          }
        });
    return new Figure(
        name,
        (knowsPaths() ? "True and estimated" : "Estimated")
            + " paths; a marker grows with its path's power."
            + (Horizon.needsAzimuth(truth.bs()) && Horizon.needsAzimuth(truth.ue())
                ? ""
                : " At half a wavelength, −1 and +1 are one direction."),
        chart.toSvg());
  }

  static List<Chart.Datum> sized(
      List<PathEstimate> found,
      ToDoubleFunction<PathEstimate> x,
      ToDoubleFunction<PathEstimate> y) {
    double strongest = found.stream().mapToDouble(PathEstimate::power).max().orElse(0);
    return found.stream()
        .map(
            path ->
                new Chart.Datum(
                    x.applyAsDouble(path),
                    y.applyAsDouble(path),
                    Double.NaN,
                    Double.NaN,
                    0.5 + (strongest > 0 ? Math.sqrt(path.power() / strongest) : 0)))
        .toList();
  }

  /** The gain that baseband can reach in a direction, by combining the chosen beams. */
  private Figure patterns(
      String name,
      String end,
      AntennaArray array,
      Function<Glimpse, ComplexMatrix> side,
      Function<PathEstimate, Direction> direction) {
    Horizon horizon = Horizon.of(array);
    List<Direction> cut =
        horizon.cut(
            Stream.concat(Stream.of(truth), glimpses.values().stream())
                .flatMap(glimpse -> glimpse.paths().stream())
                .findFirst()
                .map(direction)
                .orElse(new Direction(0, 0)));
    ComplexMatrix responses = array.responses(cut);
    double peak = 10 * Math.log10(array.size());
    double top = 5 * Math.ceil(peak / 5 + 0.2);
    Chart chart =
        new Chart(
            title,
            horizon.scale("direction at the " + end),
            Scale.fixed("array gain (dB)", FLOOR_DB, top, (int) (top - FLOOR_DB) / 5));
    glimpses.forEach(
        (label, chosen) -> {
          ComplexMatrix gains = AnalogBeams.basis(side.apply(chosen)).adjointTimes(responses);
          chart.curve(
              figures.name(label),
              figures.pen(label),
              IntStream.range(0, cut.size())
                  .mapToObj(
                      i ->
                          Chart.Datum.at(
                              horizon.place(cut.get(i)),
                              peak + 10 * Math.log10(gains.columnNormSquared(i))))
                  .toList());
        });
    if (knowsPaths()) {
      chart.points(
          "true paths",
          Pen.BOUND,
          sized(
              truth.paths(),
              path -> horizon.place(direction.apply(path)),
              path -> (top + peak) / 2));
    }
    return new Figure(
        name,
        "The gain that the "
            + end
            + "'s analog beams reach together"
            + (array.tellsZenith() ? ", in the cut through the strongest path's v." : "."),
        chart.toSvg());
  }
}
