package org.covlink.runner.internal.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.channel.Covariance;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;
import org.covlink.runner.internal.plot.Scale;

/** An estimate's angular power spectrum: the power that a steered beam would gather at each end. */
public final class SpectrumPlot {
  private static final int POINTS = 721;
  private static final double FLOOR_DB = -40;

  private SpectrumPlot() {}

  /** Returns the plot as SVG. At a planar array, the power is summed over v. */
  public static String of(String title, CaptureLayout layout, CovarianceEstimate estimate) {
    Covariance covariance =
        new FactorCovariance(estimate.factor(), layout.bs().size(), layout.ue().size());
    Chart chart =
        new Chart(
            title,
            Scale.fixed("direction, u = cos θ", -1, 1, 8),
            Scale.fixed("power relative to the peak (dB)", FLOOR_DB, 5, 9));
    if (layout.bs().columns() > 1) {
      drawEnd(
          chart,
          "base station",
          Pen.number(0),
          layout.bs(),
          covariance.atBs(ComplexMatrix.identity(layout.ue().size())),
          estimate.paths(),
          PathEstimate::bs);
    }
    if (layout.ue().columns() > 1) {
      drawEnd(
          chart,
          "receiver",
          Pen.number(1),
          layout.ue(),
          covariance.atUe(ComplexMatrix.identity(layout.bs().size())),
          estimate.paths(),
          PathEstimate::ue);
    }
    return chart.toSvg();
  }

  private static void drawEnd(
      Chart chart,
      String end,
      Pen pen,
      AntennaArray array,
      ComplexMatrix covariance,
      List<PathEstimate> paths,
      Function<PathEstimate, Direction> direction) {
    // Summed over v, only pairs of elements in the same row count; their sums by lag give the
    // spectrum.
    ComplexMatrix.Builder sums = ComplexMatrix.builder(array.columns(), 1);
    for (int j = 0; j < array.size(); j++) {
      for (int i = j; i < array.size(); i += array.rows()) {
        double weight = i == j ? 1 : 2;
        sums.add(
            (i - j) / array.rows(), 0, weight * covariance.re(i, j), weight * covariance.im(i, j));
      }
    }
    List<Direction> cut =
        IntStream.range(0, POINTS).mapToObj(i -> Direction.of(2.0 * i / (POINTS - 1) - 1)).toList();
    ComplexMatrix spectrum =
        new AntennaArray(1, array.columns(), array.verticalSpacing(), array.horizontalSpacing())
            .responses(cut)
            .adjointTimes(sums.build());
    double peak =
        IntStream.range(0, POINTS).mapToDouble(i -> spectrum.re(i, 0)).max().orElseThrow();
    chart.curve(
        "at the " + end,
        pen,
        IntStream.range(0, POINTS)
            .mapToObj(i -> Chart.Datum.at(cut.get(i).u(), decibels(spectrum.re(i, 0) / peak)))
            .toList());
    chart.points(
        "paths",
        pen,
        paths.stream()
            .map(
                path ->
                    Chart.Datum.at(
                        direction.apply(path).u(), decibels(path.power() / paths.get(0).power())))
            .toList());
  }

  private static double decibels(double ratio) {
    return 10 * Math.log10(Math.max(0, ratio));
  }
}
