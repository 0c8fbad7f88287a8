package org.covlink.runner.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.text.Spelling;
import org.covlink.runner.internal.plot.Chart;

/** A study's tables for a paper: one for each metric, and with no sweep also one of them all. */
public final class LatexTables {
  /** More would not fit a journal's column, so they go on in a block below. */
  private static final int MAX_COLUMNS = 3;

  private static final int MAX_POINTS = 2000;

  private final Figures figures;

  /** What the estimators are compared in: one quantity at one point. */
  private record Contest(String title, Quantity quantity, PointResults point) {}

  /** Takes a choice that has been checked. */
  public LatexTables(StudyResults results, Choice choice) {
    figures = new Figures(results, choice);
  }

  /** Returns each table by its file's stem. */
  public Map<String, String> all() {
    Map<String, String> tables = new LinkedHashMap<>();
    List<Quantity> quantities = figures.chosenOr(SweepPlots.METRICS);
    quantities.forEach(
        quantity -> tables.put(quantity.name(), file(quantity.title(), overSweep(quantity))));
    if (figures.results().points().size() == 1) {
      List<Contest> contests =
          quantities.stream()
              .map(quantity -> new Contest(quantity.title(), quantity, figures.featured()))
              .toList();
      tables.put("summary", file("the metrics", block("estimator", contests, false)));
    }
    tables.values().removeIf(String::isEmpty);
    return tables;
  }

  private String overSweep(Quantity quantity) {
    int along = figures.along();
    List<String> axes = figures.results().outline().axes();
    if (along < 0) {
      return block(
          "estimator", List.of(new Contest(quantity.title(), quantity, figures.featured())), false);
    }
    StringBuilder text = new StringBuilder();
    figures.panels().entrySet().stream()
        .limit(Math.max(1, MAX_POINTS / figures.steps(along).size()))
        .forEach(
            panel -> {
              List<Contest> contests =
                  panel.getValue().stream()
                      .map(point -> new Contest(point.coordinates().get(along), quantity, point))
                      .toList();
              String rows =
                  block(
                      Words.title(axes.get(along)),
                      contests,
                      labels(contests).size() < contests.size());
              String place = Words.place(Figures.without(along, axes), panel.getKey());
              if (!rows.isEmpty() && !place.isEmpty()) {
                text.append(
                    "\\multicolumn{"
                        + (1 + columns(rows))
                        + "}{@{}l}{\\emph"
                        + Latex.text(place)
                        + "} \\\\\n");
              }
              text.append(rows);
            });
    return text.toString();
  }

  private List<String> labels(List<Contest> contests) {
    return figures.labels().stream()
        .filter(
            label ->
                contests.stream()
                    .anyMatch(contest -> contest.quantity.at(contest.point, label).isPresent()))
        .toList();
  }

  /** Returns rows with a column for each contest, or if it is turned, for each estimator. */
  private String block(String corner, List<Contest> contests, boolean isTurned) {
    List<String> labels = labels(contests);
    List<String> names = labels.stream().map(figures::name).toList();
    List<String> titles = contests.stream().map(Contest::title).toList();
    List<List<String>> cells = contests.stream().map(contest -> cells(contest, labels)).toList();
    List<String> across = isTurned ? names : titles;
    List<String> down = isTurned ? titles : names;
    StringBuilder text = new StringBuilder();
    for (int first = 0; first < across.size() && !labels.isEmpty(); first += MAX_COLUMNS) {
      List<Integer> columns =
          IntStream.range(first, Math.min(across.size(), first + MAX_COLUMNS)).boxed().toList();
      text.append(
              row(
                  header(corner, "l"),
                  columns.stream().map(column -> header(across.get(column), "c"))))
          .append("\\hline\n");
      for (int i = 0; i < down.size(); i++) {
        int row = i;
        text.append(
            row(
                Latex.text(down.get(row)),
                columns.stream()
                    .map(
                        column ->
                            isTurned ? cells.get(row).get(column) : cells.get(column).get(row))));
      }
      text.append("\\hline\n");
    }
    return text.toString();
  }

  /** A long title is set on several lines. */
  private static String header(String title, String alignment) {
    List<String> lines = Chart.lines(title, 14);
    return lines.size() < 2
        ? Latex.text(title)
        : lines.stream()
            .map(Latex::text)
            .collect(
                Collectors.joining(
                    "\\\\", "\\begin{tabular}[b]{@{}" + alignment + "@{}}", "\\end{tabular}"));
  }

  private static String row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private List<String> cells(Contest contest, List<String> labels) {
    Quantity quantity = contest.quantity;
    Function<String, Optional<Double>> merit =
        label ->
            quantity
                .at(contest.point, label)
                .filter(value -> figures.competes(label) && quantity.sense() != 0)
                .map(value -> quantity.sense() * value.centre());
    Optional<Double> best =
        labels.stream().flatMap(label -> merit.apply(label).stream()).max(Double::compare);
    return labels.stream()
        .map(
            label ->
                quantity
                    .at(contest.point, label)
                    .map(value -> cell(value, best.isPresent() && merit.apply(label).equals(best)))
                    .orElse("--"))
        .toList();
  }

  private static String cell(Interval value, boolean isBest) {
    String centre = number(Words.value(value));
    String shown = isBest ? "\\mathbf{" + centre + "}" : centre;
    if (!(value.high() > value.low())) {
      return "$" + shown + "$";
    }
    String above = number(Words.rounded(value.high() - value.centre(), value));
    String below = number(Words.rounded(value.centre() - value.low(), value));
    return above.equals(below)
        ? "$" + shown + "\\,{\\scriptstyle\\pm" + above + "}$"
        : "$" + shown + "{}^{+" + above + "}_{-" + below + "}$";
  }

  private static String number(String text) {
    return text.replaceFirst("e\\+?(-?\\d+)", "{\\\\cdot}10^{$1}");
  }

  /** Returns the most columns of values in some rows. A label's own ampersand is escaped. */
  private static int columns(String rows) {
    return rows.lines().mapToInt(line -> line.split(" & ", -1).length - 1).max().orElse(0);
  }

  private static String file(String subject, String rows) {
    return rows.isEmpty()
        ? ""
        : "% By covlink: "
            + Spelling.oneLine(subject)
            + ", with 95% intervals. The best estimator's entry is bold.\n"
            + "{\\renewcommand{\\arraystretch}{1.25}%\n\\begin{tabular}{@{}l"
            + "c".repeat(columns(rows))
            + "@{}}\n\\hline\n"
            + rows
            + "\\end{tabular}}\n";
  }
}
