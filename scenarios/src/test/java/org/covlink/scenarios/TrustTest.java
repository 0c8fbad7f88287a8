package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.config.Settings;
import org.covlink.estimate.AntennaGains;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.Runner;
import org.covlink.runner.capture.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** An estimate's warnings, intervals and gains, on their way to the user. */
@DisabledOnOs(OS.WINDOWS)
class TrustTest {
  private static final String MESSAGE = "σ² is <b>odd</b> at 30°.";
  private static final Path CAPTURE = CaptureFiles.sample("circle.npz");

  @TempDir Path folder;

  /**
   * Writes a program that warns, and lists one path at u = 0.95 with an interval through endfire.
   */
  private String program(int antennas, double from) throws IOException {
    Map<String, NumericArray> answer = new HashMap<>();
    answer.put("factor", NumericArray.of(ComplexMatrix.identity(antennas).column(0)));
    Map.of(
            "u_bs",
            0.0,
            "u_bs_from",
            -1.0,
            "u_bs_to",
            1.0,
            "u_ue",
            0.95,
            "u_ue_from",
            from,
            "u_ue_to",
            -0.5,
            "power",
            2.0,
            "power_from",
            1.0,
            "power_to",
            3.0)
        .forEach((name, value) -> answer.put(name, NumericArray.vector(value)));
    Path file = CaptureFiles.save(folder, answer);
    return "[sh, '%s']"
        .formatted(
            Files.writeString(
                folder.resolve("mine.sh"),
                "while read -r capture result; do cp '%s' \"$result\"; printf 'warning\\tmisfit\\t%s\\nok\\n'; done"
                    .formatted(file, MESSAGE)));
  }

  private Covlink estimate(String... more) throws IOException {
    return Covlink.run(
        Stream.concat(
                Stream.of(
                    "estimate",
                    CAPTURE,
                    "--estimator",
                    "external",
                    "--set",
                    "command=" + program(5, 0.5),
                    "--force",
                    "--out",
                    folder.resolve("out")),
                Stream.of(more))
            .toArray());
  }

  @Test
  void aWarningAndAnIntervalReachTheTerminalAndEveryFile() throws IOException {
    Covlink run =
        estimate("--array", "ue_positions=none", "--array", "F=none", "--array", "W=none")
            .succeeds();
    assertThat(run.err().lines().filter(line -> line.startsWith("warning:")))
        .containsExactly("warning: " + CAPTURE + ": " + MESSAGE);
    assertThat(run.out()).contains("+0.5000 to -0.5000", "+30.00 to -30.00", "1.000 to 3.000");
    assertThat(Covlink.table(folder.resolve("out/estimates.csv")).get(0))
        .containsEntry("warnings", MESSAGE);
    assertThat(EstimateTest.array(folder.resolve("out/circle.npz"), "az_ue_deg_from").re(0))
        .isCloseTo(30, within(1e-9));
    assertThat(Files.readString(folder.resolve("out/circle.svg")))
        .contains("σ² is &lt;b&gt;odd", "95% intervals");
  }

  @Test
  void numPyAndOctaveLoadTheWarningsAsText() throws Exception {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    assumeTrue(
        System.getenv("CI") != null
            || (OwnEstimatorsTest.works(python, "-c", "import numpy")
                && OwnEstimatorsTest.works("octave-cli", "--version")),
        "NumPy and Octave are not both installed");
    String features = "features=[irregular_arrays, unknown_noise]";
    estimate("--set", features).succeeds();
    assertThat(
            output(
                python,
                "-c",
                "import numpy, sys;"
                    + " sys.stdout.buffer.write(numpy.load('circle.npz')['warnings'][0].encode())"))
        .isEqualTo(MESSAGE);
    estimate("--set", features, "--format", "mat").succeeds();
    assertThat(
            output(
                "octave-cli",
                "--no-history",
                "--eval",
                "e = load('circle.mat'); fwrite(stdout, e.warnings{1});"))
        .isEqualTo(MESSAGE);
  }

  private String output(String... command) throws Exception {
    return Covlink.finish(new ProcessBuilder(command).directory(folder.resolve("out").toFile()))
        .succeeds()
        .out();
  }

  @Test
  void aProgramGetsOnlyTheNewKindsOfCaptureThatItDeclares() throws IOException {
    estimate().refuses("add irregular_arrays to its features");
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"), "{estimators: [{type: external, command: sh}]}");
    Covlink.run("check", study, "--set", "training.phases=none").refuses("add powers_alone");
    Covlink.run("check", study, "--set", "training.phases=per_slot").refuses("add lost_phases");
    Covlink.run("check", study, "--set", "ue.field_deg=[-60, 60]").refuses("add field_of_view");
  }

  /**
   * The interval at the base station holds everything, and the one at the user all or next to
   * nothing.
   */
  @Test
  void aStudyCountsAProgramsWarningsAndItsCoverage() throws IOException {
    for (double from : new double[] {-0.499999, -0.500001}) {
      Path study =
          Files.writeString(
              folder.resolve("s.yaml"),
              "{trials: 3, estimators: [comp, {type: external, command: %s}]}"
                  .formatted(program(128, from)));
      Covlink run =
          Covlink.run("run", study, "--force", "--out", folder.resolve("study")).succeeds();
      assertThat(run.err())
          .contains("warning: external warned in 3 of 3 trials (misfit in 3)", MESSAGE);
      assertThat(run.out()).doesNotContain("warned");
      assertThat(Covlink.figure(folder.resolve("study/summary.csv"), "mean", "coverage"))
          .isEqualTo(from > -0.5 ? 1 : 0.5);
    }
  }

  private record Calibrating(String name, String description, ComplexMatrix gains)
      implements SpatialCovarianceEstimator {
    @Override
    public Set<Feature> features() {
      return EnumSet.allOf(Feature.class);
    }

    @Override
    public CovarianceEstimate estimate(Capture capture, Settings settings) {
      return CovarianceEstimate.ofFactor(gains)
          .withGains(new AntennaGains(ComplexMatrix.identity(1), gains));
    }
  }

  @Test
  void theGainsAreWrittenAsVectors() throws IOException {
    ComplexMatrix gains = AntennaArray.line(5).responses(List.of(Direction.of(0.3)));
    Path result =
        new Runner()
            .plugins(all -> all.with(new Calibrating("gains", "calibrates", gains)))
            .estimate(List.of(CAPTURE), ReadOptions.DEFAULT, "gains", folder.resolve("out"))
            .get(0)
            .result()
            .orElseThrow();
    assertThat(EstimateTest.array(result, "ue_gains").shape()).containsExactly(5);
    assertThat(EstimateTest.array(result, "ue_gains").pages()).containsExactly(gains);
    assertThat(EstimateTest.array(result, "bs_gains").size()).isOne();
  }
}
