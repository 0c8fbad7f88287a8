package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;

/** The criterion against its formula, and its gradients against finite differences. */
class InformationTest {
  private static final double CEILING = 5;

  private final Draws draws = new Draws(2);
  private final Spots bs = new Cells(Draws.BS).centres();
  private final Spots ue = new Cells(Draws.UE).centres();
  private final Intensity belief =
      new Intensity(draws.map(ue.size(), bs.size(), 0.05), draws.map(ue.size(), bs.size(), 8));
  private final ComplexMatrix precoder = draws.gaussian(6, 3).scale(0.3);
  private final ComplexMatrix combiner = draws.gaussian(4, 2).scale(0.3);

  private Information at(ComplexMatrix sent, ComplexMatrix heard) {
    return new Information(
        belief, CEILING, Patterns.sent(bs, 1, sent), Patterns.heard(ue, 1, heard));
  }

  private double formula(ComplexMatrix sent, ComplexMatrix heard) {
    ComplexMatrix covariance = ComplexMatrix.identity(6);
    double known = 0;
    for (int u = 0; u < ue.size(); u++) {
      for (int b = 0; b < bs.size(); b++) {
        ComplexMatrix d =
            sent.adjointTimes(bs.responses(1).column(b))
                .conjugate()
                .khatriRao(heard.adjointTimes(ue.responses(1).column(u)));
        double x = belief.snr()[u][b];
        double c = x / (1 + x * d.normSquared() / CEILING);
        covariance = covariance.plusScaled(belief.count()[u][b] * c, d.timesAdjoint(d));
        known += belief.count()[u][b] * Math.log1p(c * d.normSquared());
      }
    }
    HermitianEigen eigen = HermitianEigen.of(covariance);
    return IntStream.range(0, 6).mapToDouble(i -> Math.log(eigen.value(i))).sum() - known;
  }

  @Test
  void hasTheValueOfItsFormula() {
    assertThat(at(precoder, combiner).value()).isCloseTo(formula(precoder, combiner), within(1e-9));
  }

  @Test
  void hasTheGradientsOfItsFormula() {
    Information.Gradients gradients = at(precoder, combiner).gradients();
    ComplexMatrix atBs = draws.gaussian(6, 3).scale(1e-6);
    ComplexMatrix atUe = draws.gaussian(4, 2).scale(1e-6);

    assertThat(along(bs.responses(1).times(gradients.bs()), atBs))
        .isCloseTo(
            (formula(precoder.plus(atBs), combiner) - formula(precoder.minus(atBs), combiner)) / 2,
            withinPercentage(1e-3));
    assertThat(along(ue.responses(1).times(gradients.ue().conjugate()), atUe))
        .isCloseTo(
            (formula(precoder, combiner.plus(atUe)) - formula(precoder, combiner.minus(atUe))) / 2,
            withinPercentage(1e-3));
  }

  private static double along(ComplexMatrix gradient, ComplexMatrix step) {
    ComplexMatrix products = gradient.adjointTimes(step);
    return IntStream.range(0, step.columns()).mapToDouble(j -> products.re(j, j)).sum();
  }
}
