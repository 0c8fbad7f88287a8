package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.PathInterval;
import org.covlink.internal.channel.Covariance;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.internal.trial.Patch;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;
import org.covlink.runner.internal.plot.Scale;

/** An estimate's angular power spectrum: the power that a steered beam would gather at each end. */
public final class SpectrumPlot {
  private static final double FLOOR_DB = -40;

  private final Chart chart;
  private final List<PathEstimate> paths;
  private final boolean byAzimuth;

  private SpectrumPlot(Chart chart, List<PathEstimate> paths, boolean byAzimuth) {
    this.byAzimuth = byAzimuth;
    this.chart = chart;
    this.paths = paths;
  }

  /** One end of the link, with the covariance of its antennas. */
  private record End(
      String name, Pen pen, AntennaArray array, Track track, ComplexMatrix covariance) {
    static End of(
        String name, Pen pen, AntennaArray array, Horizon horizon, ComplexMatrix covariance) {
      return isUpright(array)
          ? new End(name + ", by " + Meridian.TITLE, pen, array, new Meridian(), covariance)
          : new End(name, pen, array, horizon, covariance);
    }
  }

  /** Returns whether these arrays tell the zenith angle, and none the azimuth. */
  private static boolean isUpright(AntennaArray... arrays) {
    return Arrays.stream(arrays).noneMatch(AntennaArray::tellsAzimuth)
        && Arrays.stream(arrays).anyMatch(AntennaArray::tellsZenith);
  }

  /** Returns the plot as SVG, with each path's intervals as bars, and the warnings below it. */
  public static String of(
      String title, CaptureLayout layout, CovarianceEstimate estimate, List<String> warnings) {
    Covariance covariance =
        new FactorCovariance(estimate.factor(), layout.bs().size(), layout.ue().size());
    boolean byAzimuth = Horizon.needsAzimuth(layout.bs()) || Horizon.needsAzimuth(layout.ue());
    Horizon bs = new Horizon(layout.bs(), byAzimuth);
    Horizon ue = new Horizon(layout.ue(), byAzimuth);
    Chart chart =
        new Chart(
            title,
            isUpright(layout.bs(), layout.ue())
                ? Scale.fixed("direction, " + Meridian.TITLE, -1, 1, 8)
                : Horizon.scale("direction", List.of(bs, ue), 8),
            Scale.fixed("power relative to the peak (dB)", FLOOR_DB, 5, 9));
    SpectrumPlot plot = new SpectrumPlot(chart, estimate.paths(), byAzimuth);
    plot.draw(
        End.of(
            "base station",
            Pen.number(0),
            layout.bs(),
            bs,
            covariance.atBs(ComplexMatrix.identity(layout.ue().size()))),
        PathEstimate::bs,
        interval -> new Patch(layout.bs(), interval.bsFrom(), interval.bsTo()));
    plot.draw(
        End.of(
            "receiver",
            Pen.number(1),
            layout.ue(),
            ue,
            covariance.atUe(ComplexMatrix.identity(layout.bs().size()))),
        PathEstimate::ue,
        interval -> new Patch(layout.ue(), interval.ueFrom(), interval.ueTo()));
    warnings.forEach(warning -> chart.note("Warning: " + warning));
    return chart.toSvg();
  }

  private void draw(
      End end, Function<PathEstimate, Direction> direction, Function<PathInterval, Patch> patch) {
    if (isUpright(end.array()) && byAzimuth) {
      chart.note("An upright line tells no azimuth, so it is not drawn.");
      return;
    }
    if (!end.array().tellsAzimuth() && !end.array().tellsZenith()) {
      return;
    }
    List<Direction> cut =
        end.track().cut(paths.stream().findFirst().map(direction).orElse(Direction.of(0)));
    double[] power =
        end.array().isLattice() && end.array().tellsAzimuth() && !byAzimuth
            ? summedOverV(end, cut)
            : steered(end, cut);
    double peak = Arrays.stream(power).max().orElseThrow();
    chart.curve(
        "at the " + end.name(),
        end.pen(),
        IntStream.range(0, cut.size())
            .mapToObj(i -> Chart.Datum.at(end.track().place(cut.get(i)), decibels(power[i] / peak)))
            .toList());
    List<Chart.Datum> marks = new ArrayList<>();
    for (PathEstimate path : paths) {
      double level = relative(path.power());
      marks.add(
          new Chart.Datum(
              end.track().place(direction.apply(path)),
              level,
              relative(path.interval().map(PathInterval::powerFrom).orElse(Double.NaN)),
              relative(path.interval().map(PathInterval::powerTo).orElse(Double.NaN)),
              1));
      path.interval().stream()
          .flatMap(
              interval ->
                  end.track().stretches(patch.apply(interval), direction.apply(path)).stream())
          .forEach(stretch -> chart.bar(end.pen(), stretch.from(), stretch.to(), level));
    }
    chart.points(
        paths.stream().anyMatch(path -> path.interval().isPresent())
            ? "paths, with 95% intervals"
            : "paths",
        end.pen(),
        marks);
  }

  /** Returns aᴴRa. */
  private static double[] steered(End end, List<Direction> cut) {
    ComplexMatrix responses = end.array().responses(cut);
    ComplexMatrix weighted = end.covariance().times(responses);
    return IntStream.range(0, cut.size())
        .mapToDouble(i -> responses.column(i).adjointTimes(weighted.column(i)).re(0, 0))
        .toArray();
  }

  /**
   * Summed over v, only pairs of elements in the same row count; their sums by lag give the
   * spectrum.
   */
  private static double[] summedOverV(End end, List<Direction> cut) {
    AntennaArray array = end.array();
    ComplexMatrix.Builder sums = ComplexMatrix.builder(array.columns(), 1);
    for (int j = 0; j < array.size(); j++) {
      for (int i = j; i < array.size(); i += array.rows()) {
        double weight = i == j ? 1 : 2;
        sums.add(
            (i - j) / array.rows(),
            0,
            weight * end.covariance().re(i, j),
            weight * end.covariance().im(i, j));
      }
    }
    ComplexMatrix spectrum =
        new AntennaArray(1, array.columns(), array.verticalSpacing(), array.horizontalSpacing())
            .responses(cut)
            .adjointTimes(sums.build());
    return IntStream.range(0, cut.size()).mapToDouble(i -> spectrum.re(i, 0)).toArray();
  }

  private double relative(double power) {
    return decibels(power / paths.get(0).power());
  }

  private static double decibels(double ratio) {
    return 10 * Math.log10(Math.max(0, ratio));
  }
}
