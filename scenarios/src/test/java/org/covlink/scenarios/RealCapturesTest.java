package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.covlink.scenarios.CaptureFiles.check;
import static org.covlink.scenarios.CaptureFiles.findsOnePath;
import static org.covlink.scenarios.CaptureFiles.sample;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** I and Q are never taken for real measurements in silence. */
class RealCapturesTest {
  /** One path at 0.35 on 8 antennas, as integers in several orders. */
  private static final Path REAL = sample("real.npz");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          iq-int16.mat | Y     | measurement,snapshot,iq | measurement,snapshot,subcarrier
          real.npz     | first | iq,measurement,snapshot | measurement,snapshot,subcarrier
          real.npz     | rows  | snapshot,measurement,iq | snapshot,measurement,subcarrier
          real.npz     | lone  | measurement,iq          | snapshot,measurement
          """)
  void anAxisOfTwoStopsWithAFlagForEitherAnswer(String name, String array, String iq, String real)
      throws IOException {
    String chosen = "--array Y=" + array;
    check(sample(name), chosen)
        .refuses(name, "--axes Y=" + iq + " if it is", "--axes Y=" + real + " if the values");
    findsOnePath(sample(name), chosen + " --axes Y=" + iq, folder, 0.35);
    assertThat(check(sample(name), chosen + " --axes Y=" + real).succeeds().err()).isEmpty();
  }

  @Test
  void beamsMayBeIAndQToo() {
    check(sample("orders.npz"), "--array F=parts").refuses("--axes F=antenna,chain,snapshot,iq");
  }

  @Test
  void anyOtherRealYGetsAWarningUntilItIsConfirmed() {
    String confirmed = "--axes Y=measurement,snapshot";
    assertThat(check(REAL, "--array Y=interleaved").succeeds().err())
        .startsWith("warning:")
        .contains("mirror image", confirmed);
    assertThat(check(REAL, "--array Y=interleaved " + confirmed).succeeds().err()).isEmpty();
  }

  @Test
  void unsignedSamplesGetAWarning() {
    assertThat(check(REAL, "--array Y=unsigned --axes Y=iq,measurement,snapshot").succeeds().err())
        .contains("never negative");
  }
}
