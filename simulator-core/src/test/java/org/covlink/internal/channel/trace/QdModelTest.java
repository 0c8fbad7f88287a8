package org.covlink.internal.channel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.internal.Fixtures;
import org.covlink.internal.channel.RayPropagation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class QdModelTest {
  private static final String TEXT =
      "2\n"
          + "1e-8,2.5e-8\n"
          + "-70.5,-80\n"
          + "0,3.14\n"
          + "90,80\n"
          + "10,20\n"
          + "91,100\n"
          + "190,200\n"
          + "0\n"
          + "1\n"
          + "3e-8\n"
          + "-90.5\n"
          + "0\n"
          + "70\n"
          + "30\n"
          + "110\n"
          + "210\n";
  private static final String JSON =
      """
      {"TX":0,"RX":1,"PAA_TX":0,"PAA_RX":0,"Delay":[[1e-8,2.5e-8,NaN],[],3e-8],"Gain":[[-70.5,-80,null],[],-90.5],\
      "Phase":[[0,3.14,0],[],0],"AODEL":[[90,80,1],[],70],"AODAZ":[[10,20,1],[],30],\
      "AOAEL":[[91,100,1],[],110],"AOAAZ":[[190,200,1],[],210]}
      """;
  private static final List<List<Ray>> STEPS =
      List.of(
          List.of(
              new Ray(Math.pow(10, -7.05), 1e-8, new Bearing(90, 10), new Bearing(91, 190))
                  .withPhase(-2 * Math.PI * 60e9 * 1e-8),
              new Ray(Math.pow(10, -8), 2.5e-8, new Bearing(80, 20), new Bearing(100, 200))
                  .withPhase(3.14 - 2 * Math.PI * 60e9 * 2.5e-8)),
          List.of(),
          List.of(
              new Ray(Math.pow(10, -9.05), 3e-8, new Bearing(70, 30), new Bearing(110, 210))
                  .withPhase(-2 * Math.PI * 60e9 * 3e-8)));

  @TempDir Path folder;

  private static ChannelSource open(Path file, Map<String, Integer> choice) {
    Map<String, Object> values = new HashMap<>(choice);
    values.put("file", file);
    return new QdModel().open(Settings.of(new QdModel().parameters(), values));
  }

  private ChannelSource open(String content, Map<String, Integer> choice) throws IOException {
    return open(Files.writeString(folder.resolve("trace"), content), choice);
  }

  static List<String> savedForms() {
    return List.of(
        TEXT,
        JSON,
        "[" + JSON + "]",
        "// exported\n# by hand\n" + JSON,
        "\ufeff" + JSON.toLowerCase(Locale.ROOT).replace("nan", "NaN").replace("-80", "\"-80\""),
        "\ufeff" + TEXT.replace("\n", "\r\n\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(',', ';').replace('.', ','),
        TEXT.replace(',', '\t'),
        TEXT.replace(",", "  "),
        "sep=;\n" + TEXT.replace(',', ';').replace("\n", ";;\n# a, b\n"),
        "Room 4\n,,\n" + TEXT.replace("\n", ",,\n"),
        TEXT.replaceAll("[^,\n]+", "\"$0\""));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsEveryFormAlike(String content) throws IOException {
    assertThat(walk(open(content, Map.of()), 4))
        .isEqualTo(List.of(STEPS.get(0), STEPS.get(1), STEPS.get(2), STEPS.get(2)));
  }

  /** The steps of the first trial, which walks the first link from its start. */
  static List<List<Ray>> walk(ChannelSource source, int steps) {
    AntennaArray one = AntennaArray.line(1);
    return IntStream.range(0, steps)
        .mapToObj(
            step ->
                source.rays(
                    new RayPropagation.Request(0, 0, 1, step, one, one, 60e9, new Random(0))))
        .toList();
  }

  @Test
  void choosesLinksAndPanels() throws IOException {
    String three =
        JSON
            + JSON.replace("\"RX\":1", "\"RX\":2").replace("-70.5", "-10")
            + JSON.replace("\"PAA_TX\":0", "\"PAA_TX\":1").replace("-70.5", "-20");
    assertThat(open(three, Map.of()).maxUsers()).isEqualTo(6);
    assertThat(Fixtures.rays(open(three, Map.of("rx", 2)), 0).get(0).power()).isEqualTo(0.1);
    assertThat(Fixtures.rays(open(three, Map.of("tx_panel", 1)), 0).get(0).power()).isEqualTo(0.01);
    assertThatThrownBy(() -> open(three, Map.of("tx", 5)))
        .hasMessageContaining("0→1, 0→2, 0→1 (panels 1→0)");
  }

  static List<Arguments> damaged() {
    return List.of(
        Arguments.of(JSON + JSON.substring(0, 150), "trace:2", "cut off"),
        Arguments.of(JSON.replace("[10,20,1]", "[10]"), "step 0", "AODAZ has 1 rays"),
        Arguments.of(JSON.replace("AOAAZ", "other"), "trace:1", "no AOAAZ"),
        Arguments.of(JSON + JSON, "trace:2", "stands twice"),
        Arguments.of(TEXT.substring(0, 34), "trace:5", "cut off"),
        Arguments.of(TEXT.replace("10,20", "10,x"), "trace:6", "departure azimuths hold 'x'"),
        Arguments.of("", "trace:1", "no time step"));
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void namesThePlaceOfDamage(String content, String place, String problem) {
    assertThatThrownBy(() -> open(content, Map.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(place)
        .hasMessageContaining(problem);
  }

  @ParameterizedTest
  @CsvSource({
    "CityBlock/qdOutput.json, 4, -97.180",
    "ConferenceRoom/qdOutput.json, 361, -77.625",
    "L-Room/qdOutput.json, 18, -76.602",
    "L-Room-text/Tx0Rx1.txt, 6, -76.602",
    "OpenAreaHotspot/qdOutput.json, 11, -110.620",
    "StreetCanyon/qdOutput.json, 36, -103.264"
  })
  void readsThePublicTraces(String name, int count, double strongestDb) {
    List<Ray> rays =
        Fixtures.rays(open(Fixtures.publicData("qd/" + name), Map.of("tx", 0, "rx", 1)), 0);
    assertThat(rays).hasSize(count);
    assertThat(10 * Math.log10(rays.stream().mapToDouble(Ray::power).max().orElseThrow()))
        .isCloseTo(strongestDb, within(1e-3));
  }
}
