package org.covlink.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.covlink.internal.text.Spelling;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.output.Manifest;
import org.covlink.runner.internal.output.OutputFolder;
import org.covlink.runner.internal.plot.Pdf;
import org.covlink.runner.internal.report.Choice;
import org.covlink.runner.internal.report.Figure;
import org.covlink.runner.internal.report.LatexTables;
import org.covlink.runner.internal.report.Report;

/** Writes a study's page, its plots, and its tables for a paper. */
record ReportFiles(Results results, OutputFolder folder, Monitor monitor) {
  static final String REPORT = "report.html";
  static final String PLOTS = "plots";
  private static final String TABLES = "tables";

  /** The note that says which numbers the files for a paper show. */
  private static final String SHOWN = "shown";

  /**
   * Writes the files.
   *
   * @param storedTrial the plots of one trial that the study's folder holds already
   */
  void write(ReportOptions options, List<Figure> storedTrial) throws IOException {
    Choice choice = options.choice().checked(results.study());
    Report report = new Report(results.study(), choice, results.notices(), storedTrial);
    removeOutdated();
    for (Figure figure : report.figures()) {
      writeText(figure.file(), figure.svg());
    }
    folder.writeText(REPORT, out -> out.write(report.html()));
    folder.remove(
        name -> name.startsWith(PLOTS + "/") && name.endsWith(".svg") && !folder.isCurrent(name));
    if (options.has(ReportOptions.Format.PDF)) {
      writePdf(report.figures());
    }
    if (options.has(ReportOptions.Format.LATEX)) {
      new LatexTables(results.study(), choice)
          .all()
          .forEach((name, text) -> writeText(TABLES + "/" + name + ".tex", text));
    }
  }

  private void writePdf(List<Figure> figures) {
    Set<String> lacking = new TreeSet<>();
    for (Figure figure : figures) {
      String name = PLOTS + "/" + figure.name() + ".pdf";
      if (mayReplace(folder, name, monitor)) {
        folder.write(name, out -> Pdf.write(figure.svg(), out, lacking::add));
      }
    }
    if (!lacking.isEmpty()) {
      monitor.warning(
          "The PDF font lacks "
              + Spelling.quote(String.join("", lacking))
              + ", so ? stands there. Give such an estimator another --name, or use the SVG"
              + " plots.");
    }
  }

  /** Files for a paper outlast a report with other choices, but not a change of the numbers. */
  private void removeOutdated() throws IOException {
    String numbers =
        Fingerprint.of(
            results.summary().stream()
                .map(
                    row ->
                        row.point()
                            + row.estimator()
                            + row.metric()
                            + row.mean()
                            + " "
                            + row.trials())
                .collect(Collectors.joining("\n")),
            List.of());
    if (!folder.note(SHOWN).equals(Optional.of(numbers))) {
      if (folder.remove(name -> name.endsWith(".pdf") || name.endsWith(".tex"))) {
        monitor.note(
            "The PDF plots and LaTeX tables showed other numbers, and are removed. 'covlink report'"
                + " makes new ones.");
      }
      folder.note(Map.of(SHOWN, numbers));
    }
  }

  private void writeText(String name, String text) {
    if (mayReplace(folder, name, monitor)) {
      folder.writeText(name, out -> out.write(text));
    }
  }

  /** A study can do without some files, so a user's own of that name does not stop it. */
  static boolean mayReplace(OutputFolder folder, String name, Monitor monitor) {
    boolean free = folder.mayWrite(name);
    if (!free) {
      monitor.warning(
          folder.resolve(name)
              + " is not as covlink wrote it, so it is kept, and may not show these results. Move"
              + " it away to get a new one.");
    }
    return free;
  }

  /** Returns the plots of one trial that a study's folder holds already. */
  static List<Figure> storedTrial(Path study) throws IOException {
    Optional<Manifest> manifest = Manifest.read(study);
    List<Figure> stored = new ArrayList<>();
    for (String name : Report.TRIAL_PLOTS) {
      String file = new Figure(name, "", "").file();
      if (manifest.filter(known -> known.vouchesFor(study, file)).isPresent()) {
        stored.add(
            new Figure(
                name,
                "As it was drawn when the trial ran.",
                Files.readString(study.resolve(file))));
      }
    }
    return stored;
  }
}
