package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.text.Spelling;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;
import org.covlink.runner.internal.plot.Scale;

/**
 * The rate against the slots spent on it, for every method: as a mean over the trials, where a
 * sweep or the methods themselves vary the slots, and in the one trial that is shown.
 */
final class SlotPlots {
  private static final int MAX_PANELS = 12;

  /** The spread of the slots above which their axis is logarithmic. */
  private static final double WIDE = 30;

  private static final Account GROSS =
      new Account(
          Metric.SE,
          false,
          "training slots",
          "against the slots that each method sends, as if feedback were free");
  private static final Account NET =
      new Account(
          Metric.SE_NET,
          true,
          "slots of training and feedback",
          "against the slots of each method's training and feedback, which come off its rate");

  private final Figures figures;

  /** A way to count: feedback is free, or it is paid for and the training comes off the rate. */
  private record Account(Metric rate, boolean isNet, String slots, String caption) {
    double spent(double sent, double feedback) {
      return isNet ? sent + feedback : sent;
    }
  }

  /** One plot's title, and each label's data. A yardstick's lie at 0 slots. */
  private record Panel(String title, Map<String, List<Chart.Datum>> data) {}

  SlotPlots(Figures figures) {
    this.figures = figures;
  }

  /**
   * Draws the means. The net rate is left out where neither feedback nor a coherence time asks for
   * it.
   */
  List<Figure> means() {
    List<PointResults> points = figures.results().points();
    boolean netMatters =
        points.stream()
            .anyMatch(
                point ->
                    point.outline().hasCoherenceSlots()
                        || point.series().stream()
                            .anyMatch(series -> slots(series, Metric.FEEDBACK_SLOTS) > 0));
    String unit =
        points.stream().anyMatch(point -> point.outline().timeline().steps() > 1)
            ? " per time step"
            : "";
    List<Figure> drawn = new ArrayList<>();
    for (Account account : netMatters ? List.of(GROSS, NET) : List.of(GROSS)) {
      List<Panel> panels =
          groups().entrySet().stream()
              .limit(MAX_PANELS)
              .map(group -> new Panel(group.getKey(), meanData(account, group.getValue())))
              .toList();
      drawn.addAll(
          draw(
              account,
              panels,
              "-slots",
              unit,
              "The mean rate " + account.caption() + "; with 95% intervals."));
    }
    return drawn;
  }

  /**
   * Groups the points that differ only in the numeric training key with the most values, by their
   * other keys. With no such key, the featured point stands alone.
   */
  private Map<String, List<PointResults>> groups() {
    StudyResults results = figures.results();
    List<String> axes = results.outline().axes();
    return IntStream.range(0, axes.size())
        .boxed()
        .filter(axis -> setsTraining(axes.get(axis)) && SweepPlots.isNumeric(figures.steps(axis)))
        .max(Comparator.comparing(axis -> figures.steps(axis).size()))
        .<Map<String, List<PointResults>>>map(
            along ->
                results.points().stream()
                    .collect(
                        Collectors.groupingBy(
                            point ->
                                Words.place(
                                    Figures.without(along, axes),
                                    Figures.without(along, point.coordinates())),
                            LinkedHashMap::new,
                            Collectors.toList())))
        .orElseGet(() -> Map.of(figures.place(figures.featured()), List.of(figures.featured())));
  }

  private static boolean setsTraining(String key) {
    return Spelling.normalise(key).matches("(.*\\.)?training\\..*|mobility\\.retrain_every");
  }

  /** Returns a mean number of slots, or NaN if the trials do not hold it. */
  private static double slots(Series series, Metric kind) {
    return series.mean(kind).map(Interval::centre).orElse(Double.NaN);
  }

  private Map<String, List<Chart.Datum>> meanData(Account account, List<PointResults> points) {
    Map<String, List<Chart.Datum>> data = new LinkedHashMap<>();
    for (PointResults point : points) {
      for (Series series : figures.series(point)) {
        double spent =
            account.spent(slots(series, Metric.SENT_SLOTS), slots(series, Metric.FEEDBACK_SLOTS));
        series
            .mean(account.rate())
            .filter(rate -> spent >= 0 && !series.label().equals(Contender.DIGITAL))
            .ifPresent(
                rate ->
                    data.computeIfAbsent(series.label(), absent -> new ArrayList<>())
                        .add(Figures.datum(spent, rate)));
      }
    }
    return data;
  }

  /** Draws the shown trial, if it was replayed with fewer snapshots. */
  List<Figure> trial() {
    PointResults point = figures.featured();
    String title =
        point
            .series(Contender.ORACLE)
            .flatMap(Series::glimpse)
            .map(shown -> figures.trial(shown.getKey(), ""))
            .orElse("");
    List<Figure> drawn = new ArrayList<>();
    for (Account account : List.of(GROSS, NET)) {
      Map<String, List<Chart.Datum>> data = new LinkedHashMap<>();
      for (Series series : figures.series(point)) {
        data.put(
            series.label(),
            series.glimpse().stream()
                .flatMap(shown -> shown.getValue().ladder().stream())
                .map(
                    rung ->
                        Chart.Datum.at(
                            account.spent(rung.sentSlots(), (double) rung.feedbackSlots()),
                            account.isNet() ? rung.netRate() : rung.rate()))
                .toList());
      }
      drawn.addAll(
          draw(
              account,
              List.of(new Panel(title, data)),
              "-slots-trial",
              "",
              "This trial's rate "
                  + account.caption()
                  + ". Each marker is a first training of its own, planned for that many snapshots."
                  + " One trial is noisy: sweep training.snapshots for the mean."));
    }
    return drawn;
  }

  /** Draws panels on common scales, unless all methods spend the same. */
  private List<Figure> draw(
      Account account, List<Panel> panels, String suffix, String unit, String caption) {
    List<Chart.Datum> all =
        panels.stream()
            .flatMap(panel -> panel.data().values().stream())
            .flatMap(List::stream)
            .toList();
    DoubleSummaryStatistics spent =
        all.stream().mapToDouble(Chart.Datum::x).filter(slots -> slots > 0).summaryStatistics();
    if (!(spent.getMax() > spent.getMin())) {
      return List.of();
    }
    Scale x =
        spent.getMax() > WIDE * spent.getMin()
            ? Scale.logarithmic(
                account.slots() + unit, DoubleStream.of(spent.getMin(), spent.getMax()))
            : Scale.ofCount(account.slots() + unit, spent.getMax());
    Scale y = Scale.linear(account.rate().title(), Figures.heights(all.stream()));
    List<Figure> drawn = new ArrayList<>();
    for (int panel = 0; panel < panels.size(); panel++) {
      Chart chart = new Chart(panels.get(panel).title(), x, y);
      panels.get(panel).data().forEach((label, data) -> add(chart, x, label, data));
      if (!chart.isEmpty()) {
        drawn.add(
            new Figure(
                account.rate().key() + suffix + (panels.size() == 1 ? "" : "-" + (panel + 1)),
                caption,
                chart.toSvg()));
      }
    }
    return drawn;
  }

  private void add(Chart chart, Scale x, String label, List<Chart.Datum> data) {
    Pen pen = figures.pen(label);
    String name = figures.name(label);
    List<Chart.Datum> sorted =
        data.stream().distinct().sorted(Comparator.comparingDouble(Chart.Datum::x)).toList();
    if (sorted.stream().anyMatch(datum -> datum.x() == 0)) {
      Chart.Datum level = sorted.get(0);
      chart.curve(
          name,
          new Pen(pen.colour(), pen.dashes(), ""),
          DoubleStream.of(x.from(), x.to())
              .mapToObj(end -> new Chart.Datum(end, level.y(), level.low(), level.high(), 1))
              .toList());
    } else if (sorted.size() > 1) {
      chart.curve(name, pen, sorted);
    } else {
      chart.points(name, pen, sorted);
    }
  }
}
