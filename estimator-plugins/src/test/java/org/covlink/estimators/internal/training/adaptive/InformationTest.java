package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The criterion against its formula, and its gradients against finite differences. */
class InformationTest {
  private static final double CEILING = 5;

  private final Draws draws = new Draws(2);
  private final Spots bs = new Cells(Draws.BS).centres();
  private final Spots ue = new Cells(Draws.UE).centres();
  private final ComplexMatrix precoder = draws.gaussian(6, 3).scale(0.3);
  private final ComplexMatrix combiner = draws.gaussian(4, 2).scale(0.3);

  private Intensity belief(int steadyPaths) {
    return new Intensity(
        draws.map(ue.size(), bs.size(), 0.05),
        draws.map(ue.size(), bs.size(), 8),
        draws.map(ue.size(), bs.size(), 1),
        IntStream.range(0, steadyPaths)
            .mapToObj(path -> draws.gaussian(ue.size(), bs.size()).scale(0.05))
            .toList());
  }

  private Information at(Intensity belief, ComplexMatrix sent, ComplexMatrix heard) {
    Information.Room room =
        new Information.Room(
            Patterns.sent(bs, 1, Buffer.of(sent)), Patterns.heard(ue, 1, Buffer.of(heard)));
    // What another belief leaves in the room must not count.
    return Stream.of(belief(1), belief)
        .map(each -> new Information(each, CEILING, room))
        .toList()
        .get(1);
  }

  private double formula(Intensity belief, ComplexMatrix sent, ComplexMatrix heard) {
    ComplexMatrix covariance = ComplexMatrix.identity(6);
    List<ComplexMatrix> means = new ArrayList<>();
    belief.gains().forEach(gain -> means.add(ComplexMatrix.zeros(6, 1)));
    double known = 0;
    for (int u = 0; u < ue.size(); u++) {
      for (int b = 0; b < bs.size(); b++) {
        ComplexMatrix d =
            sent.adjointTimes(bs.responses().column(b))
                .conjugate()
                .khatriRao(heard.adjointTimes(ue.responses().column(u)));
        double x = belief.snr()[u][b];
        double c = x / (1 + x * d.normSquared() / CEILING);
        covariance = covariance.plusScaled(belief.count()[u][b] * c, d.timesAdjoint(d));
        known += belief.count()[u][b] * Math.log1p(belief.doubt()[u][b] * c * d.normSquared());
        for (int k = 0; k < means.size(); k++) {
          ComplexMatrix gain = belief.gains().get(k).column(b).transpose().column(u);
          means.set(k, means.get(k).plusScaled(Math.sqrt(c / x), d.times(gain)));
        }
      }
    }
    for (ComplexMatrix mean : means) {
      covariance = covariance.minus(mean.timesAdjoint(mean));
    }
    HermitianEigen eigen = HermitianEigen.of(covariance);
    return IntStream.range(0, 6).mapToDouble(i -> Math.log(eigen.value(i))).sum() - known;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void hasTheValueOfItsFormula(int steadyPaths) {
    Intensity belief = belief(steadyPaths);
    assertThat(at(belief, precoder, combiner).value())
        .isCloseTo(formula(belief, precoder, combiner), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void hasTheGradientsOfItsFormula(int steadyPaths) {
    Intensity belief = belief(steadyPaths);
    Buffer byBs = new Buffer(bs.size(), 3);
    Buffer byUe = new Buffer(ue.size(), 2);
    at(belief, precoder, combiner).addGradients(byBs, byUe);
    ComplexMatrix atBs = draws.gaussian(6, 3).scale(1e-6);
    ComplexMatrix atUe = draws.gaussian(4, 2).scale(1e-6);

    assertThat(along(bs.responses().times(byBs.toMatrix()), atBs))
        .isCloseTo(
            (formula(belief, precoder.plus(atBs), combiner)
                    - formula(belief, precoder.minus(atBs), combiner))
                / 2,
            withinPercentage(1e-3));
    assertThat(along(ue.responses().times(byUe.toMatrix().conjugate()), atUe))
        .isCloseTo(
            (formula(belief, precoder, combiner.plus(atUe))
                    - formula(belief, precoder, combiner.minus(atUe)))
                / 2,
            withinPercentage(1e-3));
  }

  private static double along(ComplexMatrix gradient, ComplexMatrix step) {
    ComplexMatrix products = gradient.adjointTimes(step);
    return IntStream.range(0, step.columns()).mapToDouble(j -> products.re(j, j)).sum();
  }
}
