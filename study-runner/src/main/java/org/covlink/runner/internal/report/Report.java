package org.covlink.runner.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covlink.internal.files.Resources;
import org.covlink.internal.files.Version;
import org.covlink.internal.results.StudyResults;
import org.covlink.runner.internal.plot.Markup;

/** A study's page: one file with no script, which loads nothing. Its plots are files too. */
public final class Report {
  /** The names of the plots that show one trial in detail. */
  public static final List<String> TRIAL_PLOTS =
      List.of("paths", "paths-bs", "paths-ue", "beams-bs", "beams-ue");

  private static final int MAX_OPEN_ROWS = 12;

  private final StudyResults results;
  private final Figures shared;
  private final Tables tables;
  private final Markup html = new Markup();
  private final List<Figure> figures = new ArrayList<>();

  /**
   * Draws the report.
   *
   * @param warnings what it must say, beyond what the results show
   * @param storedTrial the plots of one trial, for trials of format 1, which hold nothing to draw
   *     them from
   */
  public Report(
      StudyResults results, Choice choice, List<String> warnings, List<Figure> storedTrial) {
    this.results = results;
    shared = new Figures(results, choice);
    tables = new Tables(shared, html);
    head(warnings);
    winners();
    plots();
    List<Figure> trial = TrialPlots.draw(shared);
    section("One trial", trial.isEmpty() ? storedTrial : trial);
    section(
        "The loop in that trial",
        Stream.concat(new SlotPlots(shared).trial().stream(), FilmPlots.draw(shared).stream())
            .toList());
    html.element("h2", "Results")
        .element("p", "Means, or medians where it says so, with 95% intervals.");
    tables.summary();
    html.element("h2", "Paired differences")
        .element(
            "p",
            "All estimators see the same trials, so a difference is known better than either"
                + " figure. Bold: the 95% interval excludes 0.");
    tables.differences();
    warnings();
    html.element("h2", "Scenario").element("pre", results.outline().resolvedYaml());
    html.close("body").close("html");
  }

  private void head(List<String> warnings) {
    html.raw("<!DOCTYPE html>\n")
        .open("html", "lang", "en")
        .open("head")
        .empty("meta", "charset", "utf-8")
        .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .empty("link", "rel", "icon", "href", "data:,")
        .element("title", results.outline().name())
        .open("style")
        .raw(Resources.text(Report.class, "report.css"))
        .close("style")
        .close("head")
        .open("body");

    html.element("h1", results.outline().name());
    new SetUp(shared).paragraphs().forEach(paragraph -> html.element("p", paragraph));
    html.element(
        "p",
        Words.count(results.trials(), "trial")
            + (results.points().size() > 1
                ? " at " + results.points().size() + " sweep points"
                : "")
            + ", by covlink "
            + Version.current()
            + ". The oracle chooses its analog beams from the true covariance"
            + (results.outline().hasCell()
                ? ", and pays no slots. In a cell it ignores the interference like the others, and"
                    + " so is no upper bound. "
                : "; digital has an RF chain for every antenna.")
            + (results.points().stream().anyMatch(point -> point.outline().users() > 1)
                ? " With several users it is zero-forcing like the others, and so no upper bound."
                : ""));
    Stream.concat(warnings.stream(), Warnings.of(results).stream())
        .forEach(warning -> html.element("p", warning, "class", "warning"));
  }

  private void winners() {
    html.element("h2", "Who won");
    List<Verdict> verdicts = Verdict.all(shared);
    if (verdicts.isEmpty()) {
      html.element("p", Verdict.alone(shared), "class", "verdict");
      return;
    }
    verdicts.forEach(verdict -> html.element("p", verdict.text(), "class", "verdict"));
    html.element(
        "p",
        "A lead counts if its 95% interval, from paired trials, lies above 0 against each of the"
            + " others. The yardsticks do not compete.");
    if (results.points().size() > 1) {
      html.open(
              "details",
              results.points().size() > MAX_OPEN_ROWS ? new Object[0] : new Object[] {"open", ""})
          .element("summary", "Point by point");
      tables.leaders(verdicts.get(0));
      html.close("details");
    }
  }

  private void warnings() {
    List<EstimatorWarnings> given = EstimatorWarnings.of(results);
    if (!given.isEmpty()) {
      html.element("h2", "The estimators' warnings")
          .element("p", "A trial with a warning counts in every figure, like any other.");
      given.stream()
          .filter(EstimatorWarnings::isRare)
          .forEach(rare -> html.element("p", rare.line()));
      tables.warnings();
    }
  }

  private void plots() {
    SweepPlots sweep = new SweepPlots(shared);
    section("The cell's users", CellPlots.draw(shared));
    section("Comparison", sweep.draw());
    sweep.omission().ifPresent(note -> html.element("p", note));
    section("The cost of training", new SlotPlots(shared).means());
    section("Over time", TimePlots.draw(shared));
    section("Distribution and cost", PointPlots.draw(shared));
  }

  private void section(String title, List<Figure> drawn) {
    if (drawn.isEmpty()) {
      return;
    }
    figures.addAll(drawn);
    html.element("h2", title).open("div", "class", "figures");
    for (Figure figure : drawn) {
      html.open("figure")
          .raw(figure.svg())
          .element("figcaption", figure.caption() + " (" + figure.file() + ")")
          .close("figure");
    }
    html.close("div");
  }

  /** Returns the page. */
  public String html() {
    return html.toString();
  }

  /** Returns the page's plots. */
  public List<Figure> figures() {
    return figures;
  }
}
