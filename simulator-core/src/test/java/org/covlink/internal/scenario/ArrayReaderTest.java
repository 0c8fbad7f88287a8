package org.covlink.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.Fixtures;
import org.covlink.internal.arrays.Npz;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayReaderTest {
  private static final String TRIANGLE = "positions: [[0, 0, 0], [0.4, 0, 0], [0, 0.4, 0]]";

  @TempDir Path folder;

  private static List<Direction> arrivals(String yaml) {
    Scenario scenario = Fixtures.scenario(yaml);
    return IntStream.range(0, 100)
        .boxed()
        .flatMap(trial -> Fixtures.channel(scenario, trial).paths().stream())
        .map(PathEstimate::ue)
        .toList();
  }

  @Test
  void clustersFillTheFieldAndNeverLeaveIt() {
    DoubleSummaryStatistics azimuths =
        arrivals("ue: {field_deg: [100, 130], " + TRIANGLE + "}").stream()
            .mapToDouble(Direction::azimuthDegrees)
            .summaryStatistics();

    assertThat(azimuths.getCount()).isEqualTo(400);
    assertThat(azimuths.getMin()).isBetween(100.0, 102.0);
    assertThat(azimuths.getMax()).isBetween(128.0, 130.0);
  }

  @Test
  void clustersSurroundAnArrayThatTellsFrontFromBack() {
    assertThat(arrivals("ue: {" + TRIANGLE + "}").stream().filter(Direction::behind).count())
        .isBetween(150L, 250L);
  }

  @Test
  void aRayOutsideTheFieldIsLostButAMirrorImageIsHeard() {
    Scenario scenario =
        Fixtures.scenario(
            "ue: {field_deg: [-30, 30]}",
            Fixtures.ray(0, 10),
            Fixtures.ray(0, 50),
            Fixtures.ray(0, 170),
            Fixtures.ray(0, -100));

    assertThat(Fixtures.channel(scenario, 0).paths())
        .extracting(PathEstimate::power)
        .containsExactly(32.0, 32.0);
  }

  @Test
  void theChannelHasATablesResponseAndGain() throws IOException {
    ComplexMatrix values =
        ComplexMatrix.ofRows(new double[][] {{1, 2, 1}, {1, -2, 1}}, new double[2][3]);
    Path file =
        save(
            Map.of(
                "ue_response",
                NumericArray.of(values),
                "ue_response_deg",
                NumericArray.vector(330, 0, 30)));

    ComplexMatrix arrival =
        Fixtures.channel(
                Fixtures.scenario(
                    "bs: {antennas: 1}\nue: {array_file: '" + file + "'}", Fixtures.ray(0, 0)),
                0)
            .arrivals();

    // A gain of 2 on each of the two antennas, in opposite phase.
    assertThat(arrival.timesAdjoint(arrival).re(0, 1)).isCloseTo(-2, within(1e-12));
  }

  @Test
  void aFilesMistakesNameTheArray() throws IOException {
    NumericArray values = NumericArray.of(ComplexMatrix.identity(3));
    String yaml = "ue: {array_file: '" + folder.resolve("array.npz") + "'}";

    save(Map.of("bs_positions", values));
    assertThatThrownBy(() -> Fixtures.scenario(yaml))
        .hasMessageContaining("no array ue_positions or ue_response");
    save(Map.of("ue_response", values));
    assertThatThrownBy(() -> Fixtures.scenario(yaml))
        .hasMessageContaining("no array ue_response_deg");
    save(Map.of("ue_response", values, "ue_response_deg", NumericArray.vector(-1.5, 0, 1.5)));
    assertThatThrownBy(() -> Fixtures.scenario(yaml))
        .hasMessageContainingAll("array ue_response_deg", "radians");
  }

  private Path save(Map<String, NumericArray> arrays) throws IOException {
    Path file = folder.resolve("array.npz");
    try (OutputStream out = Files.newOutputStream(file)) {
      Npz.write(arrays, out);
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "field_deg: 60 | [-60, 60]",
        "field_deg: [60, -60] | lower azimuth first",
        "positions: [[0, 0], [0, 1]] | three numbers",
        "antennas: 8, " + TRIANGLE + " | Remove antennas",
        "spacing: 1, " + TRIANGLE + " | Remove spacing"
      })
  void mistakenKeysNameTheCure(String keys, String cure) {
    assertThatThrownBy(() -> Fixtures.scenario("ue: {" + keys + "}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  private record LatticeOnly(String name, String description) implements BeamSelector {
    @Override
    public AnalogBeams select(BeamRequest request, Settings settings) {
      throw new AssertionError("no trial may start");
    }
  }

  @Test
  void aSelectorThatMayAssumeALatticeIsRefused() {
    Plugins plugins = Fixtures.PLUGINS.withSelector(new LatticeOnly("mine", "steers a line"));

    assertThatThrownBy(
            () -> Fixtures.plan("{link: {selector: mine}, ue: {" + TRIANGLE + "}}", plugins))
        .hasMessageContaining("the beam selector mine does not support arrays given by positions");
  }
}
