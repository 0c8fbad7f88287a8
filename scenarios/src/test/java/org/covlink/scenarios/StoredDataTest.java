package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.covlink.scenarios.CaptureFiles.check;
import static org.covlink.scenarios.CaptureFiles.findsOnePath;
import static org.covlink.scenarios.CaptureFiles.sample;
import static org.covlink.scenarios.CaptureFiles.save;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.CaptureReading;
import org.covlink.runner.capture.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Captures as other programs store them. In each sample, one path leaves 6 antennas at u = −0.5,
 * and reaches 4 antennas at u = 0.3, in 12 snapshots.
 */
class StoredDataTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lone.npy       | --axes H=snapshot,bs,ue           | -0.5
          lone.npy       | --axes Y=snapshot,snapshot,measurement | 0
          channels.npz   |                                   | -0.5
          channels.npz   | --array H=iq --axes H=iq,ue,snapshot,bs | -0.5
          nested-v7.mat  | --array H=runs{2}.link.H          | -0.5
          nested-v7.mat  | --array H=packets(:).csi          | -0.5
          nested-v7.mat  | --array H=grid{2,1}               | -0.5
          nested-v7.mat  | --array Y=radio.y                 | -0.5
          nested-v6.mat  | --array H=packets(:).csi          | -0.5
          nested-v73.mat | --array H=runs{2}.link.H          | -0.5
          nested-v73.mat | --array H=packets(:).csi          | -0.5
          nested-v73.mat | --array H=grid{2,1}               | -0.5
          nested-v73.mat | --array Y=radio.y                 | -0.5
          """)
  void everyFormGivesThePath(String file, String options, double departure) throws IOException {
    Path result =
        findsOnePath(
            sample(file),
            (options == null ? "" : options) + " --estimator ml --set paths=1",
            folder,
            0.3);
    assertThat(EstimateTest.array(result, "u_bs").re(0)).isCloseTo(departure, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nested-v7.mat", "nested-v73.mat"})
  void aPathThatStopsShortIsToldHowToGoOn(String name) {
    Path file = sample(name);
    check(file, "--array H=runs").refuses(name, "1×2 cell array", "runs{1}");
    check(file, "--array H=runs{2}").refuses("struct with the fields link", "runs{2}.link");
    check(file, "--array H=runs{3}.link").refuses("no element 3", "Count from 1");
    check(file, "--array H=runs{2}.lnik.H").refuses("Did you mean 'link'");
    check(file, "--array H=packets.csi").refuses("1×12 struct array", "packets(:).");
    check(file, "--array H=grid{:}").refuses("element 2 of grid gives 4×6×12");
    check(file, "--array H=runs{").refuses("no path");
    check(file, "--array Y=radio.y.z").refuses("radio.y is neither");
    assertThat(check(file, "--array Y=radio.y").succeeds().out())
        .contains("F=radio.F", "W=radio.W", "noise_variance=radio.noise_variance");
  }

  @Test
  void snapshotsThatAreNotFiniteGoWithTheirBeams() throws IOException {
    NumericArray h = EstimateTest.array(sample("channels.npz"), "H");
    List<ComplexMatrix> beams = new ArrayList<>();
    List<ComplexMatrix> columns = new ArrayList<>();
    for (int t = 0; t < 12; t++) {
      beams.add(new TrialSeeds(1, t, 0).stream("beams", 0).complexGaussian(4, 2, 1));
      ComplexMatrix y = beams.get(t).adjointTimes(h.pages().get(t).column(0));
      columns.add(t == 2 ? y.scale(Double.NaN) : t == 7 ? y.scale(Double.POSITIVE_INFINITY) : y);
    }
    Path file =
        save(
            folder,
            Map.of(
                "Y",
                NumericArray.of(ComplexMatrix.sideBySide(columns)),
                "W",
                NumericArray.of(beams)));
    Covlink run =
        Covlink.run("estimate", file, "--estimator", "ml", "--out", folder.resolve("out"))
            .succeeds();
    assertThat(run.err()).contains("warning:", "2 of 12 snapshots", "first is snapshot 2");
    assertThat(run.out()).contains("10 snapshots");
    assertThat(EstimateTest.array(folder.resolve("out/capture.npz"), "u_ue").re(0))
        .isCloseTo(0.3, within(0.01));
  }

  @Test
  void aSubcarrierWithNoValueGoesWithItsFrequency() throws IOException {
    ComplexMatrix y = EstimateTest.array(sample("circle.npz"), "Y").pages().get(0);
    Path file =
        save(
            folder,
            Map.of(
                "Y",
                NumericArray.of(List.of(y.scale(Double.NaN), y)),
                "frequency_ratio",
                NumericArray.vector(0.9, 1.1)));
    CaptureReading read = CaptureReader.read(file, ReadOptions.DEFAULT);
    assertThat(read.warnings()).singleElement().asString().contains("1 of 2 subcarriers");
    assertThat(read.capture().frequencyRatio(0)).isEqualTo(1.1);
  }

  @Test
  void channelsInAnUnlikelyOrderAreDoubted() {
    assertThat(check(sample("lone.npy"), "--array H=Y").succeeds().err())
        .contains("12 user antennas", "--axes H=snapshot,ue,bs");
    check(sample("channels.npz"), "--array F=iq").refuses("have no beams");
  }

  @Test
  void thePublicRadarFrameIsReadAsItIs() {
    assertThat(
            check(
                    Covlink.publicData("measured/radar-cube.npy"),
                    "--axes Y=snapshot,measurement,snapshot")
                .succeeds()
                .out())
        .contains("1×8 antennas", "16384 snapshots");
  }
}
