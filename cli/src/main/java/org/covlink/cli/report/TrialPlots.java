package org.covlink.cli.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.cli.plot.Chart;
import org.covlink.cli.plot.Pen;
import org.covlink.cli.plot.Scale;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.Trainer;
import org.covlink.internal.trial.Attempt;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;

/** One trial in detail: the true and the estimated paths, and the patterns of the chosen beams. */
final class TrialPlots {
  private static final int PATTERN_POINTS = 721;
  private static final int MAX_PATHS_DRAWN = 300;
  private static final double FLOOR_DB = -20;

  private final Figures figures;
  private final Channel channel;
  private final CaptureLayout layout;
  private final String title;
  private final Map<String, List<PathEstimate>> paths = new LinkedHashMap<>();
  private final Map<String, AnalogBeams> beams = new LinkedHashMap<>();

  private TrialPlots(Figures figures, PointResults point, int index) {
    this.figures = figures;
    Scenario scenario = point.scenario();
    Trial trial = new Trial(scenario, index);
    List<Channel> channels = trial.users().stream().map(Propagation::atCarrier).toList();
    channel = channels.get(0);
    layout = scenario.layout();
    title =
        "trial "
            + index
            + (scenario.environment().users() > 1 ? ", user 0" : "")
            + (point.coordinates().isEmpty() ? "" : ", " + figures.place(point));
    for (Contender contender : scenario.contenders()) {
      if (contender instanceof Contender.Trained trained) {
        Attempt.of(() -> redo(trial, trained))
            .result()
            .ifPresent(chosen -> beams.put(contender.label(), chosen));
      }
    }
    paths.put(Contender.ORACLE, channel.paths());
    beams.put(
        Contender.ORACLE,
        scenario.selection().choose(trial.users().stream().map(Propagation::covariance).toList()));
  }

  private AnalogBeams redo(Trial trial, Contender.Trained contender) {
    Trainer.Result training = trial.train(contender.training());
    if (!(contender instanceof Contender.Estimating stages)) {
      return training.beams().orElseThrow();
    }
    List<CovarianceEstimate> estimates =
        training.captures().stream().map(stages.estimator()::estimate).toList();
    paths.put(contender.label(), estimates.get(0).paths());
    return stages.selection().forEstimates(estimates);
  }

  /** Draws the featured point's first trial that has a path. */
  static List<Figure> draw(Figures figures) {
    PointResults point = figures.featured();
    Series oracle = point.series(Contender.ORACLE).orElseThrow();
    return IntStream.range(0, point.trials())
        .filter(index -> oracle.value(Metric.NO_PATH, index) == 0)
        .limit(1)
        .mapToObj(index -> new TrialPlots(figures, point, index).draw())
        .findFirst()
        .orElse(List.of());
  }

  private List<Figure> draw() {

    List<Figure> drawn = new ArrayList<>();
    drawn.add(
        plane(
            "paths",
            "departure, u = cos θ",
            path -> path.bs().u(),
            "arrival, u = cos θ",
            path -> path.ue().u()));
    if (layout.bs().isPlanar()) {
      drawn.add(
          plane(
              "paths-bs",
              "departure, u",
              path -> path.bs().u(),
              "departure, v = cos(zenith)",
              path -> path.bs().v()));
    }
    if (layout.ue().isPlanar()) {
      drawn.add(
          plane(
              "paths-ue",
              "arrival, u",
              path -> path.ue().u(),
              "arrival, v = cos(zenith)",
              path -> path.ue().v()));
    }
    drawn.add(
        patterns("beams-bs", "base station", layout.bs(), AnalogBeams::precoder, PathEstimate::bs));
    drawn.add(
        patterns(
            "beams-ue",
            "user",
            layout.ue(),
            chosen -> chosen.combiners().get(0),
            PathEstimate::ue));
    return drawn;
  }

  private Figure plane(
      String name,
      String xTitle,
      ToDoubleFunction<PathEstimate> x,
      String yTitle,
      ToDoubleFunction<PathEstimate> y) {
    Chart chart = new Chart(title, Scale.fixed(xTitle, -1, 1, 4), Scale.fixed(yTitle, -1, 1, 4));
    paths.forEach(
        (label, found) ->
            chart.points(
                label.equals(Contender.ORACLE) ? "true paths" : label,
                figures.pen(label),
                sized(found, x, y)));
    return new Figure(
        name,
        "True and estimated paths; a marker grows with its path's power. At half a wavelength, −1"
            + " and +1 are one direction.",
        chart.toSvg());
  }

  private static List<Chart.Datum> sized(
      List<PathEstimate> found,
      ToDoubleFunction<PathEstimate> x,
      ToDoubleFunction<PathEstimate> y) {
    double strongest = found.stream().mapToDouble(PathEstimate::power).max().orElse(0);
    return found.stream()
        .sorted(Comparator.comparingDouble(PathEstimate::power).reversed())
        .limit(MAX_PATHS_DRAWN)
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
      Function<AnalogBeams, ComplexMatrix> side,
      Function<PathEstimate, Direction> direction) {
    double v =
        array.isPlanar()
            ? direction
                .apply(
                    Collections.max(
                        channel.paths(), Comparator.comparingDouble(PathEstimate::power)))
                .v()
            : 0;
    List<Direction> cut =
        IntStream.range(0, PATTERN_POINTS)
            .mapToObj(i -> new Direction(2.0 * i / (PATTERN_POINTS - 1) - 1, v))
            .toList();
    ComplexMatrix responses = array.responses(cut);
    double peak = 10 * Math.log10(array.size());
    double top = 5 * Math.ceil(peak / 5 + 0.2);
    Chart chart =
        new Chart(
            title,
            Scale.fixed("direction at the " + end + ", u = cos θ", -1, 1, 4),
            Scale.fixed("array gain (dB)", FLOOR_DB, top, (int) (top - FLOOR_DB) / 5));
    beams.forEach(
        (label, chosen) -> {
          ComplexMatrix gains = AnalogBeams.basis(side.apply(chosen)).adjointTimes(responses);
          chart.curve(
              label,
              figures.pen(label),
              IntStream.range(0, cut.size())
                  .mapToObj(
                      i ->
                          Chart.Datum.at(
                              cut.get(i).u(), peak + 10 * Math.log10(gains.columnNormSquared(i))))
                  .toList());
        });
    chart.points(
        "true paths",
        Pen.BOUND,
        sized(channel.paths(), path -> direction.apply(path).u(), path -> (top + peak) / 2));
    return new Figure(
        name,
        "The gain that the "
            + end
            + "'s analog beams reach together"
            + (array.isPlanar() ? ", in the cut through the strongest path's v." : "."),
        chart.toSvg());
  }
}
