package org.covlink;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.covlink.config.BadInputException;
import org.covlink.internal.cost.Memory;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;

/**
 * A scenario file, checked and ready to run.
 *
 * <pre>{@code
 * for (Statistic row : Study.load(Path.of("study.yaml")).run()) {
 *   System.out.println(row);
 * }
 * }</pre>
 */
public final class Study {
  private final Path file;
  private final StudyPlan plan;

  private Study(Path file, StudyPlan plan) {
    this.file = file;
    this.plan = plan;
  }

  /**
   * Loads a scenario with the plugins on the class path.
   *
   * @throws BadInputException if the scenario, or a file that it names, is unusable
   */
  public static Study load(Path scenario) {
    return load(scenario, Map.of(), Plugins.load());
  }

  /**
   * Loads a scenario.
   *
   * @param settings values by dotted key, as {@code --set} takes them
   * @throws BadInputException if the scenario, or a file that it names, is unusable
   */
  public static Study load(Path scenario, Map<String, String> settings, Plugins plugins) {
    return new Study(
        scenario, ScenarioLoader.load(scenario, settings, plugins).trainable(scenario));
  }

  /** Runs the study on all cores, and returns the rows of its {@code summary.csv}. */
  public List<Statistic> run() {
    return run(Runtime.getRuntime().availableProcessors());
  }

  /**
   * Runs the study, on fewer threads if the heap is short. The result does not depend on them.
   *
   * @throws BadInputException if one trial cannot fit in the heap
   */
  public List<Statistic> run(int threads) {
    List<Statistic> rows = new ArrayList<>();
    Memory memory = Memory.of(plan);
    memory.require(file);
    StudyResults results = StudyResults.run(plan, memory.threads(threads));
    for (PointResults point : results.points()) {
      Map<String, String> place = results.place(point);
      for (Series series : point.series()) {
        series
            .statistics()
            .forEach(
                (metric, value) ->
                    rows.add(
                        new Statistic(
                            place,
                            series.label(),
                            metric,
                            value.centre(),
                            value.low(),
                            value.high(),
                            value.trials())));
      }
    }
    return List.copyOf(rows);
  }
}
