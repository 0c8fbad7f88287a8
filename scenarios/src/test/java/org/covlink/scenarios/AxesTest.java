package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.covlink.scenarios.CaptureFiles.check;
import static org.covlink.scenarios.CaptureFiles.findsOnePath;
import static org.covlink.scenarios.CaptureFiles.sample;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.covlink.estimate.Capture;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --axes} reads an array in whatever order it is stored. */
class AxesTest {
  /** A hopping wideband capture, and its arrays as NumPy transposes, reshapes and stacks them. */
  private static final Path ORDERS = sample("orders.npz");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Y | reversed  | subcarrier,snapshot,measurement
          Y | iq_first  | iq,measurement,snapshot,subcarrier
          Y | iq_inside | Snapshot, measurement, IQ, subcarrier
          Y | chains    | measurement,measurement,snapshot,subcarrier
          Y | frames    | snapshot,measurement,subcarrier,snapshot
          Y | batch     | measurement,snapshot,subcarrier
          Y | Y         | measurement,snapshot,subcarrier,snapshot
          W | stack     | snapshot,antenna,chain
          F | parts     | antenna,chain,snapshot,iq
          """)
  void everyOrderHoldsTheSameCapture(String role, String name, String axes) {
    Capture expected = CaptureReader.read(ORDERS, ReadOptions.DEFAULT).capture();
    Capture read =
        CaptureReader.read(ORDERS, new ReadOptions(Map.of(role, name), Map.of(name, axes)))
            .capture();
    assertThat(read).usingRecursiveComparison().isEqualTo(expected);
  }

  @Test
  void eitherAnswerSettlesSnapshotsInRows() throws IOException {
    Path file = sample("snapshots-in-rows.npz");
    String rows = "--axes Y=snapshot,measurement";
    String columns = "--axes Y=measurement,snapshot";
    assertThat(check(file, "").succeeds().err()).contains("right, give " + columns, rows);
    findsOnePath(file, rows, folder, 0.40);
    Covlink confirmed = check(file, columns).succeeds();
    assertThat(confirmed.out()).contains("1×30 antennas");
    assertThat(confirmed.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --axes Y=snapshots,measurement                     | Did you mean 'snapshot'?
          --axes W=measurement,chain                         | antenna, chain, snapshot, iq
          --axes X=snapshot                                  | Choose from: Y, F, W.
          --axes Y=measurement,snapshot                      | Name all 3
          --axes Y=snapshot --axes y=snapshot                | twice
          --array Y=chains --axes Y=measurement,iq,snapshot,subcarrier   | complex values
          --array Y=iq_first --axes Y=measurement,iq,snapshot,subcarrier | length 2
          --array Y=chains                                   | --axes Y=measurement,snapshot,subcarrier,snapshot
          --array Y=reversed                                 | --axes Y=snapshot,measurement
          """)
  void namesWhatIsWrongWithTheAxes(String options, String cure) {
    check(ORDERS, options).refuses("orders.npz", cure);
  }

  @Test
  void axesAreAPartOfTheJobOnlyWhenGiven() {

    Path file = sample("snapshots-in-rows.npz");
    Covlink.run("estimate", file, "--out", folder).succeeds();
    Covlink.run("estimate", file, "--out", folder, "--axes", "Y=snapshot,measurement")
        .refuses("--force");
  }
}
