package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.covlink.scenarios.CaptureFiles.check;
import static org.covlink.scenarios.CaptureFiles.findsOnePath;
import static org.covlink.scenarios.CaptureFiles.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.Phases;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.CaptureReading;
import org.covlink.runner.capture.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Captures of powers alone, and of lost phases, as people store them. */
class PowersTest {
  private static final ComplexMatrix W = beams(32, 24, 1);
  private static final NumericArray P = NumericArray.of(W.adjointTimes(response(32, 0.3))).powers();

  @TempDir Path folder;

  private static ComplexMatrix response(int antennas, double u) {
    return AntennaArray.line(antennas)
        .responses(List.of(Direction.of(u)))
        .scale(Math.sqrt(antennas));
  }

  private static ComplexMatrix beams(int antennas, int count, int seed) {
    Random random = new Random(seed);
    ComplexMatrix.Builder beams = ComplexMatrix.builder(antennas, count);
    for (int i = 0; i < antennas * count; i++) {
      double phase = 2 * Math.PI * random.nextDouble();
      beams.set(
          i % antennas,
          i / antennas,
          Math.cos(phase) / Math.sqrt(antennas),
          Math.sin(phase) / Math.sqrt(antennas));
    }
    return beams.build();
  }

  private Capture read(
      Map<String, NumericArray> arrays, Map<String, String> names, Map<String, String> axes)
      throws IOException {
    CaptureReading reading = CaptureReader.read(save(folder, arrays), new ReadOptions(names, axes));
    assertThat(reading.warnings()).isEmpty();
    return reading.capture();
  }

  private Capture read(Map<String, NumericArray> arrays) throws IOException {
    return read(arrays, Map.of(), Map.of());
  }

  /** Requires that each measurement is |wᴴHf| of its own beams. */
  private static void assertHears(Capture capture, ComplexMatrix channel, int count) {
    CaptureLayout layout = capture.layout();
    assertThat(layout.phases()).isEqualTo(Phases.NONE);
    assertThat(layout.measurements() * layout.snapshots()).isEqualTo(count);
    for (int t = 0; t < layout.snapshots(); t++) {
      NumericArray powers =
          NumericArray.of(capture.combiner(t).adjointTimes(channel.times(capture.precoder(t))))
              .powers();
      for (int i = 0; i < powers.size(); i++) {
        assertThat(capture.measurements(0).re(i, t))
            .isCloseTo(Math.sqrt(powers.re(i)), within(1e-9));
      }
    }
  }

  @Test
  void aSweepReadsTheSameHoweverItIsStored() throws IOException {
    double[] values = P.reals(24);
    NumericArray hopping = NumericArray.of(IntStream.range(0, 24).mapToObj(W::column).toList());
    for (NumericArray beams : List.of(NumericArray.of(W), hopping)) {
      for (NumericArray p :
          List.of(
              NumericArray.vector(values),
              NumericArray.matrix(1, values),
              NumericArray.matrix(24, values))) {
        assertHears(read(Map.of("P", p, "W", beams)), response(32, 0.3), 24);
        assertHears(
            read(Map.of("P_db", p.map(i -> 10 * Math.log10(p.re(i))), "W", beams)),
            response(32, 0.3),
            24);
      }
    }
    assertHears(
        read(
            Map.of("rssi", P, "book", NumericArray.of(W.transpose())),
            Map.of("P", "rssi", "W", "book"),
            Map.of("book", "chain,antenna", "rssi", "measurement")),
        response(32, 0.3),
        24);
  }

  @Test
  void aMapOfMoreBeamsThanAntennasReadsEitherWayRound() throws IOException {
    ComplexMatrix f = beams(8, 12, 2);
    ComplexMatrix w = beams(4, 10, 3);
    ComplexMatrix channel = response(4, 0.3).timesAdjoint(response(8, -0.5));
    ComplexMatrix map = w.adjointTimes(channel.times(f));
    for (ComplexMatrix stored : List.of(map, map.transpose())) {
      Map<String, NumericArray> arrays =
          Map.of(
              "P",
              NumericArray.of(stored).powers(),
              "F",
              NumericArray.of(f),
              "W",
              NumericArray.of(w));
      assertHears(read(arrays), channel, 120);
      findsOnePath(save(folder, arrays), "--force --estimator ml", folder.resolve("out"), 0.3);
    }
  }

  @Test
  void minusInfinityDecibelsIsNoPower() throws IOException {
    NumericArray silent = P.map(i -> i == 3 ? Double.NEGATIVE_INFINITY : 20);
    ComplexMatrix y = read(Map.of("P_db", silent, "W", NumericArray.of(W))).measurements(0);
    assertThat(List.of(y.re(2, 0), y.re(3, 0))).containsExactly(10.0, 0.0);
  }

  @Test
  void phasesAreUsedWhereTheFileHasThem() throws IOException {
    Map<String, NumericArray> both =
        Map.of(
            "Y",
            NumericArray.of(W.adjointTimes(response(32, 0.3))),
            "P",
            P,
            "W",
            NumericArray.of(W));
    assertThat(read(both).layout().phases()).isEqualTo(Phases.KEPT);
    assertHears(read(both, Map.of("P", "P"), Map.of()), response(32, 0.3), 24);
    check(save(folder, both), "--array Y=Y --array P=P").refuses("both Y and P");
  }

  @Test
  void whatIsNoPowerIsRefusedWithItsCure() throws IOException {
    NumericArray w = NumericArray.of(W);
    check(save(folder, Map.of("P", P.map(i -> -60), "W", w)), "").refuses("-60", "--array P_db=P");
    check(save(folder, Map.of("P", NumericArray.of(W.adjointTimes(response(32, 0))), "W", w)), "")
        .refuses("complex", "--array Y=P");
    check(save(folder, Map.of("P_db", P.map(i -> Double.NaN), "W", w)), "").refuses("P_db", "NaN");
    check(save(folder, Map.of("P", P)), "").refuses("only through beams");
    check(save(folder, Map.of("P", P, "W", NumericArray.of(W.transpose()))), "")
        .refuses("--axes W=chain,antenna");
    check(save(folder, Map.of("P", P, "W", w)), "--estimator ppcomp")
        .refuses("ppcomp does not support powers without phases");
  }

  @ParameterizedTest
  @EnumSource(Phases.class)
  void anExportSaysWhatItsPhasesAreWorth(Phases phases) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{trials: 1, estimators: [ml], training: {phases: " + phases + "}}");
    Covlink.run("export", scenario, "--out", folder.resolve("out")).succeeds();
    Capture read =
        CaptureReader.read(folder.resolve("out/captures/p000-t00000-u0.npz"), ReadOptions.DEFAULT)
            .capture();
    Capture drawn =
        new Trial(
                ScenarioLoader.load(scenario, Map.of(), Plugins.load()).points().get(0).scenario(),
                0)
            .captures()
            .get(0);
    assertThat(read.layout()).isEqualTo(drawn.layout());
    assertThat(read.layout().phases()).isEqualTo(phases);
    assertThat(read.measurements(0).minus(drawn.measurements(0)).normSquared()).isLessThan(1e-20);
  }
}
