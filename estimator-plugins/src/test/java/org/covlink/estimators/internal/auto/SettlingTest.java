package org.covlink.estimators.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;

class SettlingTest {
  private final Sensing sensing =
      Sensing.pooled(
          new SyntheticLink()
              .arrays(AntennaArray.line(6), AntennaArray.line(4))
              .chains(2, 2)
              .path(0, 0.4, 1)
              .capture(1));
  private final Random random = new Random(7);

  private List<Source> paths(int count) {
    return Stream.generate(
            () ->
                new Source(
                    new Angles(random.nextDouble(-1, 1), 0, random.nextDouble(-1, 1), 0),
                    random.nextExponential()))
        .limit(count)
        .toList();
  }

  private ComplexMatrix covariance(List<Source> paths) {
    List<Angles> angles = Source.anglesOf(paths);
    ComplexMatrix factor =
        sensing
            .responsesAndSlopes(true, angles, 1)
            .get(0)
            .khatriRao(sensing.responsesAndSlopes(false, angles, 1).get(0))
            .scaleColumns(i -> Math.sqrt(paths.get(i).power()));
    return factor.times(factor.adjoint());
  }

  @Test
  void theGainIsThatOfTheSampleVarianceOfFullMatrices() {
    Settling settling = new Settling(sensing);
    List<ComplexMatrix> draws = new ArrayList<>();
    int n = 5;
    for (int count = 1; count <= n; count++) {
      List<Source> paths = paths(count);
      settling.add(new Fit(paths, 1, 0));
      draws.add(covariance(paths));
    }

    ComplexMatrix mean = draws.stream().reduce(ComplexMatrix::plus).orElseThrow().scale(1.0 / n);
    double variance =
        draws.stream().mapToDouble(draw -> draw.minus(mean).normSquared()).sum() / (n - 1);
    assertThat(settling.nextGain())
        .isCloseTo((variance / n - variance / (n + 1)) / mean.normSquared(), within(1e-12));
  }

  @Test
  void equalDrawsHaveSettled() {
    Settling settling = new Settling(sensing);
    Fit state = new Fit(paths(3), 1, 0);
    settling.add(state);
    settling.add(state);

    assertThat(settling.nextGain()).isCloseTo(0, within(1e-12));
  }
}
