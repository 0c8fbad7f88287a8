package org.covlink.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.internal.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioLoaderTest {
  private static final String TYPE = Keys.DEFAULT_ESTIMATOR;

  @TempDir Path folder;

  private StudyPlan load(String yaml, String... settings) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    Arrays.stream(settings)
        .map(setting -> setting.split("=", 2))
        .forEach(parts -> values.put(parts[0], parts[1]));
    return ScenarioLoader.load(
        Files.writeString(folder.resolve("s.yaml"), yaml), values, Fixtures.PLUGINS);
  }

  private static <T> List<T> each(StudyPlan plan, Function<Scenario, T> value) {
    return plan.points().stream().map(StudyPlan.Point::scenario).map(value).toList();
  }

  private static double snrDb(Scenario scenario) {
    return Math.rint(-10 * Math.log10(scenario.environment().noiseVariance()));
  }

  private static List<Object> grids(Scenario scenario) {
    return scenario.contenders().stream()
        .map(
            contender ->
                ((Contender.Estimating) contender).estimator().settings().asMap().get("grid"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          trails: 5                                | s.yaml:1 | Did you mean 'trials'?
          seed: 1\\nbs:\\n  antenas: 4             | s.yaml:3 | Did you mean 'antennas'?
          bs: {antennas: 2, rf_chains: 3}          | s.yaml:1 | more than the 2 antennas
          link: {streams: 4}                       | s.yaml:1 | Use at most 3
          trials: 1\\nTrials: 2                    | s.yaml:2 | is repeated
          bs: {antennas: 8}\\nbs.antennas: 9       | s.yaml:2 | is repeated
          trials: 2.5                              | s.yaml:1 | a whole number
          snr_db: 2,5                              | s.yaml:1 | decimal point
          channel: {spread_deg: 2,5}               | s.yaml:1 | decimal point
          snr_db: .nan                             | s.yaml:1 | a number from
          bs: {antennas:16}                        | s.yaml:1 | a colon and a space
          bs: 16                                   | s.yaml:1 | must be a map
          bs: {antennas: [64, 64]}                 | s.yaml:1 | at most 1024
          seed: 1\\nbs: {antennas: 16              | s.yaml:2 | file is whole
          bs:\\n\\tantennas: 16                    | s.yaml:2 | spaces, not tabs
          channel: clutser                         | s.yaml:1 | Did you mean 'cluster'?
          channel: {model: qd}                     | s.yaml:1 | file is missing
          channel: {model: qd, file: gone.json}    | s.yaml:1 | gone.json: no such file
          estimators: [{grid: 3}]                  | s.yaml:1 | has no type
          estimators: []                           | s.yaml:1 | List 1 to
          sweep: {snr: [1, 2]}                     | s.yaml:1 | Did you mean 'snr_db'?
          sweep:\\n  bs.antenas: [4]               | s.yaml:2 | Did you mean 'antennas'?
          sweep: {snr_db: []}                      | s.yaml:1 | has no value
          sweep: {snr_db: [1, 1.0]}                | s.yaml:1 | twice
          sweep: {snr_db: [1, null]}               | s.yaml:1 | blank
          sweep: {metric: {a: {}}}                 | s.yaml:1 | another name
          sweep: {estimators.nothing: [1]}         | s.yaml:1 | no estimator here
          format: 99\\nfuture: 1                   | s.yaml:1 | Upgrade covlink
          name: &a [*a]                            | s.yaml:1 | limit
          `# nothing`                              | s.yaml:1 | the file is empty
          """)
  void namesThePlaceAndTheCure(String yaml, String place, String cure) {
    assertThatThrownBy(() -> load(yaml.replace("\\n", "\n").replace("\\t", "\t")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(place + ":")
        .hasMessageContaining(cure);
  }

  @Test
  void refusesAnAliasBomb() {
    String bomb =
        "a0: &a0 [x, x]\n"
            + IntStream.range(1, 15)
                .mapToObj(i -> "a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ",").repeat(9)))
                .collect(Collectors.joining());
    assertThatThrownBy(() -> load(bomb))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fewer aliases");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileAsPeopleSaveIt(String encoding) throws IOException {
    String clean =
        load("trials: 1000\nsnr_db: -5\nbs: {rf_chains: 2}\ntraining: {beams: hopping}")
            .resolvedYaml();
    String typed =
        "\ufeff---\r\n"
            + "Trials: 1e3\r\n\r\n"
            + "SNR_dB: \"−5.0\"\r\n"
            + "BS:\r\n"
            + "\u00a0\u00a0RF-Chains: '2'\r\n"
            + "training.beams: Hopping\r\n";
    Path file = Files.write(folder.resolve("s.yaml"), typed.getBytes(encoding));
    assertThat(ScenarioLoader.load(file, Map.of(), Fixtures.PLUGINS).resolvedYaml())
        .isEqualTo(clean);
  }

  @Test
  void sweepsEveryCombinationWithTheLastAxisFastest() throws IOException {
    StudyPlan plan =
        load(
            "sweep:\n"
                + "  size: {small: {bs.antennas: 4}, usual: }\n"
                + "  training: {snapshots: [2, 1e1]}");
    assertThat(plan.axes()).containsExactly("size", "training.snapshots");
    assertThat(plan.points().get(1).coordinates()).containsExactly("small", "10");
    assertThat(each(plan, s -> s.environment().bs().array().size() * 100 + s.layout().snapshots()))
        .containsExactly(402, 410, 1602, 1610);
  }

  @Test
  void reachesEstimatorsByLabelByIndexOrAllAtOnce() throws IOException {
    String two = "estimators: [" + TYPE + ", {type: " + TYPE + ", label: B-0.5}]\n";
    assertThat(each(load(two + "sweep: {estimators.grid: [3, 4]}"), ScenarioLoaderTest::grids))
        .containsExactly(List.of(3, 3), List.of(4, 4));
    assertThat(
            each(
                load(two, "estimators.B-0.5.grid=5", "estimators.0.grid=6"),
                ScenarioLoaderTest::grids))
        .containsExactly(List.of(6, 5));
  }

  @Test
  void theCommandLineWinsOverTheSweep() throws IOException {
    String yaml = "sweep:\n  case: {a: {trials: 3}, b: {bs: {antennas: 6}}}\n  snr_db: [0, 5]";
    assertThat(
            each(
                load(yaml, "snr_db=7", "trials=9", "bs.rf_chains=2"),
                s -> List.<Number>of(snrDb(s), s.trials(), s.environment().bs().chains())))
        .containsOnly(List.of(7.0, 9, 2))
        .hasSize(2);
    assertThat(each(load(yaml, "case=b", "sweep.snr_db=[1,2,3]"), ScenarioLoaderTest::snrDb))
        .containsExactly(1.0, 2.0, 3.0);
    assertThat(load(yaml, "sweep={}").points()).hasSize(1);
  }

  @Test
  void theResolvedScenarioRepeatsTheStudyFromAnotherFolder() throws IOException {
    Files.writeString(folder.resolve("a b.txt"), "0\n");
    StudyPlan plan =
        load(
            "name: 'x: \"y\" # \\z'\n"
                + "sweep:\n"
                + "  channel: [cluster, {model: qd, file: a b.txt}]\n"
                + "  bs.antennas: [2, [2, 4]]");
    Path moved =
        Files.writeString(
            Files.createDirectory(folder.resolve("other")).resolve("r.yaml"), plan.resolvedYaml());
    StudyPlan again = ScenarioLoader.load(moved, Map.of(), Fixtures.PLUGINS);
    assertThat(again.resolvedYaml()).isEqualTo(plan.resolvedYaml());
    assertThat(again.name()).isEqualTo("x: \"y\" # \\z");
    assertThat(each(again, Scenario::layout)).isEqualTo(each(plan, Scenario::layout));
    assertThat(each(again, s -> s.environment().bs().chains())).containsExactly(2, 4, 2, 4);
  }
}
