package org.covlink.runner.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;

class SpectrumPlotTest {
  private static List<String> curves(AntennaArray array, Direction arrival) {
    CaptureLayout layout =
        Capture.builder(AntennaArray.line(1), array)
            .combiners(List.of(ComplexMatrix.identity(8)))
            .measurements(ComplexMatrix.identity(8))
            .build()
            .layout();
    CovarianceEstimate estimate =
        CovarianceEstimate.ofPaths(layout, List.of(new PathEstimate(Direction.of(0), arrival, 1)));
    return SpectrumPlot.of("", layout, estimate, List.of())
        .lines()
        .filter(line -> line.startsWith("<polyline"))
        .toList();
  }

  @Test
  void anUprightLineHasTheSpectrumOfALevelOneAlongV() {
    assertThat(curves(new AntennaArray(8, 1, 0.5, 0.5), new Direction(0, 0.4)))
        .isNotEmpty()
        .isEqualTo(curves(AntennaArray.line(8), Direction.of(0.4)));
  }
}
