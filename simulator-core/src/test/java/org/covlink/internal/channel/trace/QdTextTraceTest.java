package org.covlink.internal.channel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.covlink.channel.ChannelSource;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QdTextTraceTest {
  /** Two steps of 2 × 3 panels. The digits are the panels at each end, and the step. */
  private static final String TWO_BY_THREE = "110 120 130 210 220 230 111 121 131 211 221 231";

  @TempDir Path folder;

  private Path write(String name, String content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), content);
  }

  /** Each number is a block whose one ray leaves at that azimuth; - is a lone 0. */
  private Path trace(String name, String blocks) throws IOException {
    return write(
        name,
        Arrays.stream(blocks.split(" ", -1))
            .map(block -> block.equals("-") ? "0\n" : "1\n1e-8\n-70\n0\n90\n" + block + "\n90\n0\n")
            .collect(Collectors.joining()));
  }

  private Path configure(String place, int steps) throws IOException {
    return write(
        place + "paraCfgCurrent.txt",
        "ParameterName\tParameterValue\r\nnumberOfTimeDivisions\t" + steps + "\r\n");
  }

  private static Settings settings(Path file, Map<String, Integer> keys) {
    Map<String, Object> values = new HashMap<>(keys);
    values.put("file", file);
    return Settings.of(new QdModel().parameters(), values);
  }

  private static String steps(Path file, Map<String, Integer> keys) {
    ChannelSource source = new QdModel().open(settings(file, keys));
    return QdModelTest.walk(source, source.maxUsers()).stream()
        .map(rays -> rays.isEmpty() ? "-" : "" + (int) rays.get(0).departure().azimuthDeg())
        .collect(Collectors.joining(" "));
  }

  private static List<Path> inputs(Path file) {
    return new QdModel().inputs(settings(file, Map.of()));
  }

  private static void assertRefused(Path file, Map<String, Integer> keys, String... parts) {
    assertThatThrownBy(() -> steps(file, keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void theReceiversPanelIsTheInnerLoop() throws IOException {
    Path file = trace("Tx0Rx1.txt", TWO_BY_THREE);
    assertThat(steps(file, Map.of("tx_panels", 2, "rx_panels", 3, "tx_panel", 1, "rx_panel", 1)))
        .isEqualTo("220 221");
    assertRefused(file, Map.of("tx_panels", 5, "rx_panels", 1), "Tx0Rx1.txt", "whole time steps");
    assertRefused(file, Map.of("tx_panels", 2), "both tx_panels and rx_panels");
  }

  @ParameterizedTest
  @CsvSource({
    "10 20 11 21,       2, 10 11",
    "10 20 - - 12 22,   3, 10 - 12",
    "10 20 - - 13 23,   4, 10 - - 13",
    "10 20 - 12 22,     3, 10 - 12",
    "- 20 11 - 12 22,   3, - 11 12",
    "10 - 12,           3, 10 - 12",
    "10,                9, 10"
  })
  void theConfigurationSettlesThePairsAndWhatAZeroIs(String blocks, int count, String expected)
      throws IOException {
    configure("", count);
    assertThat(steps(trace("Tx0Rx1.txt", blocks), Map.of())).isEqualTo(expected);
  }

  @Test
  void anEarlyReleasesNumberOfStepsSettlesNothing() throws IOException {
    write("paraCfgCurrent.txt", "mobilitySwitch\t1\nnumberOfTimeDivisions\t2\n");
    assertThat(steps(trace("Tx0Rx1.txt", "10 11 12 13"), Map.of())).isEqualTo("10 11 12 13");
  }

  @Test
  void readsTheSoftwaresOwnFolders() throws IOException {
    Path file = trace("Output/Ns3/QdFiles/Tx4Rx1.txt", "10 20 30");
    Path configuration = configure("Input/", 10);
    Path position = write("Input/NodePosition1.dat", "0,0,1\n");
    Path panels = write("Input/NodePaa4.dat", "0, 0, 0\n-.1, 0, 0\n0.1, 0, 0\n\n");
    assertThat(steps(file, Map.of("tx_panel", 2))).isEqualTo("30");
    assertThat(inputs(file)).containsExactlyInAnyOrder(configuration, position, panels);
  }

  @Test
  void theConfigurationIsAnInputOnlyWhereItChangesTheReading() throws IOException {
    Path configuration = configure("", 2);
    assertThat(inputs(trace("one.txt", "10 11"))).isEmpty();
    assertThat(inputs(trace("several.txt", TWO_BY_THREE))).containsExactly(configuration);
  }

  @Test
  void refusesWhatTheConfigurationLeavesOpen() throws IOException {
    configure("", 2);
    assertRefused(trace("a.txt", TWO_BY_THREE), Map.of("rx_panel", 1), "set tx_panels");
    assertRefused(
        trace("a.txt", TWO_BY_THREE), Map.of("tx_panels", 2, "rx_panels", 2), "the 2 time steps");
    Path odd = trace("b.txt", "10 11 12");
    assertRefused(odd, Map.of(), "b.txt", "3 blocks", "Set tx_panels");
    assertThat(steps(odd, Map.of("tx_panels", 1, "rx_panels", 1))).isEqualTo("10 11 12");
  }

  @Test
  void refusesALoneFileThatIsAmbiguous() throws IOException {
    Path turns = trace("a.txt", "10 100 11 101 12 102");
    assertRefused(turns, Map.of(), "take turns", "Set tx_panels");
    assertThat(steps(turns, Map.of("tx_panels", 1, "rx_panels", 1)))
        .isEqualTo("10 100 11 101 12 102");
    assertRefused(
        trace("b.txt", "10 20 - - 12 22"),
        Map.of("tx_panels", 2, "rx_panels", 1),
        "3 steps or 4",
        "numberOfTimeDivisions");
  }
}
