package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.covlink.scenarios.CaptureFiles.check;
import static org.covlink.scenarios.CaptureFiles.findsOnePath;
import static org.covlink.scenarios.CaptureFiles.sample;
import static org.covlink.scenarios.CaptureFiles.save;
import static org.covlink.scenarios.EstimateTest.CAPTURE;
import static org.covlink.scenarios.EstimateTest.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.covlink.internal.arrays.NumericArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Beams are never overlooked, and nothing else is taken for them. */
class MistakenBeamsTest {
  @TempDir Path folder;

  /** Saves a Y of 8×11 with one more array: a sample of some kind, under a name. */
  private Path beside(String kind, String name) throws IOException {
    Path samples = sample("bystanders.npz");
    return save(folder, Map.of("Y", array(samples, "Y"), name, array(samples, kind)));
  }

  @Test
  void renamedBeamsStopTheCommandUntilEitherAnswerIsGiven() throws IOException {
    Path file = sample("beams-renamed.mat");
    check(file, "").refuses("--array F=Frf", "--array F=none", "--array W=Wrf", "--array W=none");
    check(file, "--array F=Frf").refuses("--array W=Wrf");
    check(file, "--array W=Wrf").refuses("--array F=Frf");
    Path result = findsOnePath(file, "--array F=Frf --array W=Wrf", folder, -0.40);
    assertThat(array(result, "u_bs").re(0)).isCloseTo(0.30, within(0.01));
    assertThat(check(file, "--array F=none --array W=none").succeeds().out())
        .contains("1×12 antennas", "ignored Frf, Wrf.");
  }

  @Test
  void aCarrierNamedFIsNoPrecoder() throws IOException {
    Path result = findsOnePath(sample("carrier-named-f.mat"), "", folder, 0.35);
    assertThat(array(result, "power").re(0)).isCloseTo(7.6, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "phases, B, W",
    "gaussian, B, W",
    "adjoint, B, W",
    "signs, B, W",
    "switches, B, W",
    "hops, B, W",
    "oversampled, B, W",
    "one_hop, B, F",
    "degrees, beam_phases, W",
    "misfit, W_rf, W",
    "steering, precoder, F",
    "flat, f, F",
    "carrier, F, F",
    "frequencies, F, F",
    "spectrum, f, F",
    "carrier, W, W",
    "window, W, W"
  })
  void anArrayInDoubtStopsTheCommand(String kind, String name, String role) throws IOException {
    Path file = beside(kind, name);
    check(file, "").refuses("--array " + role + "=" + name, "--array " + role + "=none");
    assertThat(check(file, "--array F=none --array W=none").succeeds().out())
        .contains("1×8 antennas", "ignored " + name + ".");
  }

  @ParameterizedTest
  @CsvSource({
    "carrier, f",
    "carrier, w",
    "carrier, beam_count",
    "frequencies, f",
    "window, w",
    "window, weights",
    "rectangle, w",
    "steering, a",
    "covariance, R",
    "identity, I",
    "noise, n",
    "pilots, S",
    "places, xy",
    "misfit, B"
  })
  void aBystanderIsIgnored(String kind, String name) throws IOException {
    Covlink run = check(beside(kind, name), "").succeeds();
    assertThat(run.out()).contains("1×8 antennas", "used Y (8×11); ignored " + name + ".");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void beamsInLowerCaseAreStillBeams() throws IOException {
    Path file =
        save(
            folder,
            Map.of("y", array(CAPTURE, "Y"), "f", array(CAPTURE, "F"), "w", array(CAPTURE, "W")));
    assertThat(check(file, "").succeeds().out()).contains("F=f (16×4), W=w (8×3)");
  }

  @Test
  void anEmptyFDoesNotHideTheRealOne() throws IOException {
    Path file =
        save(
            folder,
            Map.of("Y", array(CAPTURE, "Y"), "F", NumericArray.vector(), "A", array(CAPTURE, "F")));
    check(file, "").refuses("--array F=A");
  }

  @Test
  void theUserMayConfirmAnUnusualBeam() throws IOException {
    assertThat(check(beside("frequencies", "F"), "--array F=F").succeeds().out())
        .contains("11×8 antennas");
  }
}
