package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.trial.Film;
import org.covlink.internal.trial.Glimpse;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;
import org.covlink.runner.internal.plot.Scale;
import org.covlink.runner.internal.plot.Shading;

/**
 * A closed loop in one trial: along each coordinate of each end, the beams of every snapshot, and
 * beside them the belief after it.
 */
final class FilmPlots {
  private static final int FLOOR_DB = -3;
  private static final int GUIDED_PATHS = 6;
  private static final String BEAMS_COLOUR = "#a84300";
  private static final String BELIEF_COLOUR = "#004c85";

  private final Film film;
  private final String title;
  private final int number;
  private final Scale snapshots;
  private final double sent;

  /** One end of the link, by its key and its name. */
  private record End(
      String key,
      String name,
      AntennaArray array,
      Function<Film.Frame, Film.View> view,
      Function<PathEstimate, Direction> direction) {}

  /**
   * One coordinate of an end.
   *
   * @param coordinate gives the manifold's coordinate at a place on the axis
   */
  private record Axis(
      String suffix,
      Scale scale,
      DoubleUnaryOperator coordinate,
      Function<Film.Profile, List<Float>> cells,
      ToDoubleFunction<Direction> place) {}

  private FilmPlots(Film film, String title, int number) {
    this.film = film;
    this.title = title;
    this.number = number;
    sent = film.frames().get(film.frames().size() - 1).snapshots();
    // The true paths stand in a margin above the last snapshot.
    snapshots = Scale.ofCount("snapshots sent", sent);
  }

  /** Draws the films that the results hold, numbered from 1. */
  static List<Figure> draw(Figures figures) {
    List<Figure> drawn = new ArrayList<>();
    PointResults point = figures.featured();
    int number = 0;
    for (Series series : point.series()) {
      List<Film> films = series.glimpse().map(shown -> shown.getValue().films()).orElse(List.of());
      for (int user = 0; user < films.size(); user++) {
        Map.Entry<Integer, Glimpse> shown = series.glimpse().orElseThrow();
        String title =
            series.label()
                + ": "
                + figures.trial(
                    shown.getKey(), point.outline().users() > 1 ? ", user " + user : "");
        FilmPlots plots = new FilmPlots(films.get(user), title, ++number);
        drawn.addAll(
            plots.draw(
                new End(
                    "bs",
                    "base station",
                    shown.getValue().bs(),
                    Film.Frame::bs,
                    PathEstimate::bs)));
        drawn.addAll(
            plots.draw(
                new End("ue", "user", shown.getValue().ue(), Film.Frame::ue, PathEstimate::ue)));
      }
    }
    return drawn;
  }

  private List<Figure> draw(End end) {
    List<Figure> drawn = new ArrayList<>();
    List<Axis> axes = axes(end);
    String cut = axes.size() > 1 ? " It is the largest over the array's other coordinate." : "";
    for (Axis axis : axes) {
      String place = end.key() + axis.suffix() + "-" + number;
      drawn.add(
          new Figure(
              "probes-" + place,
              "Where the "
                  + end.name()
                  + "'s training beams pointed: their mean array gain in each snapshot."
                  + cut,
              chart(end, axis, Film.View::beams, "dB of array gain", BEAMS_COLOUR)));
      drawn.add(
          new Figure(
              "belief-" + place,
              "The belief after each snapshot: the gain that a beam steered from the "
                  + end.name()
                  + " is expected to have, over one antenna."
                  + cut,
              chart(end, axis, Film.View::belief, "dB of expected gain", BELIEF_COLOUR)));
    }
    return drawn;
  }

  private static List<Axis> axes(End end) {
    AntennaArray array = end.array();
    Horizon horizon = Horizon.of(array);
    String subject = "direction at the " + end.name();
    List<Axis> axes = new ArrayList<>();
    if (array.tellsAzimuth()) {
      axes.add(
          new Axis(
              "", horizon.scale(subject), horizon::acrossAt, Film.Profile::across, horizon::place));
    }
    if (array.tellsZenith()) {
      axes.add(
          new Axis(
              "-v",
              Scale.fixed(subject + ", v = cos(zenith)", -1, 1, 4),
              horizon::upAt,
              Film.Profile::up,
              direction -> array.seen(direction).v()));
    }
    return axes;
  }

  private String chart(
      End end, Axis axis, Function<Film.View, Film.Profile> part, String unit, String colour) {
    List<Shading.Row> rows = new ArrayList<>();
    double bottom = 0;
    for (Film.Frame frame : film.frames()) {
      List<Float> cells = end.view().andThen(part).andThen(axis.cells()).apply(frame);
      rows.add(
          new Shading.Row(
              bottom, frame.snapshots(), axis.coordinate().andThen(at -> decibels(cells, at))));
      bottom = frame.snapshots();
    }
    Chart chart = new Chart(title, axis.scale(), snapshots);
    chart.shade(
        new Shading(
            unit, colour, FLOOR_DB, (int) Math.round(10 * Math.log10(end.array().size())), rows));
    List<Chart.Datum> paths =
        TrialPlots.sized(
            film.paths(),
            path -> axis.place().applyAsDouble(end.direction().apply(path)),
            path -> (sent + snapshots.to()) / 2);
    paths.stream().limit(GUIDED_PATHS).forEach(path -> chart.guide(Pen.TRUTH, path.x(), sent));
    chart.points("true paths", Pen.TRUTH, paths);
    return chart.toSvg();
  }

  /** Returns the gain at a coordinate, or −∞ outside the field of view. */
  private static double decibels(List<Float> cells, double coordinate) {
    int cell = (int) Math.floor((coordinate + 1) / 2 * cells.size());
    return 10 * Math.log10(cell >= 0 && cell < cells.size() ? cells.get(cell) : 0);
  }
}
