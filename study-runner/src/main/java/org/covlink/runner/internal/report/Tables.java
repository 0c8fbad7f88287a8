package org.covlink.runner.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.text.Numbers;
import org.covlink.runner.internal.plot.Markup;

/** The report's tables. Each has few enough columns for a page. */
record Tables(Figures figures, Markup html) {
  private static final int MAX_ROWS = 2000;
  private static final List<Metric> OF_LINKS =
      List.of(
          Metric.THROUGHPUT,
          Metric.EDGE_THROUGHPUT,
          Metric.SINR,
          Metric.SE,
          Metric.SE_WATERFILL,
          Metric.SE_NET,
          Metric.SUM_SE,
          Metric.BER);
  private static final List<Metric> OF_ESTIMATES =
      List.of(Metric.ETA, Metric.NMSE, Metric.ANGLE_ERROR, Metric.COVERAGE);

  /** A cell, with its class in the style sheet. */
  private record Cell(String text, String kind) {
    static Cell of(String text) {
      return new Cell(text, "text");
    }

    static Cell of(Optional<Interval> value) {
      return new Cell(value.map(Words::withInterval).orElse("–"), "number");
    }

    /** Bold if the interval excludes 0. */
    static Cell ofDifference(Optional<Interval> value) {
      return value.filter(interval -> interval.low() > 0 || interval.high() < 0).isPresent()
          ? new Cell(of(value).text(), "number clear")
          : of(value);
    }
  }

  private record Column(String title, BiFunction<PointResults, Series, Cell> cell) {
    static Column of(Quantity quantity) {
      return new Column(
          quantity.title(), (point, series) -> Cell.of(quantity.value().apply(point, series)));
    }
  }

  void summary() {
    eachSeries(figures.quantities(OF_LINKS).stream().map(Column::of).toList(), series -> true);
    if (!Figures.present(figures.results(), OF_ESTIMATES).isEmpty()) {
      Column time =
          new Column(
              "median time (ms)",
              (point, series) ->
                  new Cell(
                      series
                          .medianSeconds()
                          .map(median -> Numbers.format(1000 * median.centre(), 2))
                          .orElse("–"),
                      "number"));
      eachSeries(
          Stream.concat(figures.quantities(OF_ESTIMATES).stream().map(Column::of), Stream.of(time))
              .toList(),
          series -> !series.isBound() && series.metrics().contains(Metric.ETA));
    }
  }

  private void eachSeries(List<Column> columns, Predicate<Series> hasRow) {
    table(
        Stream.concat(Stream.of("estimator"), columns.stream().map(Column::title)).toList(),
        "summary.csv",
        point ->
            figures.series(point).stream()
                .filter(hasRow)
                .map(
                    series ->
                        Stream.concat(
                                Stream.of(name(series)),
                                columns.stream().map(column -> column.cell.apply(point, series)))
                            .toList()));
  }

  private Cell name(Series series) {
    return Cell.of(figures.name(series.label()));
  }

  void leaders(Verdict verdict) {
    table(
        List.of("ahead", verdict.metric().title(), "next", "lead", "does it count?"),
        "paired.csv",
        point ->
            verdict.at(point).stream()
                .map(
                    found ->
                        List.of(
                            name(found.leader()),
                            Cell.of(Optional.of(found.mean())),
                            name(found.runnerUp()),
                            Cell.ofDifference(found.lead()),
                            Cell.of(
                                found.close().isEmpty()
                                    ? "yes"
                                    : "not against " + verdict.names(found.close())))));
  }

  void differences() {
    List<Metric> metrics =
        Figures.headlineMetrics(figures.results()).stream()
            .filter(metric -> !metric.isHeavyTailed())
            .toList();
    table(
        Stream.concat(Stream.of("estimator", "minus"), metrics.stream().map(Metric::title))
            .toList(),
        "paired.csv",
        point ->
            point.pairs().stream()
                .filter(pair -> !pair.second().label().equals(Contender.DIGITAL))
                .filter(
                    pair ->
                        figures
                            .labels()
                            .containsAll(List.of(pair.first().label(), pair.second().label())))
                .map(
                    pair ->
                        Stream.concat(
                                Stream.of(name(pair.first()), name(pair.second())),
                                metrics.stream()
                                    .map(
                                        metric ->
                                            Cell.ofDifference(
                                                pair.first().minus(pair.second(), metric))))
                            .toList()));
  }

  void warnings() {
    table(
        List.of("estimator", "topic", "trials", "first message"),
        "warnings.csv",
        point ->
            figures.series(point).stream()
                .flatMap(
                    series ->
                        series.warnings().stream()
                            .map(
                                warned ->
                                    List.of(
                                        name(series),
                                        Cell.of(warned.topic()),
                                        new Cell(
                                            warned.trials() + " of " + point.trials(), "number"),
                                        Cell.of(warned.example())))));
  }

  private void table(
      List<String> header, String file, Function<PointResults, Stream<List<Cell>>> rowsOf) {
    List<List<Cell>> rows =
        figures.results().points().stream()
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
    figures
        .results()
        .outline()
        .axes()
        .forEach(axis -> html.element("th", Words.title(axis), "scope", "col", "class", "text"));
    header.forEach(title -> html.element("th", title, "scope", "col"));
    html.close("tr").close("thead").open("tbody");
    for (List<Cell> row : rows.subList(0, Math.min(MAX_ROWS, rows.size()))) {
      html.open("tr");
      // A number's interval may move to the next line, but only as a whole.
      row.forEach(
          cell ->
              html.element(
                  "td",
                  cell.kind.equals("text")
                      ? cell.text
                      : cell.text.replace(" to ", "\u00a0to\u00a0"),
                  "class",
                  cell.kind));
      html.close("tr");
    }
    html.close("tbody").close("table").close("div");
    if (rows.size() > MAX_ROWS) {
      html.element("p", "These are the first " + MAX_ROWS + " rows; " + file + " has them all.");
    }
  }
}
