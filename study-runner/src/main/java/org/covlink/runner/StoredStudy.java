package org.covlink.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.Manifest;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.study.Journal;
import org.covlink.runner.internal.study.Provenance;
import org.covlink.runner.internal.study.StudyFolder;

/** A study as its folder holds it. */
record StoredStudy(Results results, String job) {
  static StoredStudy read(Path folder, Options options, Plugins plugins) throws IOException {
    Manifest manifest =
        Manifest.read(folder)
            .filter(found -> Files.exists(StudyFolder.scenarioOf(folder, found)))
            .orElseThrow(
                () ->
                    new BadInputException(
                        folder
                            + ": this holds no study. Give the --out folder of 'covlink run' or"
                            + " 'covlink merge'."));
    if (manifest.job().contains(" ")) {
      throw new BadInputException(
          folder + ": this is one shard of a study. Merge the shards, and give that folder.");
    }
    Path scenario = StudyFolder.scenarioOf(folder, manifest);
    if (!manifest.vouchesFor(folder, String.valueOf(scenario.getFileName()))) {
      throw new BadInputException(
          scenario
              + ": this file has changed, so it may not describe the stored trials. Move it away,"
              + " and run the study again to restore it.");
    }
    StudyResults results = StudyResults.empty(ScenarioLoader.outline(scenario, plugins));
    Journal.resume(folder.resolve(Journal.FILE), results.outline(), results::add).close();
    List<String> warnings = warnings(scenario, manifest, options, plugins);
    warnings.forEach(options.monitor()::warning);
    return new StoredStudy(new Results(folder, results, warnings), manifest.job());
  }

  private static List<String> warnings(
      Path scenario, Manifest manifest, Options options, Plugins plugins) {
    String doubt = "These results may not be current: ";
    try {
      StudyPlan plan = ScenarioLoader.load(scenario, Map.of(), plugins);
      Provenance stored = Provenance.ofFolder(scenario.resolveSibling(""), manifest::note, plan);
      return options.fingerprint(plan).equals(manifest.job())
              && !stored.watchedOtherFilesThan(Provenance.of(plan))
          ? stored.warningsFor(plan)
          : List.of(
              doubt + "the input files or plugin jars are not those that the study ran with.");
    } catch (BadInputException e) {
      return List.of(doubt + "the study cannot be loaded here to check (" + e.getMessage() + ")");
    }
  }

  /** Writes the report, and returns its page. */
  Path publish(Options options, ReportOptions shown) throws IOException {
    shown.choice().checked(results.study());
    Path out = shown.out().orElse(results.folder());
    if (Files.exists(out) && Files.isSameFile(out, results.folder())) {
      return inPlace(options, shown).report();
    }
    // Any report may take the place of another.
    OutputFolder.Job page =
        new OutputFolder.Job("report", List.of(ReportFiles.REPORT, ReportFiles.PLOTS), List.of());
    try (OutputFolder folder = OutputFolder.claim(out, page, false)) {
      new ReportFiles(results, folder, options.monitor())
          .write(shown, ReportFiles.storedTrial(results.folder()));
    }
    return out.resolve(ReportFiles.REPORT);
  }

  Results inPlace(Options options, ReportOptions shown) throws IOException {
    try (OutputFolder folder =
        OutputFolder.claim(
            results.folder(),
            new OutputFolder.Job(
                job, StudyFiles.names(results.study().outline(), options.format()), List.of()),
            false)) {
      return StudyFiles.publish(results, folder, options, shown);
    }
  }
}
