package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.covlink.scenarios.CaptureFiles.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies on stored matrices, from 8 antennas to 4. */
class StoredMatricesTest {
  private static final Direction FIRST = new Direction(0.5, 0);
  // Orthogonal to the first, at both ends.
  private static final Direction SECOND = new Direction(-0.5, 0);

  @TempDir Path folder;

  /** One path, whose entries all have the power 9, with a phase that turns. */
  private static Stream<ComplexMatrix> path(Direction direction, int snapshots) {
    ComplexMatrix h =
        AntennaArray.line(4)
            .responses(List.of(direction))
            .timesAdjoint(AntennaArray.line(8).responses(List.of(direction)))
            .scale(3 * Math.sqrt(32));
    return IntStream.range(0, snapshots)
        .mapToObj(t -> ComplexMatrix.builder(1, 1).set(0, 0, Math.cos(t), Math.sin(t)).build())
        .map(turn -> h.reshape(32, 1).times(turn).reshape(4, 8));
  }

  private Path study(Stream<ComplexMatrix> matrices, String channel, String more)
      throws IOException {
    save(folder, Map.of("H", NumericArray.of(matrices.toList())));
    return Files.writeString(
        folder.resolve("s.yaml"),
        "{trials: 3, link: {streams: 1}, channel: {model: matrices, file: capture.npz, %s}, %s}"
            .formatted(channel, more));
  }

  private double mean(String estimator, String metric) throws IOException {
    return Covlink.figure(folder.resolve("out/summary.csv"), "mean", estimator, metric);
  }

  private Covlink run(Path study) {
    return Covlink.run("run", study, "--out", folder.resolve("out"));
  }

  @Test
  void onePathGivesItsClosedFormToEveryKindOfContender() throws IOException {
    run(study(
            path(FIRST, 40),
            "scored: 20",
            "estimators: [auto, {type: auto, label: loop, training: adaptive}, nr, sweep, instant],"
                + " training: {snapshots: 20}"))
        .succeeds();
    double capacity = Math.log(1 + 10 * 32) / Math.log(2);
    assertThat(mean("digital", "se")).isCloseTo(capacity, within(1e-4));
    for (String estimator : List.of("oracle", "auto", "loop", "nr", "sweep", "instant")) {
      assertThat(mean(estimator, "se")).as(estimator).isBetween(capacity - 0.3, capacity + 1e-4);
    }
    assertThat(mean("auto", "nmse")).isLessThan(0.05);
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Estimated paths")
        .doesNotContain("true paths");
  }

  @Test
  void trainingNeverHearsTheSnapshotsThatScore() throws IOException {
    run(study(
            Stream.concat(path(FIRST, 20), path(SECOND, 20)),
            "",
            "estimators: [{type: ml, paths: 1}], training: {snapshots: 20}"))
        .succeeds();
    assertThat(mean("ml", "eta")).isLessThan(0.01);
    assertThat(mean("oracle", "se")).isGreaterThan(8);
  }

  @Test
  void aBudgetKeepsTheStoredLevel() throws IOException {
    run(study(
            path(FIRST, 40),
            "",
            "estimators: [sample], training: {snapshots: 4}, budget: {tx_power_dbm: -90,"
                + " noise_figure_db: 0}, band: {bandwidth_mhz: 100}"))
        .succeeds();
    double noiseMilliwatts = 1.380649e-23 * 290 * 1000 * 100e6;
    assertThat(mean("digital", "se"))
        .isCloseTo(Math.log(1 + 1e-9 * 9 * 32 / noiseMilliwatts) / Math.log(2), within(1e-4));
  }

  @Test
  void windowsServeUsersAndTimeSteps() throws IOException {
    run(study(
            Stream.concat(path(FIRST, 16), path(SECOND, 16)),
            "window: 16",
            "users: 2, ue: {rf_chains: 1}, estimators: [{type: ml, paths: 1}], training:"
                + " {snapshots: 8, beams: hopping}, mobility: {steps: 2}"))
        .succeeds();
    List<Map<String, String>> timeline = Covlink.table(folder.resolve("out/timeline.csv"));
    double[] rates =
        timeline.stream()
            .filter(row -> row.containsValue("ml"))
            .mapToDouble(row -> Double.parseDouble(row.get("mean")))
            .toArray();
    assertThat(rates).hasSize(2);
    assertThat(rates[0]).isGreaterThan(rates[1] + 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                            | training: {snapshots: 21}            | leave it 20
          ''                            | bs: {antennas: [4, 4]}               | 8 base station antennas
          ''                            | band: {subcarriers: 2}               | Give 1
          ''                            | ue: {bearing_deg: 10}                | patterns and mounting
          ''                            | mobility: {speed_mps: 1}             | their own motion
          ''                            | bs: {polarization: dual}             | no polarisation
          ''                            | cell: {sites: 1}                     | a cell needs
          fading: rayleigh              | seed: 1                              | fading
          window: 41                    | seed: 1                              | only 40
          scored: 40                    | seed: 1                              | none of a window
          array: G                      | seed: 1                              | channel.array
          axes: [ue, bs]                | seed: 1                              | channel.axes
          """)
  void whatCannotFitIsRefused(String channel, String more, String message) throws IOException {
    run(study(path(FIRST, 40), channel, more)).refuses("s.yaml", message);
  }
}
