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

  /** More paths than this are not marked, since they would hide one another. */
  private static final int MAX_MARKED_PATHS = 12;

  /** The truth has a stripe above the last snapshot, between these multiples of its height. */
  private static final double TRUTH_FROM = 1.03;

  private static final double TRUTH_TO = 1.13;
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
      Function<Film, Film.Profile> truth,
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
      ToDoubleFunction<Direction> place) {
    Shading.Row row(double bottom, double top, Film.Profile profile) {
      return new Shading.Row(
          bottom, top, coordinate.andThen(at -> decibels(cells.apply(profile), at)));
    }
  }

  private FilmPlots(Film film, String title, int number) {
    this.film = film;
    this.title = title;
    this.number = number;
    sent = film.frames().get(film.frames().size() - 1).snapshots();
    List<Scale.Tick> ticks = new ArrayList<>(Scale.ofCount("", sent).ticks());
    ticks.removeIf(tick -> tick.value() > sent);
    ticks.add(new Scale.Tick(truthHeight(), "true"));
    snapshots = new Scale("snapshots sent", 0, TRUTH_TO * sent, false, ticks);
  }

  private double truthHeight() {
    return (TRUTH_FROM + TRUTH_TO) / 2 * sent;
  }

  /** Draws the films that the results hold, numbered from 1. */
  static List<Figure> draw(Figures figures) {
    List<Figure> drawn = new ArrayList<>();
    PointResults point = figures.featured();
    int number = 0;
    for (Series series : figures.series(point)) {
      List<Film> films = series.glimpse().map(shown -> shown.getValue().films()).orElse(List.of());
      for (int user = 0; user < films.size(); user++) {
        Map.Entry<Integer, Glimpse> shown = series.glimpse().orElseThrow();
        String title =
            figures.trial(
                shown.getKey(),
                (point.outline().users() > 1 ? ", user " + user : "")
                    + ", "
                    + figures.name(series.label()));
        FilmPlots plots = new FilmPlots(films.get(user), title, ++number);
        drawn.addAll(
            plots.draw(
                new End(
                    "bs",
                    "base station",
                    shown.getValue().bs(),
                    Film::trueBs,
                    Film.Frame::bs,
                    PathEstimate::bs)));
        drawn.addAll(
            plots.draw(
                new End(
                    "ue",
                    "user",
                    shown.getValue().ue(),
                    Film::trueUe,
                    Film.Frame::ue,
                    PathEstimate::ue)));
      }
    }
    return drawn;
  }

  private List<Figure> draw(End end) {
    List<Figure> drawn = new ArrayList<>();
    List<Axis> axes = axes(end);
    String remarks =
        (axes.size() > 1 ? " It is the largest over the array's other coordinate." : "")
            + " The top stripe is the true channel's gain.";
    for (Axis axis : axes) {
      String place = end.key() + axis.suffix() + "-" + number;
      drawn.add(
          new Figure(
              "probes-" + place,
              "Where the "
                  + end.name()
                  + "'s training beams pointed: their mean array gain in each snapshot."
                  + remarks,
              chart(end, axis, Film.View::beams, "dB of array gain", BEAMS_COLOUR)));
      drawn.add(
          new Figure(
              "belief-" + place,
              "The training's own belief after each snapshot: the gain that a beam steered from the"
                  + " "
                  + end.name()
                  + " is expected to have, over one antenna."
                  + remarks,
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
      rows.add(axis.row(bottom, frame.snapshots(), end.view().andThen(part).apply(frame)));
      bottom = frame.snapshots();
    }
    rows.add(axis.row(TRUTH_FROM * sent, TRUTH_TO * sent, end.truth().apply(film)));
    Chart chart = new Chart(title, axis.scale(), snapshots);
    chart.shade(
        new Shading(
            unit, colour, FLOOR_DB, (int) Math.round(10 * Math.log10(end.array().size())), rows));
    if (!film.paths().isEmpty() && film.paths().size() <= MAX_MARKED_PATHS) {
      List<Chart.Datum> paths =
          TrialPlots.sized(
              film.paths(),
              path -> axis.place().applyAsDouble(end.direction().apply(path)),
              path -> truthHeight());
      paths.forEach(path -> chart.guide(Pen.TRUTH, path.x(), sent));
      chart.points("true paths", Pen.TRUTH, paths);
    }
    return chart.toSvg();
  }

  /** Returns the gain at a coordinate, or −∞ outside the field of view. */
  private static double decibels(List<Float> cells, double coordinate) {
    int cell = (int) Math.floor((coordinate + 1) / 2 * cells.size());
    return 10 * Math.log10(cell >= 0 && cell < cells.size() ? cells.get(cell) : 0);
  }
}
