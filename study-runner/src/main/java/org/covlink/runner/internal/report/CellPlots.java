package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Series;
import org.covlink.internal.trial.UserOutcome;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;
import org.covlink.runner.internal.plot.Shading;

/** How a cell's users fared at one sweep point. */
final class CellPlots {
  /** A few users beside their mast would leave all others pale. */
  private static final double FULL_COLOUR_PERCENT = 95;

  private CellPlots() {}

  static List<Figure> draw(Figures figures) {
    return Stream.of(
            distribution(figures, Metric.THROUGHPUT, "throughput", UserOutcome::mbps),
            distribution(figures, Metric.SINR, "sinr", UserOutcome::sinrDb),
            maps(figures))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Figure> distribution(
      Figures figures, Metric metric, String name, ToDoubleFunction<UserOutcome> value) {
    return PointPlots.distribution(
            figures,
            metric.title(),
            "users",
            series -> series.users().values().stream().flatMap(List::stream).mapToDouble(value))
        .map(
            svg ->
                new Figure(
                    name + "-distribution",
                    "The distribution of " + metric.title() + " over the users of all drops.",
                    svg))
        .stream()
        .toList();
  }

  /** Draws the first drop for each estimator that did not fail in it, all in one scale of tints. */
  private static List<Figure> maps(Figures figures) {
    Map<String, List<UserOutcome>> drops = new LinkedHashMap<>();
    for (Series series : figures.series(figures.featured())) {
      Optional.ofNullable(series.users().get(0))
          .ifPresent(users -> drops.put(series.label(), users));
    }
    double full =
        StatUtils.percentile(
            drops.values().stream().flatMap(List::stream).mapToDouble(UserOutcome::mbps).toArray(),
            FULL_COLOUR_PERCENT);
    Shading shading =
        new Shading("Mbit/s or more", "#08306b", 0, (int) Math.max(1, Math.ceil(full)), List.of());
    List<Figure> drawn = new ArrayList<>();
    drops.forEach(
        (label, users) -> {
          List<Chart.Datum> places =
              users.stream()
                  .map(
                      user ->
                          new Chart.Datum(
                              user.place().x(),
                              user.place().y(),
                              Double.NaN,
                              Double.NaN,
                              user.mbps()))
                  .toList();
          List<Chart.Datum> sites =
              users.stream()
                  .map(UserOutcome::site)
                  .distinct()
                  .map(site -> Chart.Datum.at(site.x(), site.y()))
                  .toList();
          Chart chart =
              Chart.map(
                  figures.name(label), Stream.concat(places.stream(), sites.stream()).toList());
          chart.discs(shading, places);
          chart.points("a site with users", Pen.number(4), sites);
          drawn.add(
              new Figure(
                  "map-" + (drawn.size() + 1),
                  "Each user's throughput in " + figures.trial(0, "") + ".",
                  chart.toSvg()));
        });
    return drawn;
  }
}
