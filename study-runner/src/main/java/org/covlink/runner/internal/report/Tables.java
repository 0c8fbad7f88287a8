package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.text.Numbers;
import org.covlink.runner.internal.plot.Markup;

/** The report's tables. */
final class Tables {
  private static final int MAX_ROWS = 2000;
  private static final List<Metric> COLUMNS =
      List.of(
          Metric.ETA,
          Metric.NMSE,
          Metric.ANGLE_ERROR,
          Metric.COVERAGE,
          Metric.SE,
          Metric.SE_WATERFILL,
          Metric.SE_NET,
          Metric.SUM_SE,
          Metric.BER,
          Metric.SINR,
          Metric.THROUGHPUT,
          Metric.EDGE_THROUGHPUT);

  /** A cell, with its attributes as name, value, name, value. */
  private record Cell(String text, List<String> attributes) {
    static Cell of(String text) {
      return new Cell(text, List.of());
    }

    static Cell of(Optional<Interval> value) {
      return of(value.map(Words::withInterval).orElse("–"));
    }

    /** Bold if the interval excludes 0. */
    static Cell ofDifference(Optional<Interval> value) {
      return new Cell(
          of(value).text(),
          value.filter(interval -> interval.low() > 0 || interval.high() < 0).isPresent()
              ? List.of("class", "clear")
              : List.of());
    }
  }

  private Tables() {}

  static void summary(StudyResults results, Markup html) {
    List<Metric> metrics = Figures.present(results, COLUMNS);
    List<String> header = new ArrayList<>(List.of("estimator"));
    metrics.forEach(
        metric -> header.add((metric.isHeavyTailed() ? "median " : "") + metric.title()));
    header.add("median time (ms)");
    table(
        results,
        html,
        header,
        "summary.csv",
        point ->
            point.series().stream()
                .map(
                    series -> {
                      List<Cell> cells = new ArrayList<>(List.of(Cell.of(series.label())));
                      metrics.forEach(metric -> cells.add(Cell.of(series.typical(metric))));
                      cells.add(
                          Cell.of(
                              series
                                  .medianSeconds()
                                  .map(time -> Numbers.format(1000 * time.centre(), 2))
                                  .orElse("–")));
                      return cells;
                    }));
  }

  static void differences(StudyResults results, Markup html) {
    List<Metric> metrics =
        Figures.headlineMetrics(results).stream()
            .filter(metric -> !metric.isHeavyTailed())
            .toList();
    List<String> header = new ArrayList<>(List.of("estimator", "minus"));
    metrics.forEach(metric -> header.add(metric.title()));
    table(
        results,
        html,
        header,
        "paired.csv",
        point ->
            point.pairs().stream()
                .filter(pair -> !pair.second().label().equals(Contender.DIGITAL))
                .map(
                    pair -> {
                      List<Cell> cells =
                          new ArrayList<>(
                              List.of(
                                  Cell.of(pair.first().label()), Cell.of(pair.second().label())));
                      metrics.forEach(
                          metric ->
                              cells.add(
                                  Cell.ofDifference(pair.first().minus(pair.second(), metric))));
                      return cells;
                    }));
  }

  static void warnings(StudyResults results, Markup html) {
    table(
        results,
        html,
        List.of("estimator", "topic", "trials", "first message"),
        "warnings.csv",
        point ->
            point.series().stream()
                .flatMap(
                    series ->
                        series.warnings().stream()
                            .map(
                                warned ->
                                    List.of(
                                        Cell.of(series.label()),
                                        Cell.of(warned.topic()),
                                        Cell.of(warned.trials() + " of " + point.trials()),
                                        new Cell(
                                            warned.example(),
                                            List.of(
                                                "style",
                                                "white-space: normal; min-width: 24em"))))));
  }

  private static void table(
      StudyResults results,
      Markup html,
      List<String> header,
      String file,
      Function<PointResults, Stream<List<Cell>>> rowsOf) {
    List<List<Cell>> rows =
        results.points().stream()
            .flatMap(
                point ->
                    rowsOf
                        .apply(point)
                        .map(
                            cells ->
                                Stream.concat(
                                        point.coordinates().stream().map(Cell::of), cells.stream())
                                    .toList()))
            .limit(MAX_ROWS + 1)
            .toList();
    html.open("div", "class", "table").open("table").open("thead").open("tr");
    Stream.concat(results.outline().axes().stream(), header.stream())
        .forEach(title -> html.element("th", title, "scope", "col"));
    html.close("tr").close("thead").open("tbody");
    for (List<Cell> row : rows.subList(0, Math.min(MAX_ROWS, rows.size()))) {
      html.open("tr");
      row.forEach(cell -> html.element("td", cell.text(), cell.attributes().toArray()));
      html.close("tr");
    }
    html.close("tbody").close("table").close("div");
    if (rows.size() > MAX_ROWS) {
      html.element("p", "These are the first " + MAX_ROWS + " rows; " + file + " has them all.");
    }
  }
}
