package org.covlink.runner;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covlink.internal.arrays.ArrayFormat;
import org.covlink.internal.cost.Memory;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.study.Growth;

/**
 * A runner's settings, as they stood when a job began.
 *
 * @param settings values by dotted key, as YAML text
 */
record Options(
    Map<String, String> settings,
    List<Path> jars,
    int threads,
    boolean force,
    Growth.Reruns reruns,
    ArrayFormat format,
    Monitor monitor) {
  /** Reads and checks a study. */
  StudyPlan plan(Path scenario, Plugins plugins) {
    return ScenarioLoader.load(scenario, settings, plugins);
  }

  /** Returns the threads that the heap has room for, and says so if those are fewer. */
  int threadsFor(Memory memory) {
    if (memory.threads(threads) < Math.min(threads, memory.items())) {
      monitor.note(memory.advice(threads));
    }
    return memory.threads(threads);
  }

  /** Identifies a study by its settings, its input files and the jars, but not by its length. */
  String fingerprint(StudyPlan plan) {
    return Fingerprint.of(plan, jars);
  }

  /** Returns what lets a study take over a folder with other estimators. */
  Growth growth(StudyPlan plan, Plugins plugins) {
    return new Growth(plan, jars, reruns, file -> ScenarioLoader.load(file, Map.of(), plugins));
  }

  /** Returns every file that a study reads, none of which a result may replace. */
  List<Path> inputs(Path scenario, StudyPlan plan) {
    return Stream.of(
            Stream.of(scenario).filter(Files::exists).toList(), plan.inputs(), plan.watched(), jars)
        .flatMap(List::stream)
        .toList();
  }
}
