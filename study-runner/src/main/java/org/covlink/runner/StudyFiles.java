package org.covlink.runner;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covlink.internal.arrays.ArrayFormat;
import org.covlink.internal.scenario.Outline;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.report.EstimatorWarnings;
import org.covlink.runner.internal.study.Journal;
import org.covlink.runner.internal.study.MatResults;

/** Writes a study's result folder. */
final class StudyFiles {

  private static final String MAT = "results.mat";
  private static final String CSV = ".csv";

  private StudyFiles() {}

  /** Returns what a study writes, but for its scenario. */
  static List<String> names(Outline outline, ArrayFormat format) {
    List<String> names = new ArrayList<>(List.of(Journal.FILE));
    claimedTables(outline).forEach(name -> names.add(name + CSV));
    names.addAll(List.of(ReportFiles.REPORT, ReportFiles.PLOTS));
    if (format == ArrayFormat.MAT) {
      names.add(MAT);
    }
    return names;
  }

  /** Writes the tables first, so that the numbers are safe soonest, and then the report. */
  static Results publish(Results results, OutputFolder folder, Options options) throws IOException {
    return publish(results, folder, options, new ReportOptions());
  }

  /** The same, with the user's choices for the report. */
  static Results publish(Results results, OutputFolder folder, Options options, ReportOptions shown)
      throws IOException {
    // It goes before the summary changes, and comes back after it, so that the two never disagree.
    boolean withMat = options.format() == ArrayFormat.MAT || folder.holds(MAT);
    folder.remove(
        name ->
            name.equals(MAT)
                || StudyTables.SOMETIMES.stream().anyMatch(table -> name.equals(table + CSV)));
    for (String name : tables(results, folder, options.monitor())) {
      folder.writeText(name + CSV, out -> StudyTables.write(results, name, out));
    }
    if (withMat) {
      folder.write(MAT, out -> MatResults.write(results.study(), out));
    }
    new ReportFiles(results, folder, options.monitor())
        .write(shown, ReportFiles.storedTrial(results.folder()));
    for (EstimatorWarnings given : EstimatorWarnings.of(results.study())) {
      if (given.isRare()) {
        options.monitor().note(given.line());
      } else {
        options.monitor().warning(given.line());
      }
    }
    return results;
  }

  /** Returns the tables that this study has. */
  private static List<String> tables(Results results, OutputFolder folder, Monitor monitor) {
    Outline outline = results.study().outline();
    Map<String, Boolean> hasRows =
        Map.of(
            "slots", !results.slots().isEmpty(),
            "diagnostics", results.diagnostics().anyMatch(row -> true),
            "warnings", !results.warningCounts().isEmpty());
    return Stream.concat(
            claimedTables(outline),
            StudyTables.SOMETIMES.stream()
                .filter(
                    name ->
                        hasRows.getOrDefault(name, false)
                            && ReportFiles.mayReplace(folder, name + CSV, monitor)))
        .toList();
  }

  /** Returns those that are known before the first trial. */
  private static Stream<String> claimedTables(Outline outline) {
    boolean hasSteps = outline.points().stream().anyMatch(point -> point.timeline().steps() > 1);
    return Stream.of(
            StudyTables.ALWAYS,
            hasSteps ? List.of("timeline") : List.<String>of(),
            outline.hasCell() ? List.of("users") : List.<String>of())
        .flatMap(List::stream);
  }
}
