package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellTest {
  private static final Path CALIBRATION = Covlink.SCENARIOS.resolve("calibration");
  private static final String CELL = "channel: {model: tr38901}, cell: {sites: 1}";

  @TempDir Path folder;

  private Path scenario(String keys) throws IOException {
    return Files.writeString(folder.resolve("cell.yaml"), "{trials: 2, " + keys + "}");
  }

  /** The delay spread and the ZSA lie below the curves, for the reasons in docs/cell.md. */
  @ParameterizedTest
  @CsvSource({"large-scale, 6, 10", "large-scale, 70, 10", "full-1, 30, 5", "full-2, 60, 5"})
  void theStreetCanyonFollowsTheCalibrationCurves(String name, int ghz, int drops)
      throws IOException {
    Covlink.run(
            "links",
            CALIBRATION.resolve(name + ".yaml"),
            "--set",
            "band.carrier_ghz=" + ghz,
            "--set",
            "trials=" + drops,
            "--out",
            folder)
        .succeeds();
    List<Map<String, String>> links = Covlink.table(folder.resolve("links.csv"));
    List<Map<String, String>> curves =
        Covlink.table(CALIBRATION.resolve("3gpp.csv")).stream()
            .filter(row -> row.values().containsAll(List.of(name, "umi")))
            .filter(row -> row.get("carrier_ghz").equals(String.valueOf(ghz)))
            .toList();

    assertThat(links).hasSize(570 * drops);
    assertThat(curves).hasSizeGreaterThan(1);
    for (Map<String, String> curve : curves) {
      String quantity = curve.get("quantity");
      double[] ours =
          links.stream().mapToDouble(link -> Double.parseDouble(link.get(quantity))).toArray();
      if (quantity.endsWith("_db")) {
        for (int percent = 10; percent < 100; percent += 10) {
          assertThat(StatUtils.percentile(ours, percent))
              .as("%s at %d%%", quantity, percent)
              .isCloseTo(
                  Double.parseDouble(curve.get("p" + percent)),
                  within(quantity.equals("sir_db") ? 1.0 : 2.0));
        }
      } else {
        assertThat(StatUtils.percentile(ours, 50) / Double.parseDouble(curve.get("p50")))
            .as(quantity)
            .isCloseTo(
                Map.of("delay_spread_ns", 0.75, "zsa_deg", 0.83).getOrDefault(quantity, 1.0),
                within(0.1));
      }
    }
  }

  @Test
  void linksHaveTheSameBytesOnAnyThreadsAndFromTheResolvedScenario() throws IOException {
    Path scenario = scenario(CELL + ", sweep: {channel.scenario: [umi, uma]}");
    Covlink.run("links", scenario, "--threads", 1, "--out", folder.resolve("a")).succeeds();
    Covlink.run(
            "links",
            folder.resolve("a/resolved.yaml"),
            "--threads",
            3,
            "--out",
            folder.resolve("b"))
        .succeeds();

    assertThat(folder.resolve("b/links.csv"))
        .hasSameBinaryContentAs(folder.resolve("a/links.csv"))
        .content()
        .startsWith("channel.scenario,trial,user,")
        .hasLineCount(1 + 2 * 2 * 30)
        .doesNotContain(",,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "links | snr_db: 0 | needs a cell",
        "links | cell: {sites: 7} | channel: {model: tr38901}",
        "links | channel: tr38901, cell: {sites: 3} | Use 1, 7 or 19",
        "links | channel: {model: tr38901, scenario: inh}, cell: {sites: 7} | the office has 12",
        "links | channel: tr38901, cell: {port: [4, 4]} | do not tile",
        "links | users: 2, " + CELL + " | drops its own users",
        "links | bs: {field_deg: [-60, 60]}, " + CELL + " | see all round",
        "run | snr_db: 0, " + CELL + " | budget.tx_power_dbm",
        "run | link: {modulation: qpsk}, " + CELL + " | sends no bits",
        "run | estimators: [instant], " + CELL + " | Remove instant",
        "run | mobility: {steps: 2}, " + CELL + " | one time step",
        "run | stop: {metric: sum_se, half_width: 1}, " + CELL + " | Watch throughput_mbps",
        "run | stop: {metric: sinr_db, half_width: 1} | only a cell",
        "run | nr: {numerology: 3} | Add a cell",
        "run | nr: {numerology: 0}, " + CELL + " | resource blocks",
        "run | channel: tr38901, cell: {users_per_sector: 51} | at most 50",
        "run | channel: tr38901, cell: {scheduler: fair} | proportional_fair",
        "export | " + CELL + " | Use covlink links"
      })
  void refusesWithTheCure(String command, String keys, String cure) throws IOException {
    Covlink.run(command, scenario(keys), "--out", folder.resolve("out")).refuses(cure);
  }

  /**
   * One direct ray at 100 m loses 103.4 dB, with 4 dB of shadowing that averages out in the rate.
   */
  @Test
  void aSingleLinkKeepsItsPathLossUnderABudget() throws IOException {
    Path scenario =
        scenario(
            "channel: {model: tr38901, distance_m: 100, line_of_sight: true, fast_fading: false,"
                + " fading: steady}, budget: {tx_power_dbm: 30}, link: {streams: 1, fading_draws:"
                + " 1}, estimators: [sweep]");
    Covlink result = Covlink.run("run", scenario, "--set", "trials=400", "--out", folder);
    double snrDb = 30 - 103.376 + 10 * Math.log10(128) - (-173.975 + 80 + 7);

    assertThat(result.succeeds().err()).doesNotContain("warning");
    assertThat(Covlink.figure(folder.resolve("summary.csv"), "mean", "digital", "se"))
        .isCloseTo(snrDb / (10 * Math.log10(2)), within(0.2));
  }
}
