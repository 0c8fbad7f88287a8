package org.covlink.internal.channel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.internal.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RayTableModelTest {
  static final String CLEAN =
      """
      link,step,power_db,delay_s,aod_deg,zod_deg,aoa_deg,zoa_deg
      a,1,-10,1.5e-8,10.5,80,190,100
      b,1,-30,2e-8,20,90,200,90
      a,3,-20,3e-8,30,70,210,110
      """;
  private static final Ray FIRST =
      new Ray(0.1, 1.5e-8, new Bearing(80, 10.5), new Bearing(100, 190));

  @TempDir Path folder;

  private ChannelSource open(String content, String... link) throws IOException {
    return open(Files.writeString(folder.resolve("rays.csv"), content), link);
  }

  private static ChannelSource open(Path file, String... link) {
    Map<String, Object> values = new HashMap<>(Map.of("file", file));
    Arrays.stream(link).forEach(name -> values.put("link", name));
    return new RayTableModel().open(Settings.of(new RayTableModel().parameters(), values));
  }

  static List<String> savedForms() {
    return List.of(
        CLEAN,
        "\ufeff" + CLEAN.replace("\n", "\r\n"),
        "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t'),
        "Rays, office 4\n,,,\n" + CLEAN.replace("\n", ",,\n,,,\n"),
        "# " + CLEAN,
        "# " + CLEAN.replace(",", "   "),
        CLEAN.replace(",", ", ") + "\u001a",
        CLEAN.replace("zoa_deg", "zoa_deg,note").replace("100\n", "100,\"a \"\"b\"\",\nc\"\n"),
        "# a 12\" dish; by \"us\"\n".repeat(30) + CLEAN + "% the end",
        CLEAN.toUpperCase(Locale.ROOT),
        CLEAN.replace("a,3", "Ａ.,3"),
        CLEAN.replaceAll("[^,\n]+", " \"$0\""),
        CLEAN.replace("power_db", "Power (dB)").replace("aod_deg", "AoD [°]"),
        CLEAN.replace("a,1,", "a,1.0e+00,") + "a,2,NaN,NaN,NaN,NaN,NaN,NaN\n",
        CLEAN
            .replace("zod_deg", "eod_deg")
            .replace(",80,", ",10,")
            .replace("delay_s", "delay_ns")
            .replace("1.5e-8", "15"));
  }

  static List<String> statedUnits() {
    String nanoseconds = CLEAN.replace("1.5e-8", "15").replaceAll("_(db|s|deg)", "");
    return List.of(
        withSecondLine(CLEAN, ",-,-,-,-,-,-,-"),
        withSecondLine(CLEAN, ",,dB,s,deg,deg,deg,deg"),
        withSecondLine(nanoseconds, "label,index,[dB],[ns],(°),°,degrees,º"),
        withSecondLine(nanoseconds, "# -,-,dB,ns,deg,deg,deg,deg"),
        ",,dB,ns,deg,deg,deg,deg\n" + nanoseconds,
        withSecondLine(CLEAN, "# units: dB, s, deg, deg, deg, deg"),
        withSecondLine(CLEAN, "# delay in s").replace(',', ' '),
        "# link, step, power, delay, and four angles\nOffice\n" + CLEAN,
        withSecondLine("# " + CLEAN, "# link, step, power, delay, and four angles"),
        CLEAN.replace(
            "b,1",
            "# link, step, power, delay as above\n,,dB,s\n"
                + CLEAN.lines().toList().get(0)
                + "\nb,1"),
        CLEAN.replace("_deg", "_deg (°)").replace("power_db", "Power in dB"),
        CLEAN.replace("delay_s", "Delay τ (µs)").replace("1.5e-8", "0.015"),
        CLEAN.replace("zoa_deg", "zoa_deg,delay_us"));
  }

  private static String withSecondLine(String table, String line) {
    return table.replaceFirst("\n", "\n" + line + "\n");
  }

  @ParameterizedTest
  @MethodSource({"savedForms", "statedUnits"})
  void readsEveryFormAlike(String content) throws IOException {
    ChannelSource source = open(content);
    assertThat(Fixtures.rays(source, 0)).containsExactly(FIRST);
    assertThat(
            IntStream.range(0, 4)
                .mapToObj(
                    trial -> Fixtures.rays(source, trial).stream().mapToDouble(Ray::power).sum()))
        .containsExactlyInAnyOrder(0.1, 0.001, 0.0, 0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"links-cp1252.csv", "degrees-cp1252.csv"})
  void keepsAccentedLinksApartAsExcelSavesThem(String name) throws IOException {
    Path file = folder.resolve(name);
    try (InputStream in = getClass().getResourceAsStream("/tables/" + name)) {
      Files.copy(in, file);
    }
    assertThat(Fixtures.rays(open(file, "près"), 0))
        .extracting(ray -> ray.departure().azimuthDeg())
        .containsExactly(14.0, -40.4, 48.2);
    assertThat(Fixtures.rays(open(file, "prés"), 0))
        .extracting(ray -> ray.departure().azimuthDeg())
        .containsExactly(-2.9, 18.6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,1 | ,,dB,ns,deg,deg,deg,deg   | rays.csv:1 | 'delay_s (ns)'
          a,1 | '#,,,,rad'                | rays.csv:1 | 'aod_deg (rad)'
          a,1 | ,,dBm,s,deg,deg,deg,deg   | rays.csv:1 | 'power_db (dBm)'
          a,1 | ,,dB,s,deg,grad,deg,deg   | rays.csv:1 | 'zod_deg (grad)'
          a,1 | ,,dB,s,′,deg,deg,deg      | rays.csv:1 | the unit '′'
          a,1 | ,ms,dB,s,deg,deg,deg,deg  | rays.csv:1 | count the steps
          b,1 | ,,dB,ns                   | rays.csv:3 | other columns or units
          b,1 | '# link,step,power_db,delay_ns,aod_deg,zod_deg,aoa_deg,zoa_deg' | rays.csv:3 | other columns or units
          """)
  void refusesAUnitThatItCannotHonour(String before, String line, String place, String cure) {
    assertThatThrownBy(() -> open(CLEAN.replace(before, line + "\n" + before)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, cure);
  }

  @Test
  void refusesAnEndlessRow() {
    assertThatThrownBy(() -> open(CLEAN + "1".repeat(2 << 20)))
        .hasMessageContainingAll("rays.csv:5", "passes the limit");
  }

  @Test
  void choosesALinkAndReadsRadians() throws IOException {
    assertThat(Fixtures.rays(open(CLEAN, "B"), 7).get(0).power()).isEqualTo(0.001);
    Ray ray =
        Fixtures.rays(
                open(
                    "power_linear,delay_s,aod_rad,eod_rad,aoa_rad,zoa_rad\n"
                        + "2,0,3.14159265,0.52359878,0,1.57079633"),
                0)
            .get(0);
    assertThat(ray.departure().azimuthDeg()).isCloseTo(180, within(1e-6));
    assertThat(ray.departure().zenithDeg()).isCloseTo(60, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          power_db | power        | rays.csv:1 | does not state its unit
          delay_s  | delay (Âµs)  | rays.csv:1 | unknown unit
          delay_s  | delay (?s)   | rays.csv:1 | unknown unit
          step     | Step (ms)    | rays.csv:1 | count the steps
          zoa_deg  | zod_rad      | rays.csv:1 | say the same thing
          step     | time_step    | rays.csv:1 | misnamed
          10.5     | 10,5         | rays.csv:2 | semicolons
          10.5     | "1,234"      | rays.csv:2 | decimals or thousands
          ,80,     | ,-10,        | rays.csv:2 | use eod_deg
          power_db | power_linear | rays.csv:2 | check the unit
          b,1      | ,1           | rays.csv:3 | names no link
          b,1      | b\ufffd,1    | rays.csv:3 | lost a character
          b,1      | "b,1         | rays.csv:3 | quotation mark
          b,1,-30  | #REF!,1,#N/A | rays.csv:3 | '#N/A'
          a,3      | a,0.5        | rays.csv:4 | a whole number
          ,210,110 | ''           | rays.csv:4 | cut off
          """)
  void namesThePlaceAndTheCure(String from, String to, String place, String cure) {
    assertThatThrownBy(() -> open(CLEAN.replace(from, to)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(place)
        .hasMessageContaining(cure);
  }

  @ParameterizedTest
  @CsvSource({"delay_ns, 0, 1", "delay_ns, 1, 2", "delay (µs), 0, 2"})
  void onlyCorrectedTablesHaveANewRevision(
      String delay, int lastStep, int revision, @TempDir Path place) throws IOException {
    Path file =
        Files.writeString(
            place.resolve("r.csv"),
            "step,power_db,%s,aod_deg,zod_deg,aoa_deg,zoa_deg\n0,-80,1,0,90,0,90\n%d,-80,1,9,90,9,90\n"
                .formatted(delay, lastStep));
    assertThat(
            Fixtures.plan("channel: {model: csv, file: '" + file + "'}", Fixtures.PLUGINS)
                .revisions())
        .containsEntry("channel csv", revision);
  }
}
