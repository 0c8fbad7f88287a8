package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.covlink.config.Configurable;
import org.covlink.estimate.Capture;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.metrics.CovarianceScore;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReader;
import org.covlink.runner.capture.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class UsersFilesTest {
  /** The NumPy capture again: as SciPy saves it, and in MATLAB's HDF5 layout as h5py writes it. */
  static final Path MAT = Covlink.SCENARIOS.resolve("src/test/resources/mat");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"v5.mat, 0", "v73.mat, 0", "v7-single.mat, 1e-12", "v7-renamed.mat, 0"})
  void everyMatFormatHoldsTheSameCapture(String name, double tolerance) {
    Capture expected = CaptureReader.read(EstimateTest.CAPTURE, ReadOptions.DEFAULT).capture();
    Capture read =
        CaptureReader.read(
                MAT.resolve(name),
                new ReadOptions(
                    name.contains("renamed")
                        ? Map.of("y", "rx", "F", "Frf", "W", "Wrf", "noise_variance", "sigma2")
                        : Map.of(),
                    Map.of()))
            .capture();
    assertThat(read.layout()).isEqualTo(expected.layout());
    assertThat(read.measurements(0).minus(expected.measurements(0)).normSquared())
        .isLessThanOrEqualTo(tolerance);
    assertThat(read.precoder(0).minus(expected.precoder(0)).normSquared())
        .isLessThanOrEqualTo(tolerance);
    assertThat(read.noiseVariance().getAsDouble()).isCloseTo(0.1, within(1e-8));
  }

  @Test
  void namesWhatIsWrongWithAMatFile() throws IOException {
    Covlink.run("check", MAT.resolve("v7-renamed.mat")).refuses("no array Y", "--array Y=NAME");
    Covlink.run("check", MAT.resolve("v7-renamed.mat"), "--array", "Y=rz")
        .refuses("Did you mean 'rx'?");
    Covlink.run("check", MAT.resolve("v5.mat"), "--array", "Y=cfg")
        .refuses("array cfg", "as cfg.a");
    Covlink.run("check", MAT.resolve("v73.mat"), "--array", "Y=note")
        .refuses("array note", "full numeric array");
    byte[] whole = Files.readAllBytes(MAT.resolve("v7-single.mat"));
    Covlink.run(
            "check", Files.write(folder.resolve("cut.mat"), Arrays.copyOf(whole, whole.length - 9)))
        .refuses("cut off");
    Covlink.run("check", Files.writeString(folder.resolve("text.mat"), "# Created by Octave 7"))
        .refuses("save -v7");
  }

  @Test
  void readsMatlabsOwnFiveAxisArray() throws IOException {
    NumericArray array =
        EstimateTest.array(Covlink.publicData("mat/multiDimComplexMatrix.mat"), "in");
    assertThat(array.shape()).containsExactly(2, 3, 4, 5, 6);
    assertThat(List.of(array.re(1), array.im(1))).containsExactly(1.0, -1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "music", "nomp"})
  void findsBothReflectorsOfTheMeasuredRadarSnapshot(String estimator) throws IOException {
    Covlink.run(
            "estimate",
            Covlink.publicData("mat/radar-ula86.mat"),
            "--array",
            "Y=bv_final",
            "--estimator",
            estimator,
            "--format",
            "mat",
            "--out",
            folder)
        .succeeds();
    NumericArray u = EstimateTest.array(folder.resolve("radar-ula86.mat"), "u_ue");
    assertThat(Math.abs(u.re(0) - u.re(1))).isCloseTo(0.122, within(0.005));
    assertThat(folder.resolve("radar-ula86.svg"))
        .content()
        .contains("power relative to the peak (dB)", "<polyline");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npz", "mat"})
  void anExportedCaptureIsTheTrialsOwnAndHoldsNoTruth(String format) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{trials: 2, bs: {antennas: [2, 4], spacing: [0.7, 0.5]}, training: {snapshots: 3,"
                + " beams: hopping}, band: {subcarriers: 2}}");
    Covlink.run("export", scenario, "--format", format, "--out", folder).succeeds();
    Map<String, String> row = Covlink.table(folder.resolve("index.csv")).get(1);
    Trial trial =
        new Trial(
            ScenarioLoader.load(scenario, Map.of(), Plugins.load()).points().get(0).scenario(), 1);
    Capture expected = trial.captures().get(0);
    Capture read =
        CaptureReader.read(folder.resolve(row.get("capture")), ReadOptions.DEFAULT).capture();
    assertThat(
            List.of(read.layout(), read.measurements(1), read.precoder(2), read.frequencyRatio(1)))
        .isEqualTo(
            List.of(
                expected.layout(),
                expected.measurements(1),
                expected.precoder(2),
                expected.frequencyRatio(1)));
    assertThat(NamedArrays.read(folder.resolve(row.get("capture")), NamedArrays::names))
        .doesNotContain("factor", "u_bs", "power");
    ComplexMatrix truth =
        EstimateTest.array(folder.resolve(row.get("truth")), "factor").pages().get(0);
    assertThat(
            new CovarianceScore(((RayPropagation) trial.users().get(0)).atCarrier(), 4).nmse(truth))
        .isLessThan(1e-12);
  }

  @Test
  void theStarterRunsAndGivesItsResultsToMatlab() throws IOException {
    Path starter = folder.resolve("my study.yaml");
    Covlink.run("init", starter).succeeds();
    Covlink.run("init", starter).refuses("exists already");
    Covlink.run("run", starter, "--set", "trials=2", "--format", "mat", "--out", folder).succeeds();
    assertThat(EstimateTest.array(folder.resolve("results.mat"), "mean_value").re(0))
        .isCloseTo(
            Covlink.figure(folder.resolve("summary.csv"), "mean", "-10", "ppcomp", "eta"),
            within(1e-11));
  }

  @Test
  void thePublishedSchemaIsCurrentAndAcceptsTheExamples() throws IOException {
    String text = Covlink.run("schema").succeeds().out();
    assertThat(Covlink.ROOT.resolve("docs/scenario.schema.json"))
        .as("run: ./covlink schema > docs/scenario.schema.json")
        .hasContent(text);
    JsonSchema schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(text);
    Function<String, Set<?>> faults =
        yaml -> schema.validate(new ObjectMapper().valueToTree(new Yaml().load(yaml)));
    for (Path example : RunTest.examples()) {
      assertThat(faults.apply(Files.readString(example))).as(example.toString()).isEmpty();
    }
    assertThat(List.of("trails: 3", "bs: {antennas: 0}", "estimators: [{type: auto, grid: 3}]"))
        .allSatisfy(yaml -> assertThat(faults.apply(yaml)).isNotEmpty());
  }

  @Test
  void theReferenceNamesEveryKeyAndParameter() throws IOException {
    String docs = Files.readString(Covlink.ROOT.resolve("docs/scenario.md"));
    Plugins plugins = Plugins.load();
    Stream.of(
            Keys.SECTIONS.values().stream(),
            Stream.of(Keys.TOP),
            plugins.trainingStrategies().stream().map(Configurable::parameters),
            plugins.selectors().stream().map(Configurable::parameters),
            plugins.estimators().stream().map(Configurable::parameters),
            plugins.channelModels().stream().map(Configurable::parameters))
        .flatMap(lists -> lists)
        .flatMap(List::stream)
        .forEach(
            parameter ->
                assertThat(docs.contains("`" + parameter.name() + "`"))
                    .as(parameter.name())
                    .isTrue());
  }

  @Test
  void whatPassesALimitIsRefusedInASmallHeap() throws Exception {
    Path bomb = folder.resolve("bomb.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
      zip.putNextEntry(new ZipEntry("Y.npy"));
      String header = "{'descr': '<c16', 'fortran_order': True, 'shape': (1000, 900000)}";
      zip.write(
          ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
              .getBytes(StandardCharsets.ISO_8859_1));
    }
    String values = IntStream.range(0, 90).boxed().toList().toString();
    Map<Path, String> cases =
        Map.of(
            bomb,
            "limit of 20000000 values",
            Files.writeString(folder.resolve("deep.yaml"), "[".repeat(100_000)),
            "20 levels",
            Files.writeString(folder.resolve("long.yaml"), "#".repeat(2 << 20)),
            "limit of 1 MiB",
            Files.writeString(
                folder.resolve("wide.yaml"),
                "sweep: {seed: %s, snr_db: %s, bs.slant_deg: %s}"
                    .formatted(values, values, values)),
            "limit of 10000 points",
            Files.writeString(folder.resolve("grid.yaml"), "estimators: [{type: sbl, grid: 8000}]"),
            "the limit is");
    for (Map.Entry<Path, String> entry : cases.entrySet()) {
      Covlink.finish(Covlink.process(List.of("-Xmx256m"), "check", entry.getKey()))
          .refuses(entry.getKey().toString(), entry.getValue());
    }
  }
}
