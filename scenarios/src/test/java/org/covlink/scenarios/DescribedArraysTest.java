package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.covlink.scenarios.CaptureFiles.check;
import static org.covlink.scenarios.CaptureFiles.sample;
import static org.covlink.scenarios.CaptureFiles.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.runner.Runner;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Captures whose array is given by positions, by a table, or with a field of view. */
class DescribedArraysTest {
  private static final NumericArray Y = circle("Y");
  private static final NumericArray POSITIONS = circle("ue_positions");
  private static final String STUDY =
      """
      trials: 2
      link: {fading_draws: 1}
      bs: {field_deg: [-60, 60]}
      ue: {array_file: capture.npz, rf_chains: 3}
      estimators: [ml, sample]
      """;

  @TempDir Path folder;

  private static NumericArray circle(String name) {
    return NamedArrays.read(sample("circle.npz"), arrays -> arrays.get(name, array -> array, ""));
  }

  /** Returns the circle's response, at falling azimuths and with a gap. */
  private static Map<String, NumericArray> table(boolean transposed) {
    double[] azimuths = IntStream.range(0, 120).mapToDouble(g -> 357 - 3 * g).toArray();
    ComplexMatrix.Builder values = ComplexMatrix.builder(5, azimuths.length);
    for (int g = 0; g < azimuths.length; g++) {
      for (int m = 0; m < 5; m++) {
        double angle = Math.toRadians(azimuths[g]);
        double phase =
            g == 81
                ? Double.NaN
                : 2
                    * Math.PI
                    * (POSITIONS.re(m) * Math.cos(angle) + POSITIONS.re(5 + m) * Math.sin(angle));
        values.set(m, g, 7 * Math.cos(phase), 7 * Math.sin(phase));
      }
    }
    ComplexMatrix table = values.build();
    return Map.of(
        "Y",
        Y,
        "ue_response",
        NumericArray.of(transposed ? table.transpose() : table),
        "ue_response_deg",
        NumericArray.vector(azimuths));
  }

  private Covlink estimate(Map<String, NumericArray> arrays, String estimator) throws IOException {
    return Covlink.run(
            "estimate",
            save(folder, arrays),
            "--estimator",
            estimator,
            "--force",
            "--out",
            folder.resolve("out"))
        .succeeds();
  }

  private NumericArray result(String name) throws IOException {
    return EstimateTest.array(folder.resolve("out/capture.npz"), name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "music", "nomp", "spa"})
  void theCircleHearsItsPathAt114Degrees(String estimator) throws IOException {
    NumericArray turned = NumericArray.of(POSITIONS.pages().get(0).transpose());
    for (Map<String, NumericArray> arrays :
        List.of(
            Map.of("Y", Y, "ue_positions", POSITIONS),
            Map.of("Y", Y, "ue_positions", turned),
            table(false),
            table(true))) {
      Covlink run = estimate(arrays, estimator);
      assertThat(run.err()).doesNotContain("warning");
      assertThat(run.out()).contains("az_ue_deg", "+114.");
      assertThat(result("az_ue_deg").re(0)).isCloseTo(114, within(0.5));
      assertThat(folder.resolve("out/capture.svg")).content().contains("azimuth (degrees)");
    }
  }

  @Test
  void aVectorOfPositionsLiesAlongY() throws IOException {
    double[] y = {0, 0.5, 2, 3};
    ComplexMatrix.Builder heard = ComplexMatrix.builder(4, 1);
    IntStream.range(0, 4)
        .forEach(m -> heard.set(m, 0, Math.cos(Math.PI * y[m]), Math.sin(Math.PI * y[m])));
    estimate(
        Map.of("Y", NumericArray.of(heard.build()), "ue_positions", NumericArray.vector(y)),
        "nomp");
    assertThat(result("az_ue_deg").re(0)).isCloseTo(30, within(0.01));
  }

  @Test
  void aLineAlongXIsDrawnByItsAzimuth() throws IOException {
    estimate(Map.of("Y", Y, "ue_positions", POSITIONS.map(i -> i < 5 ? i / 2.0 : 0)), "nomp");
    assertThat(folder.resolve("out/capture.svg")).content().contains("azimuth (degrees)");
  }

  @Test
  void doubtfulUnitsAndAxesGetAWarningThatNamingTheArraySettles() throws IOException {
    Path level =
        save(
            folder,
            Map.of(
                "Y",
                Y,
                "ue_positions",
                NumericArray.matrix(5, Arrays.copyOf(POSITIONS.reals(15), 10))));
    assertThat(check(level, "").succeeds().err()).contains("taken as x and y");
    assertThat(check(level, "--array ue_positions=ue_positions").succeeds().err()).isEmpty();
    assertThat(
            check(
                    save(
                        folder,
                        Map.of("Y", Y, "ue_positions", POSITIONS.map(i -> POSITIONS.re(i) / 8))),
                    "")
                .succeeds()
                .err())
        .contains("metres");
    assertThat(
            check(
                    save(folder, Map.of("Y", Y, "ue_field_deg", NumericArray.vector(-1.05, 1.05))),
                    "")
                .succeeds()
                .err())
        .contains("radians");
    assertThat(
            check(save(folder, Map.of("Y", Y, "ue_field", NumericArray.vector(-60, 60))), "")
                .succeeds()
                .err())
        .contains("--array ue_field_deg=ue_field");
  }

  @Test
  void anArrayThatDoesNotFitIsRefused() throws IOException {
    check(
            save(
                folder,
                Map.of(
                    "Y",
                    Y,
                    "ue_positions",
                    NumericArray.matrix(4, Arrays.copyOf(POSITIONS.reals(15), 12)))),
            "")
        .refuses("4 elements", "5 antennas", "--array ue_positions=none");
    check(save(folder, Map.of("Y", Y, "bs_positions", POSITIONS)), "").refuses("no F");
    check(
            save(
                folder,
                Map.of("Y", Y, "ue_positions", POSITIONS, "ue_spacing", NumericArray.scalar(0.5))),
            "")
        .refuses("--array ue_spacing=none");
    check(save(folder, table(false)), "--array ue_response=none --array F=none --array W=none")
        .refuses("without ue_response");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theJournalAndAnExportKeepTheArray(boolean measured) throws IOException {
    save(folder, measured ? table(false) : Map.of("ue_positions", POSITIONS));
    Path scenario = Files.writeString(folder.resolve("s.yaml"), STUDY);
    Path out = folder.resolve("out");
    String drawn = Files.readString(new Runner().run(scenario, out).report());
    assertThat(drawn).contains("arrival, azimuth (degrees)");
    assertThat(new Runner().report(out).report()).hasContent(drawn);

    new Runner().export(scenario, folder.resolve("export"));
    assertThat(
            CaptureReader.read(
                    folder.resolve("export/captures/p000-t00000-u0.npz"), ReadOptions.DEFAULT)
                .capture()
                .layout())
        .isEqualTo(
            new Trial(
                    ScenarioLoader.load(scenario, Map.of(), Plugins.load())
                        .points()
                        .get(0)
                        .scenario(),
                    0)
                .captures()
                .get(0)
                .layout());
  }
}
