package org.covlink.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.covlink.Study;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerTest {
  @TempDir Path folder;

  private Path scenario(String yaml) throws IOException {
    return Files.writeString(folder.resolve("s.yaml"), yaml);
  }

  /** Counts its calls. */
  private record Counted(AtomicInteger calls, int revision) implements SpatialCovarianceEstimator {
    @Override
    public String name() {
      return "counted";
    }

    @Override
    public String description() {
      return "finds one path";
    }

    @Override
    public CovarianceEstimate estimate(Capture capture, Settings settings) {
      return CovarianceEstimate.ofPaths(
              capture.layout(), List.of(new PathEstimate(Direction.of(0.2), Direction.of(0), 1)))
          .withDiagnostic("calls", calls.incrementAndGet());
    }
  }

  @Test
  void aCancelledStudyResumesToTheRowsOfAWholeOne() throws IOException {
    Path scenario =
        scenario(
            "{trials: 30, estimators: [comp, sweep], link: {fading_draws: 4}, sweep: {snr_db: [0,"
                + " 10]}}");
    List<Long> steps = new ArrayList<>();
    Monitor stopsEarly =
        new Monitor() {
          @Override
          public void progress(long done, long total) {
            assertThat(total).isEqualTo(60);
            steps.add(done);
          }

          @Override
          public boolean isCancelled() {
            return steps.get(steps.size() - 1) == 7 && steps.size() == 8;
          }
        };
    Runner runner = new Runner().monitor(stopsEarly);
    Results part = runner.run(scenario, folder.resolve("out"));
    assertThat(part.isComplete()).isFalse();
    assertThat(part.warnings()).singleElement().asString().contains("7 trials");

    steps.clear();
    assertThat(runner.run(scenario, folder.resolve("out")).summary())
        .isEqualTo(Study.load(scenario).run());
    assertThat(steps).startsWith(7L, 8L).endsWith(60L);
  }

  @Test
  void aFolderGivesItsTablesAndItsReportWithNoEstimatorRun() throws IOException {
    Counted estimator = new Counted(new AtomicInteger(), 1);
    Path out = folder.resolve("out");
    Results ran =
        new Runner()
            .threads(1)
            .plugins(all -> all.with(estimator))
            .run(scenario("{trials: 3, estimators: [counted], mobility: {steps: 2}}"), out);
    assertThat(estimator.calls()).hasValue(3);
    String paths = Files.readString(out.resolve("plots/paths.svg"));
    Files.delete(out.resolve("plots/paths.svg"));

    Results read = new Runner().report(out);
    assertThat(out.resolve("plots/paths.svg")).hasContent(paths).content().contains("counted");
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("may not be current", "'counted'");
    assertThat(
            List.of(
                read.summary(),
                read.paired(),
                read.timeline(),
                read.trials().toList(),
                read.timings().toList()))
        .isEqualTo(
            List.of(
                ran.summary(),
                ran.paired(),
                ran.timeline(),
                ran.trials().toList(),
                ran.timings().toList()));
    assertThat(read.diagnostics().map(Results.Value::value)).containsExactly(1.0, 2.0, 3.0);
    assertThat(read.timeline())
        .extracting(Results.Step::timeMs)
        .containsExactly(0.0, 0.0, 0.0, 100.0, 100.0, 100.0);
    assertThat(out.resolve("diagnostics.csv"))
        .content()
        .startsWith("trial,estimator,metric,value\n0,counted,calls,1\n");
  }

  @Test
  void aPluginsNewRevisionClosesItsFolder() throws IOException {
    Path scenario = scenario("{trials: 2, estimators: [counted]}");
    new Runner()
        .plugins(all -> all.with(new Counted(new AtomicInteger(), 1)))
        .run(scenario, folder);
    Counted corrected = new Counted(new AtomicInteger(), 2);
    Runner later = new Runner().plugins(all -> all.with(corrected)).set("trials", "5");
    for (Results results : List.of(later.run(scenario, folder), later.load(folder))) {
      assertThat(results.warnings().get(0)).contains("estimator counted from revision 1 to 2");
      assertThat(results.summary().get(0).trials()).isEqualTo(2);
    }
    assertThat(corrected.calls()).hasValue(0);
  }

  /** Notes its setting, and lets another selector choose. */
  private record Noting(BeamSelector inner, Set<Integer> told) implements BeamSelector {
    private static final Parameter<Integer> LEVEL =
        Parameter.integer("level", "what to note", 1, 4).withDefault(1);

    @Override
    public String name() {
      return "noting";
    }

    @Override
    public String description() {
      return "notes its setting";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(LEVEL);
    }

    @Override
    public AnalogBeams select(BeamRequest request, Settings settings) {
      told.add(settings.get(LEVEL));
      return inner.select(request, Settings.of(List.of(), Map.of()));
    }
  }

  @Test
  void aSelectorsParameterIsSweptAndKeptInTheResolvedScenario() throws IOException {
    Path scenario =
        scenario(
            "{trials: 1, estimators: [comp], link: {selector: {type: noting}}, sweep:"
                + " {link.selector.level: [2, 3]}}");
    Set<Integer> told = ConcurrentHashMap.newKeySet();
    Runner runner =
        new Runner().plugins(all -> all.withSelector(new Noting(all.selector("codebook"), told)));
    Results first = runner.run(scenario, folder.resolve("first"));
    assertThat(told).containsExactlyInAnyOrder(2, 3);

    told.clear();
    Results again = runner.run(folder.resolve("first/resolved.yaml"), folder.resolve("again"));
    assertThat(told).containsExactlyInAnyOrder(2, 3);
    assertThat(again.summary()).isEqualTo(first.summary());
    assertThatThrownBy(
            () ->
                runner.run(
                    scenario("{estimators: [comp], link: {selector: {type: noting, level: 5}}}"),
                    folder.resolve("bad")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("level");
  }

  @Test
  void shardsMergeAndAreNoStudyByThemselves() throws IOException {
    Path scenario = scenario("{trials: 5, estimators: [comp]}");
    Runner runner = new Runner();
    List<Path> shards = List.of(folder.resolve("0"), folder.resolve("1"));
    for (int i = 0; i < 2; i++) {
      assertThat(runner.runShard(scenario, i, 2, shards.get(i))).isTrue();
    }
    assertThat(runner.merge(shards, folder.resolve("all")).summary())
        .isEqualTo(Study.load(scenario).run());
    assertThatThrownBy(() -> runner.load(shards.get(0)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Merge the shards");
    assertThatThrownBy(() -> runner.load(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("holds no study");
  }

  @Test
  void aFolderKeepsThePluginsSpellingOfALabel() throws IOException {
    Results ran =
        new Runner()
            .run(
                scenario("{trials: 1, estimators: [CL_OMP], sweep: {estimators.paths: [2, 3]}}"),
                folder);
    assertThat(new Runner().load(folder).summary()).isEqualTo(ran.summary());
  }
}
