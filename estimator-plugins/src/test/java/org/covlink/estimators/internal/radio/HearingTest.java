package org.covlink.estimators.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.covlink.contract.SyntheticLink;
import org.covlink.estimate.Capture;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HearingTest {
  /** Without this, the evidence for a fault would depend on the beams and the units. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 30})
  void itsEvidenceIsTheDensityOfTheRawCapture(double chainNoise) {
    SyntheticLink link = new SyntheticLink().snapshots(5).hopping().amplitude(7).path(0.3, -0.4, 1);
    Capture capture = link.capture(1);
    double noise = capture.noiseVariance().orElseThrow();
    double plain = 0;
    for (int t = 0; t < 5; t++) {
      ComplexMatrix combiner = capture.combiner(t);
      ComplexMatrix own = ComplexMatrix.identity(3).column(1).scale(Math.sqrt(chainNoise));
      ComplexMatrix slot =
          ComplexMatrix.sideBySide(List.of(combiner.adjoint(), own)).scale(Math.sqrt(noise));
      ComplexMatrix factor =
          ComplexMatrix.sideBySide(
              List.of(
                  Kronecker.sandwich(combiner.adjoint(), link.truth(), capture.precoder(t)),
                  Kronecker.sandwich(
                      slot,
                      ComplexMatrix.identity(4 * slot.columns()),
                      ComplexMatrix.identity(4))));
      plain += Gaussian.of(factor, 0).logLikelihood(capture.measurements(0).column(t));
    }

    Hearing hearing =
        new Hearing(
            Reception.of(capture).withChains(List.of(0.0, chainNoise, 0.0), List.of(0, 1, 2)));
    Sensing sensing = hearing.sensing();
    Source path = new Source(new Angles(0.3, 0, -0.4, 0), 49 * 128 / sensing.unscaledPower(1));
    assertThat(
            hearing.evidence(
                new Likelihood(sensing).set(List.of(path), sensing.noise().orElseThrow())))
        .isCloseTo(plain, within(1e-7));
  }
}
