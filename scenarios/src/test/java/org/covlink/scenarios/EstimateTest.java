package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.internal.arrays.ArrayFile;
import org.covlink.internal.arrays.Npz;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  /** A capture that NumPy wrote, with the factors that the NumPy prototypes found at grid 32. */
  static final Path CAPTURE = Covlink.SCENARIOS.resolve("src/test/resources/numpy/capture.npz");

  @TempDir Path folder;

  static NumericArray array(Path file, String name) throws IOException {
    try (ArrayFile arrays = ArrayFile.open(file, "Y")) {
      return arrays.read(name);
    }
  }

  private static ComplexMatrix matrix(Path file, String name) throws IOException {
    return array(file, name).pages().get(0);
  }

  private Path save(String name, Map<String, NumericArray> arrays) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      Npz.write(arrays, out);
    }
    return folder.resolve(name);
  }

  /** Saves the capture with one array replaced or added. */
  private Path changed(String name, NumericArray replacement) throws IOException {
    Map<String, NumericArray> arrays =
        new HashMap<>(
            Map.of("Y", array(CAPTURE, "Y"), "F", array(CAPTURE, "F"), "W", array(CAPTURE, "W")));
    arrays.put(name, replacement);
    return save("changed.npz", arrays);
  }

  @ParameterizedTest
  @CsvSource({"comp, 1e-12", "ppcomp, 3e-3"})
  void agreesWithTheNumpyPrototype(String estimator, double tolerance) throws IOException {
    Covlink.run(
            "estimate",
            CAPTURE,
            "--estimator",
            estimator,
            "--set",
            "grid=32",
            "--set",
            "paths=4",
            "--out",
            folder)
        .succeeds();
    Path result = folder.resolve("capture.npz");
    ComplexMatrix ours = matrix(result, "factor");
    ComplexMatrix theirs = matrix(CAPTURE, estimator + "_factor");
    ComplexMatrix expected = theirs.timesAdjoint(theirs);
    assertThat(
            Math.sqrt(
                ours.timesAdjoint(ours).minus(expected).normSquared() / expected.normSquared()))
        .isLessThan(tolerance);
    for (String name : List.of("u_bs", "u_ue", "power")) {
      assertThat(array(result, name).shape()).containsExactly(4);
    }
    assertThat(array(result, "F_rf").shape()).containsExactly(16, 4);
    assertThat(array(result, "W_rf").shape()).containsExactly(8, 3);
    assertThat(folder.resolve("estimates.csv"))
        .content()
        .startsWith("file,estimator,paths,seconds,warnings\n" + CAPTURE + "," + estimator + ",4,");
  }

  @Test
  void aLoneRowIsOneSnapshotOfADigitalReceiver() throws IOException {
    ComplexMatrix row = AntennaArray.line(20).responses(List.of(Direction.of(0.313))).transpose();
    Path out = folder.resolve("out");
    Covlink.run("estimate", save("row.npz", Map.of("y", NumericArray.of(row))), "--out", out)
        .succeeds();
    assertThat(array(out.resolve("row.npz"), "u_ue").re(0)).isCloseTo(0.313, within(1e-3));
    assertThat(array(out.resolve("row.npz"), "factor").length(0)).isEqualTo(20);
  }

  @Test
  void namesWhatIsWrongWithACapture() throws IOException {
    ComplexMatrix y = matrix(CAPTURE, "Y");
    Covlink.run("check", changed("Y", NumericArray.of(y.scale(Double.NaN))))
        .refuses("changed.npz", "every snapshot of Y holds NaN", "row 0");
    Covlink.run("check", changed("Y", NumericArray.of(y.transpose())))
        .refuses("Y is 20×12", "Give Y 12 rows");
    Covlink.run("check", changed("F", NumericArray.of(matrix(CAPTURE, "F").transpose())))
        .refuses("more RF chains than antennas");
    Covlink.run(
            "check", changed("W", NumericArray.of(Collections.nCopies(3, matrix(CAPTURE, "W")))))
        .refuses("W has beams for 3 snapshots");
    Covlink.run("check", changed("noise_variance", NumericArray.scalar(-10))).refuses("not in dB");
    Covlink.run("check", changed("noise_var", NumericArray.scalar(0.1)))
        .refuses("looks like noise_variance");
    Covlink.run("check", changed("bs_shape", NumericArray.vector(3, 5)))
        .refuses("F has 16 antennas");
    Covlink.run(
            "check",
            save("other.npz", Map.of("data", NumericArray.of(y), "more", NumericArray.scalar(1))))
        .refuses("no array Y", "data");
    Covlink.run(
            "check",
            Files.write(
                folder.resolve("cut.npz"), Arrays.copyOf(Files.readAllBytes(CAPTURE), 3000)))
        .refuses("cut.npz", "cut off");
    Covlink.run("estimate", CAPTURE, "--estimator", "comp", "--set", "gird=3")
        .refuses("Did you mean 'grid'?");
  }

  @Test
  void neverReplacesACaptureOrAnotherResult() throws IOException {
    Path copy = Files.copy(CAPTURE, folder.resolve("capture.npz"));
    Path out = folder.resolve("out");
    Covlink.run("estimate", copy, "--out", folder, "--force").refuses("would replace it");
    Covlink.run("estimate", copy, CAPTURE, "--out", out).refuses("would replace that of");
    Covlink.run("estimate", copy, "--out", out).succeeds();
    Covlink.run("estimate", copy, "--out", out, "--estimator", "comp").refuses("--force");
    assertThat(copy).hasSameBinaryContentAs(CAPTURE);
  }
}
