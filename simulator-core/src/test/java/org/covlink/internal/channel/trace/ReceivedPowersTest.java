package org.covlink.internal.channel.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.covlink.array.AntennaArray;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.internal.channel.RayPropagation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces as NYUSIM and Wireless InSite lay them out, with powers in dBm. */
class ReceivedPowersTest {
  private static final String TABLE =
      """
      1\t250.5\t835\t-60\t0.5\t10\t5\t190\t-5\t90
      1\t250.5\t900\t-70\t1.5\t20\t0\t200\t0\t100
      2\t100.0\t333\t-50\t2.5\t30\t0\t210\t0\t80
      """;
  private static final List<String> COLUMNS =
      List.of(
          "link",
          "skip",
          "delay_ns",
          "power_dbm",
          "phase_rad",
          "aod_deg",
          "eod_deg",
          "aoa_deg",
          "eoa_deg",
          "skip");
  private static final String PATHS =
      """
      # Receiver Set: street
           3
           1     2
       -59.59   0.1E-06   0.8E-08
          1   0   -60.0   90.0   0.835E-06   95.0  190.0   85.0   10.0
      Tx-Rx
       0.0E+00 0.0E+00 0.5E+01
       0.2E+03 0.4E+02 0.2E+02
          2   1   -70.0   45.0   0.900E-06   90.0  200.0   90.0   20.0
      Tx-R-Rx
       0.0E+00 0.0E+00 0.5E+01
       0.1E+03 0.9E+02 0.5E+01
       0.2E+03 0.4E+02 0.2E+02
           2     0
           3     1
       -50.00   0.1E-06   0.0E+00
          1   0   -50.0   0.333E-06   90.0  210.0   90.0   30.0
      Tx-Rx
       0.0E+00 0.0E+00 0.5E+01
       0.9E+02 0.5E+02 0.5E+01
      """;

  @TempDir Path folder;

  private ChannelSource open(ChannelModel model, String text, Map<String, Object> more)
      throws IOException {
    Map<String, Object> values = new HashMap<>(more);
    values.put("file", Files.writeString(folder.resolve("trace"), text));
    return model.open(Settings.of(model.parameters(), values));
  }

  private static List<Ray> rays(ChannelSource source, int step) {
    AntennaArray array = AntennaArray.line(1);
    return source.rays(
        new RayPropagation.Request(0, 0, 1, step, array, array, 28e9, new SplittableRandom(0)));
  }

  private static void isFirstRay(Ray ray, double power, double phaseRad) {
    assertThat(ray.power()).isCloseTo(power, within(1e-9 * power));
    assertThat(ray.delaySeconds()).isCloseTo(835e-9, within(1e-18));
    assertThat(ray.departure()).isEqualTo(new Bearing(85, 10));
    assertThat(ray.arrival()).isEqualTo(new Bearing(95, 190));
    assertThat(ray.phaseRad()).hasValueCloseTo(phaseRad, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "# NYUSIM\n", "Run\tDistance\tTime Delay (ns)\tReceived Power (dBm)\n"})
  void namedColumnsTakeThePlaceOfAnyHeader(String top) throws IOException {
    ChannelSource source =
        open(
            new RayTableModel(),
            top + TABLE,
            Map.of("columns", COLUMNS, "tx_power_dbm", 30.0, "link", "1"));
    assertThat(
            open(new RayTableModel(), top + TABLE + top + "End", Map.of("columns", COLUMNS))
                .maxUsers())
        .isEqualTo(2);
    assertThat(source.hasPathLoss()).isTrue();
    assertThat(rays(source, 0)).hasSize(2);
    isFirstRay(rays(source, 0).get(0), 1e-9, 0.5);
  }

  @Test
  void withoutThePowerSentTheRaysAreShares() throws IOException {
    ChannelSource source =
        open(new RayTableModel(), TABLE, Map.of("columns", COLUMNS, "link", "1"));
    assertThat(source.hasPathLoss()).isFalse();
    isFirstRay(rays(source, 0).get(0), 1 / 1.1, 0.5);
  }

  @Test
  void columnsThatCannotLineUpAreRefused() {
    assertThatThrownBy(
            () -> open(new RayTableModel(), TABLE, Map.of("columns", COLUMNS.subList(0, 9))))
        .hasMessageContainingAll("trace:1", "10 cells", "names 9");
    assertThatThrownBy(() -> open(new RayTableModel(), TABLE, Map.of()))
        .hasMessageContaining("channel.columns");
    assertThatThrownBy(
            () -> open(new RayTableModel(), RayTableModelTest.CLEAN, Map.of("tx_power_dbm", 30.0)))
        .hasMessageContaining("gains already");
  }

  @Test
  void aRouteVisitsItsPointsInTurn() throws IOException {
    ChannelSource route =
        open(new InSiteModel(), PATHS, Map.of("route", true, "tx_power_dbm", 10.0));
    isFirstRay(rays(route, 0).get(0), 1e-7, Math.PI / 2);
    assertThat(rays(route, 1)).isEmpty();
    assertThat(rays(route, 2))
        .singleElement()
        .satisfies(
            ray -> {
              assertThat(ray.departure()).isEqualTo(new Bearing(90, 30));
              assertThat(ray.delaySeconds()).isEqualTo(0.333e-6);
              assertThat(ray.phaseRad()).isEmpty();
            });
  }

  @Test
  void pointsAreUsersUnlessOneIsChosen() throws IOException {
    assertThat(open(new InSiteModel(), PATHS.replace("\n", " \r\n"), Map.of()).maxUsers())
        .isEqualTo(3);
    assertThat(rays(open(new InSiteModel(), PATHS, Map.of("rx", 3)), 0)).hasSize(1);
    assertThatThrownBy(() -> open(new InSiteModel(), PATHS, Map.of("rx", 4)))
        .hasMessageContaining("no receiver point 4");
  }

  @Test
  void aPathFileThatLostAnyLineIsRefused() {
    List<String> lines = PATHS.lines().toList();
    for (int lost = 1; lost < lines.size(); lost++) {
      List<String> kept = new ArrayList<>(lines);
      kept.remove(lost);
      assertThatThrownBy(() -> open(new InSiteModel(), String.join("\n", kept), Map.of()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("trace:");
    }
  }
}
